/* A picture that is a grid of cards, each with a drawing, a name and two captions. */
#ifndef HULLPACK_PICTURE_CARDS_H
#define HULLPACK_PICTURE_CARDS_H

#include "picture/svg.h"

#define CARD_NAME_FONT ((Font){14, COLOUR_INK, true, ANCHOR_START})
#define CARD_CAPTION_FONT ((Font){12, COLOUR_MUTED, false, ANCHOR_START})

typedef struct CardGrid {
  size_t columns;
  Box lead;          /* the room above the cards */
  Vec subtitle;      /* where a line of text goes, below the title */
  double text_width; /* of that line */
} CardGrid;

typedef struct Card {
  Box frame;             /* for the drawing */
  Vec name, captions[2]; /* where the lines of text go */
  double text_width;
} Card;

/* Opens a page for `count` cards, under a title that is users' text. End it with svg_end. */
CardGrid cards_begin(Out *out, size_t count, const char *title);

/* Opens a page for `count` cards as cards_begin does, with room of a height above them. */
CardGrid cards_begin_below(Out *out, size_t count, const char *title, double lead_height);

/* The width of the cards in a row, on a page for `count` of them. */
double cards_width(size_t count);

/* Draws an empty card, and says where its contents go. */
Card cards_add(Out *out, const CardGrid *grid, size_t index);

#endif
