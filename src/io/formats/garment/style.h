/* The system text of a garment file: lines such as "Quantity: 1,1", which describe the style as a
 * whole or the piece whose block they stand in. */
#ifndef HULLPACK_FORMATS_GARMENT_STYLE_H
#define HULLPACK_FORMATS_GARMENT_STYLE_H

#include "formats/document.h"
#include "formats/drawing/piece_data.h"

/* Start from {0}. Its texts belong to the file. */
typedef struct GarmentStyle {
  bool has_name;
  const char *sample_size;
  hp_units units;
  const char *bad_quantity; /* the first that could not be read */
  const char *own_rule;     /* the first line that lets a piece turn, tilt or flip */
} GarmentStyle;

/* Takes in a line of any text. `piece` is NULL outside a block. */
void style_read_text(GarmentStyle *style, PieceData *piece, const char *text);

/* Numbers the pieces, and gives each size what only its sample size states. It reorders the list.
 */
void style_grade(const GarmentStyle *style, PieceData **pieces, size_t count,
                 hp_document *document);

#endif
