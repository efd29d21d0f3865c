/* Edmonds' least-cost perfect matching, on the complete graph of a few copies of each kind. */
#ifndef HULLPACK_JOB_BLOSSOM_H
#define HULLPACK_JOB_BLOSSOM_H

#include "job/costs.h"

#include <hullpack/hullpack.h>

enum { NO_MATE = -1 };

/* Pairs up an even number of vertices; vertex v is a copy of kinds[v]. The search starts from
 * `prices` for the kinds, as transport_solve gives them, and from the pairs in `mates`, which must
 * be tight at those prices. Each two vertices with NO_MATE cost at most O(count^2) time. */
hp_status blossom_solve(const Costs *costs, const Cost *prices, const int *kinds, int count,
                        int *mates);

#endif
