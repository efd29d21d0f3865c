/* The relaxation of a matching in which half pairs are allowed: a transportation problem. */
#ifndef HULLPACK_JOB_TRANSPORT_H
#define HULLPACK_JOB_TRANSPORT_H

#include "job/costs.h"

#include <hullpack/hullpack.h>

/* Every kind sends as many units as it has copies, and receives as many, at the least cost. A unit
 * from a to b is half a pair; the units are appended to `halves`.
 *
 * `prices` gets the proof, doubled so that it is whole: prices[a] + prices[b] <= 2 cost(a, b) for
 * all kinds, with equality wherever a unit is sent. */
hp_status transport_solve(const Costs *costs, BundleList *halves, Cost *prices);

#endif
