/* A ranked list of good patterns of the plane, for a nester to start from. */
#ifndef HULLPACK_REPEAT_PATTERNS_H
#define HULLPACK_REPEAT_PATTERNS_H

#include "geometry/shape.h"

#include <hullpack/repeat.h>

/* As hp_patterns, but the placements are of the Shape's own coordinates, not the input's. With
 * `convex`, the shape is taken for its hull. */
hp_status patterns_list(const Shape *shape, const hp_rules *rules, double gap, bool convex,
                        hp_pattern *patterns, size_t capacity, size_t *count, hp_error *error);

#endif
