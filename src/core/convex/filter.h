/* A SIMD filter for polygons of few vertices, in place of the branch and bound. Like a
 * floating-point filter in exact geometry, it settles the easy cases cheaply: it bounds every
 * contact in single precision, and hands those that it cannot rule out to contact_search
 * (docs/theory/convex.md, "The SIMD filter"). */
#ifndef HULLPACK_CONVEX_FILTER_H
#define HULLPACK_CONVEX_FILTER_H

#include "convex/search.h"

/* Improves the incumbent, and opens windows on every angle at which it could still be beaten.
 * Returns false, having done nothing, if the pair is too large for the filter. */
bool filter_search(ConvexSearch *search, const PolygonPair *pair);

#endif
