/* Which pairs to search next, and how far. Any choice is sound; a good one is quick. */
#ifndef HULLPACK_JOB_PLAN_H
#define HULLPACK_JOB_PLAN_H

#include "job/split.h"

typedef struct Plan {
  const Ledger *ledger;
  double tolerance; /* of the job */
  RequestList requests;
  uint64_t deferred; /* pairs that are left for a later round */
} Plan;

/* Each adds no request if there is nothing more to learn in its way, and is false only if memory
 * runs out. */

/* The pairs that might undercut the prices of the best split, the likeliest first. */
bool plan_add_rivals(Plan *plan, const Split *best);

/* The pairs behind the bound, each until it has risen by the job's `shortfall`. */
bool plan_add_hopes(Plan *plan, const Split *hope, double shortfall);

/* The pairs of the answer, so that each is itself proved to the tolerance. */
bool plan_add_chosen(Plan *plan, const Split *best);

#endif
