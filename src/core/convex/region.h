/* A node of the branch and bound, and its lower bound. A region is all the packings in which one
 * chain of A touches one chain of B. One hull quadruple bounds them all (docs/theory/convex.md,
 * "Regions"). */
#ifndef HULLPACK_CONVEX_REGION_H
#define HULLPACK_CONVEX_REGION_H

#include "convex/search.h"

typedef struct ContactRegion {
  const BoundaryChain *chains[2]; /* of A and of B, in the plain picture */
  Quadruple quadruple;            /* of the packing in its middle, or near it */
  double bound;                   /* no packing in the region has less area */
  double estimate;                /* about the area of the one in its middle */
} ContactRegion;

/* Improves the quadruples and the bounds of `count` regions, and sets their estimates. Keeps, in
 * order, those that still have to be searched, and returns their number. The array has room for
 * three more. */
size_t regions_assess(ConvexSearch *search, const PolygonPair *pair, ContactRegion *regions,
                      size_t count);

/* Searches a region to the end, one contact at a time. */
void region_search(ConvexSearch *search, const PolygonPair *pair, const ContactRegion *region);

/* Searches regions to the end by way of the SIMD filter, which must suit the pair. That takes whole
 * contacts, so one that is in several regions is searched once. */
void regions_filter(ConvexSearch *search, const PolygonPair *pair, const ContactRegion *regions,
                    size_t count);

#endif
