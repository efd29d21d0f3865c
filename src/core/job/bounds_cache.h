/* The bounds cache: for every pair of kinds, an interval that holds its least hull area, and the
 * best packing so far. It has pairs solved on request, and keeps what it learns. */
#ifndef HULLPACK_JOB_BOUNDS_CACHE_H
#define HULLPACK_JOB_BOUNDS_CACHE_H

#include "base/deadline.h"
#include "job/costs.h"
#include "job/kinds.h"

/* The least hull area of a pair of kinds lies from `lower` to `upper`, which is infinite until the
 * pair has a row. */
typedef struct AreaBounds {
  double lower, upper;
  uint32_t row;   /* of area `upper`, from 1 through `sources.known` and then `kept`; 0 for none */
  bool exhausted; /* a search ended short of its goal, so another would prove no more */
} AreaBounds;

typedef LIST_OF(hp_request) RequestList;

typedef struct BoundsCache {
  const JobKinds *kinds;
  hp_options options;       /* adopted */
  hp_match_options sources; /* adopted */
  AreaBounds *bounds;       /* in the order of the kinds' matrix */
  LIST_OF(hp_row) kept;
  bool keeps_hulls; /* `kept` has the rows of hulls too, not only those of outline searches */
  uint64_t outline_searches;

  Deadline deadline;
  hp_progress progress; /* the caller fills in the area and the bound */
} BoundsCache;

/* Enters the known rows. Call cache_free even after a failure. */
hp_status cache_open(BoundsCache *cache, const JobKinds *kinds, const hp_options *options,
                     const hp_match_options *sources, hp_error *error);
void cache_free(BoundsCache *cache);

/* If the number of copies is odd, one more kind with one copy comes last: the dummy. It has
 * no bounds, and the copy that is paired with it stays single. */
static inline bool is_dummy(const BoundsCache *cache, int kind) {
  return (size_t)kind == cache->kinds->list.count;
}

/* Every function here takes two kinds in either order. */
AreaBounds *cache_bounds(const BoundsCache *cache, int a, int b);

/* Whether the pair takes a search of true outlines. */
bool cache_interlocks(const BoundsCache *cache, int a, int b);

/* A request to solve the two kinds' representatives. */
hp_request cache_request(const BoundsCache *cache, int a, int b, double tolerance, double cutoff);

/* Packs the convex hulls of every pair that has no row. */
hp_status cache_solve_hulls(BoundsCache *cache, hp_error *error);

/* After a cancel, packs the convex hulls of those of `pairs` that have no row. It works in this
 * process, reports no progress, and takes about `seconds` in all. */
hp_status cache_solve_hulls_quickly(BoundsCache *cache, const BundleList *pairs, double seconds,
                                    hp_error *error);

/* Solves the requests, enters their rows and empties the list. `expected` more are likely
 * to follow, which counts in the progress. */
hp_status cache_solve(BoundsCache *cache, RequestList *requests, uint64_t expected,
                      hp_error *error);

/* Reports progress, and tells whether to go on. */
bool cache_report(BoundsCache *cache);

/* The best row of a pair, with the best bound. */
hp_status cache_row(const BoundsCache *cache, int a, int b, hp_row *row, hp_error *error);

#endif
