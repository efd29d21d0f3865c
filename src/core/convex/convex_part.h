/* A hull with the tables that the convex search needs of it. They are built once, and serve any
 * number of searches on any threads. */
#ifndef HULLPACK_CONVEX_CONVEX_PART_H
#define HULLPACK_CONVEX_CONVEX_PART_H

#include "base/thread_pool.h"
#include "convex/chain_tree.h"
#include "convex/simd/kernel.h"
#include "convex/support_table.h"

#include <stdatomic.h>

/* What only the branch and bound needs. It is most of the memory, so it waits for its first use. */
typedef struct ConvexHierarchy {
  ChainTree tree;
  SupportTable support_tables[2];
} ConvexHierarchy;

typedef struct ConvexPart {
  ConvexPolygon polygons[2]; /* as it is, and mirrored */
  PolygonSymmetry symmetry;
  double two_laps; /* the sectors of its boundary, gone round twice */
  _Atomic(ConvexHierarchy *) hierarchy;
  FloatPolygon float_polygons[2];
  double room[]; /* for the float tables, and then the polygons */
} ConvexPart;

/* NULL if memory runs out. */
ConvexPart *convex_part_create(Ring hull);

/* NULL if memory runs out. Any number of threads may ask at once. */
const ConvexHierarchy *convex_part_hierarchy(const ConvexPart *part);

/* Starts to load what a search reads first. In a matrix, B is another part each time, and seldom
 * still in the cache. */
static inline void convex_part_prefetch(const ConvexPart *part) {
  enum { SMALL_POLYGONS = 2560 }; /* bytes */
  for (size_t at = 0; at < sizeof *part + SMALL_POLYGONS; at += CACHE_LINE)
    __builtin_prefetch((const void *)((uintptr_t)part + at)); // NOLINT(performance-no-int-to-ptr)
}

/* Accepts NULL. */
void convex_part_free(ConvexPart *part);

#endif
