/* A piece's boundary, and what follows from it: which inner lines are cut, and which way a notch
 * points. */
#ifndef HULLPACK_FORMATS_GARMENT_BOUNDARY_H
#define HULLPACK_FORMATS_GARMENT_BOUNDARY_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

/* What was found in a piece. */
typedef struct BoundaryReport {
  bool closed;  /* it has a boundary */
  bool uncut;   /* lines on its cut layers have become markings, to keep it one piece */
  bool divided; /* even so, its boundary makes more than one part */
  bool turned;  /* a notch that pointed out of it, or along its edge, now points in */
} BoundaryReport;

/* `piece` has the lines of one piece. Those that would divide it, or change its boundary, become
 * markings, unless the user has chosen what is cut. Each notch becomes a line into the piece. */
hp_status boundary_settle(Drawing *piece, const hp_read_options *options, hp_units units,
                          BoundaryReport *report, hp_error *error);

#endif
