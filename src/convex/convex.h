/* The exact search for two convex polygons. docs/algorithm.md explains it and proves it. */
#ifndef HULLPACK_CONVEX_CONVEX_H
#define HULLPACK_CONVEX_CONVEX_H

#include "convex/polygon.h"
#include "geometry/problem.h"

/* A hull, prepared once for any number of searches. */
typedef struct ConvexPart {
  Polygon polygons[2]; /* as it is, and mirrored */
} ConvexPart;

/* False if memory runs out. */
bool convex_part_init(ConvexPart *part, Ring hull);
void convex_part_free(ConvexPart *part);

/* Packs the hulls of the problem's shapes, which were prepared as `a` and `b`. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       Solution *solution, hp_error *error);

#endif
