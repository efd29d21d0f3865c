/* A silhouette: the stretches of x that a copy takes up in each of a stack of rows. This is the
 * semi-discrete representation of Chehrazad, Roose and Wauters (2022): exact along the stock, and
 * rounded outwards to whole rows across it. */
#ifndef HULLPACK_NEST_START_SILHOUETTE_H
#define HULLPACK_NEST_START_SILHOUETTE_H

#include "nest/nesting.h"

typedef struct RowSpan {
  int row;
  double from, to;
} RowSpan;

/* Sorted by row and then by x; those of one row do not meet. */
typedef LIST_OF(RowSpan) Silhouette;

/* Row 0 starts at y = bottom. */
typedef struct RowGrid {
  double bottom, height;
} RowGrid;

/* Replaces a silhouette with that of all that is within `clearance` of a copy. False if memory runs
 * out. */
bool silhouette_trace(Silhouette *silhouette, const Nesting *nesting, const Copy *copy,
                      double clearance, RowGrid grid);

#endif
