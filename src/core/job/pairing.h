/* The cheapest way to pair up all the copies of some kinds: a perfect b-matching with loops. */
#ifndef HULLPACK_JOB_PAIRING_H
#define HULLPACK_JOB_PAIRING_H

#include "job/costs.h"

#include <hullpack/hullpack.h>

/* Start it as {0}; it can be solved into again and again. */
typedef struct Pairing {
  BundleList bundles; /* a <= b, in order, each pair of kinds once */
  Cost *prices;       /* of the kinds, from the relaxation: see transport_solve */
} Pairing;

/* Exact. Fails only for memory or by being cancelled, and leaves the message to the caller. */
hp_status pairing_solve(const Costs *costs, Pairing *pairing);

void pairing_free(Pairing *pairing);

#endif
