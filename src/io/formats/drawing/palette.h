/* Colours, and AutoCAD's numbers for them. */
#ifndef HULLPACK_FORMATS_DRAWING_PALETTE_H
#define HULLPACK_FORMATS_DRAWING_PALETTE_H

#include <stdint.h>

typedef struct Colour {
  uint32_t rgb; /* 0xRRGGBB */
  int index;    /* AutoCAD's number for it, from 1 to 255, or 0 */
} Colour;

/* The default, which is white on a dark screen and black on paper. */
enum { INDEX_INK = 7, INDEX_MAX = 255 };

/* Any number out of range is INDEX_INK, which is black here. */
Colour colour_of_index(int index);

/* The colour's own number, or else that of the nearest. */
int colour_index(Colour colour);

#endif
