/* A hull with the tables that the convex search needs of it. They are built once, and serve any
 * number of searches on any threads. */
#ifndef HULLPACK_CONVEX_CONVEX_PART_H
#define HULLPACK_CONVEX_CONVEX_PART_H

#include "convex/chain_tree.h"
#include "convex/simd/kernel.h"
#include "convex/support_table.h"

typedef struct ConvexPart {
  ConvexPolygon polygons[2]; /* as it is, and mirrored */
  SupportTable support_tables[2];
  FloatPolygon float_polygons[2];
  ChainTree tree;
  double room[]; /* for the polygons */
} ConvexPart;

/* NULL if memory runs out. */
ConvexPart *convex_part_create(Ring hull);

/* Accepts NULL. */
void convex_part_free(ConvexPart *part);

#endif
