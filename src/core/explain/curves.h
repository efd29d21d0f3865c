/* The extreme curves of a mosaic map (the paper's Definition 2 and section 5.1), on which an edge
 * is in line with a link; and its critical points, where such curves end or cross. */
#ifndef HULLPACK_EXPLAIN_CURVES_H
#define HULLPACK_EXPLAIN_CURVES_H

#include "explain/map_builder.h"

hp_status mosaic_find_curves(MapBuilder *mosaic);

/* The curves must have been found. */
hp_status mosaic_find_points(MapBuilder *mosaic);

#endif
