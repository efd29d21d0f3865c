/* Takes a job on sheets down to fewer of them, and then leaves the last with the longest free end.
 *
 * The emptiest sheet is broken up, and its copies wait in a backlog. Each task pushes one of them
 * onto another sheet, perhaps in exchange for smaller ones, and separates the copies there. Kinds
 * that wait long gain in worth, so the exchanges do not go round in a circle. When the backlog is
 * empty a sheet has been saved, and the next is broken up. */
#ifndef HULLPACK_NEST_STEER_CONSOLIDATE_H
#define HULLPACK_NEST_STEER_CONSOLIDATE_H

#include "nest/start/greedy.h"
#include "nest/steer/shorten.h"

/* Improves on the run's best layout until its budget is spent. */
void consolidate(NestRun *run, Greedy *greedy);

#endif
