/* A SIMD filter for polygons of few vertices, in place of the branch and bound. Like a
 * floating-point filter in exact geometry, it settles the easy cases cheaply: it bounds every
 * vertex-edge contact in single precision, and hands those that it cannot rule out to
 * contact_search (docs/theory/convex.md, "The SIMD filter"). */
#ifndef HULLPACK_CONVEX_FILTER_H
#define HULLPACK_CONVEX_FILTER_H

#include "convex/search.h"

bool filter_suits(const ConvexSearch *search, const PolygonPair *pair);

/* Improves the incumbent, and opens windows on every angle at which it could still be beaten. */
void filter_search(ConvexSearch *search, const PolygonPair *pair);

#endif
