/* Memory that one thread uses again from one convex search to the next. */
#ifndef HULLPACK_CONVEX_SCRATCH_H
#define HULLPACK_CONVEX_SCRATCH_H

#include "base/lanes.h"
#include "convex/window.h"

typedef LIST_OF(struct ContactRegion) RegionStack;

/* Start it as {0}. */
typedef struct ConvexScratch {
  RegionStack open, leaves;
  WindowList windows;
  AllowedIntervals allowed[2]; /* with B as it is, and flipped */
  const LaneSet *lanes;        /* if not NULL, do without wider ones, as another processor would */
} ConvexScratch;

static inline void convex_scratch_free(ConvexScratch *scratch) {
  free(scratch->open.items);
  free(scratch->leaves.items);
  free(scratch->windows.items);
  free(scratch->allowed[0].items);
  free(scratch->allowed[1].items);
}

#endif
