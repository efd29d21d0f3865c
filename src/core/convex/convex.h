/* The least convex hull of two convex polygons, found exactly. The complete method is the sweep of
 * Tang, Wang and Chen (2006), corrected; faster stages go first and leave it little to do.
 * docs/theory/convex.md explains and proves them. In order:
 *
 *     branch_and_bound   rules out whole regions of contacts, unless the polygons are small
 *     filter_contacts    rules out most other contacts, many at once, unless the polygons are large
 *     contact_search     decides each contact that is left
 *     sweep_windows      searches any angles that are still undecided */
#ifndef HULLPACK_CONVEX_CONVEX_H
#define HULLPACK_CONVEX_CONVEX_H

#include "convex/convex_part.h"
#include "convex/scratch.h"
#include "geometry/problem.h"

/* Packs the hulls of the problem's shapes, which were prepared as `a` and `b`. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error);

#endif
