/* Hierarchical branch and bound over contacts. It descends the chain trees of both parts together,
 * as collision detection descends two bounding volume hierarchies, and drops each pair of chains
 * whose bound reaches the incumbent (docs/theory/convex.md, "Branch and bound"). */
#ifndef HULLPACK_CONVEX_BRANCH_AND_BOUND_H
#define HULLPACK_CONVEX_BRANCH_AND_BOUND_H

#include "convex/search.h"

/* Improves the incumbent, and opens windows on every angle at which it could still be beaten. */
void branch_and_bound(ConvexSearch *search, PolygonPair *pair);

#endif
