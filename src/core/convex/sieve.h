/* Coarse to fine: rules out whole regions of contacts, so that little is left to sweep. */
#ifndef HULLPACK_CONVEX_SIEVE_H
#define HULLPACK_CONVEX_SIEVE_H

#include "convex/search.h"

/* Improves the record, and opens windows on every angle at which it could still be beaten. */
void sieve(Search *search, const Couple *couple);

#endif
