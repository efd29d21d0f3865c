/* What the stages of a convex search share: the question, the incumbent (the best packing so far),
 * and the tests that compare a bound with it. */
#ifndef HULLPACK_CONVEX_SEARCH_H
#define HULLPACK_CONVEX_SEARCH_H

#include "base/thread_pool.h"
#include "convex/convex_part.h"
#include "convex/quadruple.h"
#include "convex/scratch.h"

enum { POLL_INTERVAL = 4096 }; /* states between checks of the deadline: under a millisecond */

typedef struct Incumbent {
  double area; /* infinite at first */
  Pose pose;
  double open_bound; /* the least bound of all that was set aside without being ruled out */
  uint64_t visited, pruned;
} Incumbent;

typedef struct ConvexSearch {
  const Problem *problem;
  const ConvexPart *parts[2]; /* A and B */
  const PolygonPair *pairs; /* as they are, and with B flipped; set only if any angle is allowed */
  double least;             /* the sum of the two areas */
  double blur;              /* the rounding of a length */
  double noise;             /* the rounding of an area */
  double tie;               /* areas this close are equal */
  double leeway;            /* 1 plus the tolerance */
  LaneSet lanes;
  bool reports; /* this is the thread that called the library */
  bool out_of_memory;
  uint64_t next_poll;
  ConvexScratch *scratch;
  Incumbent incumbent;
} ConvexSearch;

/* `pairs` is room, which must last as long as the search. */
void search_start(ConvexSearch *search, const Problem *problem, const ConvexPart *a,
                  const ConvexPart *b, PolygonPair pairs[2], ConvexScratch *scratch);

/* Which layout describes A (0) or B (1), in a picture that is mirrored or not. A is on the left of
 * the plain picture, so B, on the right, is described by its mirror image. */
static inline bool part_is_mirrored(int part, bool flip, bool mirrored) {
  return part ? mirrored == flip : mirrored;
}

static inline const FloatPolygon *search_float_polygon(const ConvexSearch *search,
                                                       const PolygonPair *pair, int part) {
  return &search->parts[part]->float_polygons[part_is_mirrored(part, pair->flip, false)];
}

/* Whether an area beats the incumbent. A tie does not, so the first of equals stays. */
static inline bool search_improves(const ConvexSearch *search, double area) {
  return area < search->incumbent.area - search->tie / 4;
}

/* The bound that rules packings out. It is below the area that search_improves asks for, so that
 * any packing can be either taken or ruled out in spite of rounding. */
static inline double search_goal(const ConvexSearch *search) {
  return search->incumbent.area - search->tie;
}

/* Gives up on packings that are not ruled out, and have this lower bound. */
static inline void search_set_aside(ConvexSearch *search, double bound) {
  search->incumbent.open_bound = lesser(search->incumbent.open_bound, bound);
}

/* Whether packings with this lower bound can be left unsearched. Those that only the tolerance or
 * the cutoff excuses are set aside. */
static inline bool search_dismisses(ConvexSearch *search, double bound) {
  if (bound < search_goal(search)) {
    if (bound * search->leeway < search->incumbent.area &&
        (bound < search->problem->cutoff || search->incumbent.area == INFINITY))
      return false;
    search_set_aside(search, bound);
  }
  search->incumbent.pruned++;
  return true;
}

/* Whether to go on. Cheap enough for any loop: it looks at the deadline only now and then, and the
 * deadline cannot end a search that has no answer yet. */
bool search_goes_on(ConvexSearch *search);

static inline size_t search_vertex_count(const ConvexSearch *search) {
  return (size_t)search->parts[0]->polygons[0].count + (size_t)search->parts[1]->polygons[0].count;
}

/* Leaves some angles to the sweep. Many windows are joined into fewer, so memory stays linear. */
void search_open_window(ConvexSearch *search, AngleWindow window);

typedef void SearchTask(ConvexSearch *search, const void *context, size_t task);

/* Runs tasks on the problem's threads. Each has a copy of the search and a scratch of its own; the
 * copies of one round start from the same incumbent, and are merged in order. So the result does
 * not depend on the number of threads. */
void search_in_parallel(ConvexSearch *search, size_t count, SearchTask *task, const void *context);

#endif
