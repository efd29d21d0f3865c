/* A SIMD filter for contacts. Like a floating-point filter in exact geometry, it settles the easy
 * cases cheaply: it bounds many contacts at once in single precision, and hands those that it
 * cannot rule out to contact_search (docs/theory/convex.md, "The SIMD filter"). */
#ifndef HULLPACK_CONVEX_FILTER_H
#define HULLPACK_CONVEX_FILTER_H

#include "convex/search.h"

enum { FILTER_ROOM = 768 }; /* contacts in one call */

/* Whether the pair's polygons, gap and rules are such as the filter takes. */
bool filter_suits(const ConvexSearch *search, const PolygonPair *pair);

/* A contact, by the numbers of its two features within their first laps. */
static inline int filter_contact(int a_feature, int b_feature) {
  return a_feature | b_feature << 8;
}

/* Improves the incumbent, and opens windows on every angle at which one of these contacts could
 * still beat it. */
void filter_contacts(ConvexSearch *search, const PolygonPair *pair, const int *contacts, int count);

/* Filters all the contacts of the pair. Returns false, having done nothing, if there are so many
 * that the branch and bound should choose among them first. */
bool filter_every_contact(ConvexSearch *search, const PolygonPair *pair);

#endif
