/* The best packing with one contact: a vertex of one part slides along an edge of the other, and
 * turns; or with a gap, it goes round a vertex. The paper draws these two freedoms as a mosaic map.
 * Here they are searched by cutting planes (Kelley's method) along the edge, at a few angles. */
#ifndef HULLPACK_CONVEX_CONTACT_SEARCH_H
#define HULLPACK_CONVEX_CONTACT_SEARCH_H

#include "convex/search.h"

typedef struct ContactQuery {
  Feature features[2]; /* of A and B: an edge and a vertex, or with a gap, two vertices */
  double bound;        /* is known to hold for all its packings */

  /* Only B's angles within `limits` are searched; its degrees are sums of the tangents', and may be
   * infinite. If they are rounded, `slack` is by how much. A limit that near to an end of the
   * contact or of a rule is taken to be that end. */
  AngleInterval limits;
  double slack;

  /* Where to start. Any ends will do that are clear of the features, and less than a lap beyond. */
  Quadruple quadruples[2]; /* for the two cuts; they may be the same */
  bool rough;              /* they are some vertices off, and the pair has support tables */
  bool backwards;          /* the last angle is likelier to be the best than the first */
} ContactQuery;

/* Offers the incumbent the best of the packings in which A's feature touches B's, or rules them
 * out. What a few attempts do not decide becomes a window. */
void contact_search(ConvexSearch *search, const PolygonPair *pair, const ContactQuery *query);

#endif
