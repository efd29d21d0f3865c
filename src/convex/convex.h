/* The exact search for two convex polygons. */
#ifndef HULLPACK_CONVEX_CONVEX_H
#define HULLPACK_CONVEX_CONVEX_H

#include "geometry/problem.h"

/* A hull, prepared once for any number of searches. */
typedef struct ConvexPart {
  Ring hull;
} ConvexPart;

/* False if memory runs out. */
bool convex_part_init(ConvexPart *part, Ring hull);
void convex_part_free(ConvexPart *part);

/* Packs the hulls of the problem's shapes, which were prepared as `a` and `b`. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       Solution *solution, hp_error *error);

#endif
