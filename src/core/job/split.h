/* A split divides all the copies of a job into pairs. This finds the best one when every pair of
 * kinds is taken at its upper bound, or every pair at its lower bound. */
#ifndef HULLPACK_JOB_SPLIT_H
#define HULLPACK_JOB_SPLIT_H

#include "job/bounds_cache.h"
#include "job/pairing.h"

typedef enum BoundSide {
  AT_UPPER, /* gives the best split that is known */
  AT_LOWER  /* gives a bound on every split */
} BoundSide;

/* Start a split as {0}. */
typedef struct JobSplit {
  Pairing pairing;
  double quantum; /* the area of one unit of cost */
  double floor;   /* no split is below this, by the same side of the bounds */
} JobSplit;

/* Leaves `split` as it was after a failure. `go_on` may be NULL, or return false to cancel. */
hp_status split_solve(JobSplit *split, const BoundsCache *cache, BoundSide side,
                      bool (*go_on)(void *), void *user, hp_error *error);

/* A split in quadratic time, for a job that was cancelled: it prefers pairs that have rows, but
 * takes others too. It has no prices and no floor. `split` must be empty. */
hp_status split_greedily(JobSplit *split, const BoundsCache *cache, hp_error *error);

void split_free(JobSplit *split);

/* Whether two kinds can form a pair: a kind needs two copies to pair with itself. */
static inline bool can_meet(const BoundsCache *cache, int a, int b) {
  return a != b || (!is_dummy(cache, a) && cache->kinds->list.items[a].copies > 1);
}

/* The area of the hulls of a copy of each kind, apart. */
double area_apart(const BoundsCache *cache, int a, int b);

/* Whether two copies that can be packed in `area` are wanted as a pair rather than as singles. */
bool is_worth_pairing(const BoundsCache *cache, int a, int b, double area);

/* What one copy of each of the two kinds adds to the job's total, if they are matched. */
double area_together(const BoundsCache *cache, int a, int b, BoundSide side);

/* A kind's share of the total, by the duals of the relaxation. Two kinds whose area together is
 * above the sum of their prices have no part in its optimum. */
double split_price(const JobSplit *split, const BoundsCache *cache, int kind);

/* The split's total by what the cache knows now. */
double split_area(const JobSplit *split, const BoundsCache *cache);

#endif
