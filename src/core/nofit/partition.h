/* A polygon with holes, cut along diagonals into few convex pieces. */
#ifndef HULLPACK_NOFIT_PARTITION_H
#define HULLPACK_NOFIT_PARTITION_H

#include "geometry/ring.h"

typedef struct Partition {
  Ring *pieces; /* strictly convex and counter-clockwise */
  size_t count;
} Partition;

/* The rings must pass validity_check. The pieces' corners are the rings' points less `origin`, so a
 * Shape's `input` and `origin` give pieces in its own coordinates. (Its moved rings may not do:
 * where a hole touches an edge, rounding can make them cross, which is HP_ERROR_GEOMETRY.)
 *
 * A convex ring is one piece. The time is quadratic at worst. After a failure there is nothing to
 * free. */
hp_status partition_init(Partition *partition, const Ring *rings, size_t ring_count, Vec origin,
                         hp_error *error);

/* Accepts a partition of zeros. */
void partition_free(Partition *partition);

#endif
