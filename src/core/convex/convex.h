/* The exact search for two convex polygons. docs/theory/convex.md explains it and proves it. */
#ifndef HULLPACK_CONVEX_CONVEX_H
#define HULLPACK_CONVEX_CONVEX_H

#include "base/memory.h"
#include "convex/chain.h"
#include "convex/compass.h"
#include "convex/sketch.h"
#include "geometry/problem.h"

/* A hull, prepared once for any number of searches. */
typedef struct ConvexPart {
  Polygon polygons[2]; /* as it is, and mirrored */
  Compass compasses[2];
  Sketch sketches[2];
  Hierarchy hierarchy;
  double room[]; /* for the polygons */
} ConvexPart;

/* NULL if memory runs out. */
ConvexPart *convex_part_create(Ring hull);

/* Accepts NULL. */
void convex_part_free(ConvexPart *part);

typedef LIST_OF(struct Region) Regions;

typedef LIST_OF(struct Window) Windows;

/* Memory that one thread uses again from search to search. Start it as {0}. */
typedef struct ConvexScratch {
  Regions open;
  Windows windows;
  const LaneSet *lanes; /* if not NULL, do without wider ones, as another processor would */
} ConvexScratch;

void convex_scratch_free(ConvexScratch *scratch);

/* Packs the hulls of the problem's shapes, which were prepared as `a` and `b`. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error);

#endif
