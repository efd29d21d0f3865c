/* What the stages of a convex search share: the question, and the best answer so far. */
#ifndef HULLPACK_CONVEX_SEARCH_H
#define HULLPACK_CONVEX_SEARCH_H

#include "base/thread_pool.h"
#include "convex/convex.h"
#include "convex/quadruple.h"

enum { POLL_INTERVAL = 4096 }; /* states between looks at the deadline: under a millisecond */

typedef struct Record {
  double area; /* infinite at first */
  Pose pose;
  double doubt; /* the least bound of all that was set aside without being ruled out */
  uint64_t visited, pruned;
} Record;

typedef struct Search {
  const Problem *problem;
  const ConvexPart *parts[2]; /* A and B */
  const Couple *couples; /* as they are, and with B flipped; set only if any angle is allowed */
  double least;          /* the sum of the two areas */
  double blur;           /* the rounding of a length */
  double noise;          /* the rounding of an area */
  double tie;            /* areas this close are equal */
  double leeway;         /* one and the tolerance */
  LaneSet lanes;
  bool reports; /* this is the thread that called the library */
  bool out_of_memory;
  uint64_t next_poll;
  ConvexScratch *scratch;
  Record record;
} Search;

/* `couples` is room, which must last as long as the search. */
Search search_start(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                    Couple couples[2], ConvexScratch *scratch);

/* Which layout describes A (0) or B (1), in a picture that is mirrored or not. A is on the left of
 * the plain picture, so B, on the right, is described by its mirror image. */
static inline bool part_is_mirrored(int part, bool flip, bool mirrored) {
  return part ? mirrored == flip : mirrored;
}

/* Whether an area makes a new record. A tie does not, so the first of equals stays. */
static inline bool search_improves(const Search *search, double area) {
  return area < search->record.area - search->tie / 4;
}

/* The area that rules packings out. It is lower still, so that any packing can be either taken or
 * ruled out in spite of rounding. */
static inline double search_goal(const Search *search) { return search->record.area - search->tie; }

/* Gives up on packings that are not ruled out, and have this lower bound. */
static inline void search_set_aside(Search *search, double bound) {
  search->record.doubt = lesser(search->record.doubt, bound);
}

/* Whether packings with this lower bound can be left unsearched. Those that only the tolerance or
 * the cutoff excuses are set aside. */
static inline bool search_dismisses(Search *search, double bound) {
  if (bound < search_goal(search)) {
    if (bound * search->leeway < search->record.area &&
        (bound < search->problem->cutoff || search->record.area == INFINITY))
      return false;
    search_set_aside(search, bound);
  }
  search->record.pruned++;
  return true;
}

/* Whether to go on. Cheap enough for any loop: it looks at the deadline only now and then, and the
 * deadline cannot end a search that has no answer yet. */
bool search_goes_on(Search *search);

typedef void SearchTask(Search *search, const void *context, size_t task);

/* Runs tasks on the problem's threads. Each has a copy of the search and a scratch of its own; the
 * copies of one round start from the same record, and are merged in order. So the result does not
 * depend on the number of threads. */
void search_in_parallel(Search *search, size_t count, SearchTask *task, const void *context);

#endif
