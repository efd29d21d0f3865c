/* The best packing with one vertex-edge contact: a vertex of one part slides along an edge of the
 * other, and turns. The paper draws these two freedoms as a mosaic map. Here they are searched by
 * cutting planes (Kelley's method) along the edge, at a few angles. */
#ifndef HULLPACK_CONVEX_CONTACT_SEARCH_H
#define HULLPACK_CONVEX_CONTACT_SEARCH_H

#include "convex/search.h"

/* Where to start. Any ends will do that are clear of the two features, and less than a lap beyond
 * them. */
typedef struct ContactGuess {
  Quadruple quadruples[2]; /* for the two cuts; they may be the same */
  bool rough;              /* they are likely to be some vertices off */
  bool backwards;          /* the last angle is likelier to be the best than the first */
} ContactGuess;

/* Offers the incumbent the best of the packings in which A's feature touches B's, or rules them
 * out. What a few attempts do not decide becomes a window. `bound` is known to hold for all of
 * them. */
void contact_search(ConvexSearch *search, const PolygonPair *pair, const Feature features[2],
                    const ContactGuess *guess, double bound);

#endif
