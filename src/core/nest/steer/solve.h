/* The course of a run: first answers, and then the search that suits the stock. */
#ifndef HULLPACK_NEST_STEER_SOLVE_H
#define HULLPACK_NEST_STEER_SOLVE_H

#include "nest/run.h"
#include "nest/start/greedy.h"

/* Leaves the best layout in the run. `layout` is empty, or a checked one to carry on from; it is
 * used up. */
void solve_nesting(NestRun *run, Greedy *greedy, Layout *layout);

#endif
