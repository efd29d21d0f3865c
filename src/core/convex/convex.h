/* The least convex hull of two convex polygons, found exactly. The complete method is the sweep of
 * Tang, Wang and Chen (2006), corrected; a branch and bound goes first and leaves it little to do.
 * docs/theory/convex.md explains and proves both.
 *
 *     convex_solve
 *       filter_search or branch_and_bound    rule out most contacts, many at a time
 *         contact_search                     decides one contact that is left
 *       sweep_windows                        searches any angles that are still undecided */
#ifndef HULLPACK_CONVEX_CONVEX_H
#define HULLPACK_CONVEX_CONVEX_H

#include "convex/convex_part.h"
#include "convex/scratch.h"
#include "geometry/problem.h"

/* Packs the hulls of the problem's shapes, which were prepared as `a` and `b`. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error);

#endif
