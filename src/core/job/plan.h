/* Which pairs to search next, and how far. Any choice is sound; a good one is quick. */
#ifndef HULLPACK_JOB_PLAN_H
#define HULLPACK_JOB_PLAN_H

#include "job/split.h"

typedef struct SearchPlan {
  const BoundsCache *cache;
  double tolerance; /* of the job */
  RequestList requests;
  uint64_t deferred; /* pairs that are left for a later round */
} SearchPlan;

/* Each of these functions adds requests to the plan, or none if such pairs have nothing more to
 * tell. It returns false only if memory runs out. */

/* The pairs that might undercut the prices of the best split, the likeliest first. */
bool plan_add_contenders(SearchPlan *plan, const JobSplit *best);

/* The pairs of the split that gives the job's lower bound. Each is searched until its own bound has
 * risen by `shortfall`, which is how far the job's bound is below its area. */
bool plan_add_optimistic(SearchPlan *plan, const JobSplit *optimistic, double shortfall);

/* The pairs of the answer, so that each is itself proved to the tolerance. */
bool plan_add_chosen(SearchPlan *plan, const JobSplit *best);

#endif
