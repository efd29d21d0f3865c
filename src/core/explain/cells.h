/* The cells of a mosaic map (the paper's Definition 1), by vertical decomposition.
 *
 * Between the thetas of two critical points no curves begin, end or cross, so they stack up in one
 * order. Each space in such a stack starts a strip, or extends one from the stack before. Strips
 * with the same hull quadruple make a cell. */
#ifndef HULLPACK_EXPLAIN_CELLS_H
#define HULLPACK_EXPLAIN_CELLS_H

#include "explain/map_builder.h"

/* The curves and the critical points must have been found. */
hp_status mosaic_find_cells(MapBuilder *mosaic);

#endif
