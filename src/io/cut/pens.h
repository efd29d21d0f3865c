/* What each line of a cutting file is drawn with. A cutter's software tells a marking from a cut by
 * layer or by colour, and sees no dashes, so no marking may share either with any cut in the file.
 */
#ifndef HULLPACK_CUT_PENS_H
#define HULLPACK_CUT_PENS_H

#include "formats/drawing/drawing.h"

#include <hullpack/read.h>

/* Start from {0}, add every pen that cuts, and settle. */
typedef struct CutPens {
  Names cut_layers;
  bool cut_colours[INDEX_MAX + 1]; /* by AutoCAD's nearest number, which is all that R12 keeps */
  char marking_layer[32];
  Colour marking_colour;
  Dashes default_dashes;
} CutPens;

/* False if memory runs out. */
bool cut_pens_add(CutPens *pens, const Pen *pen);

/* Finds a layer and a colour that no cut has. */
void cut_pens_settle(CutPens *pens, hp_units units);

void cut_pens_free(CutPens *pens);

/* The pen to write in place of a part's own. If it has a line type, it has dashes. */
Pen cut_pen(const CutPens *pens, const Pen *own);

/* What is on no layer is on layer 0 in a DXF. */
static inline const char *pen_layer(const Pen *pen) { return pen->layer ? pen->layer : "0"; }

/* White would not be seen on a white page, and is black, as it is when CAD programs print. */
Colour colour_on_paper(Colour colour);

#endif
