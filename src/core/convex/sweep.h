/* The paper's sweep: one part lies on an edge while the other rolls along the floor against it. */
#ifndef HULLPACK_CONVEX_SWEEP_H
#define HULLPACK_CONVEX_SWEEP_H

#include "convex/search.h"
#include "convex/span.h"

/* The paper's Table 2, for every edge of both parts on top and bottom support. Offers the record
 * the best packing with B turned within the span; under the paper's method, the best at an event.
 *
 * A span of one angle takes O(n + m), as with Lee and Woo: each edge's state is a short walk from
 * the one before. */
void sweep(Search *search, bool flip, Span span);

#endif
