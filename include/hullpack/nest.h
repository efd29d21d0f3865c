/* Nesting: where each copy of each part goes on a roll or on sheets.
 *
 * This is a search, not a proof: the answer is the best layout that was found, with a lower bound.
 * Every layout that leaves the library has been checked against the parts' full outlines. */
#ifndef HULLPACK_NEST_H
#define HULLPACK_NEST_H

#include <hullpack/job.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HP_MAX_COPIES 1000000 /* in one layout; it has at most HP_MAX_KINDS parts too */
#define HP_MAX_STOCKS 1000    /* sizes of sheet and remnants to choose from */

/* What parts are cut from. A sheet runs from (0, 0) to (length, width). A roll has the length
 * INFINITY, and is the only stock of its job. */
typedef struct hp_stock {
  double length, width;
  /* Or a sheet of any outline, in its own coordinates, whose holes are flaws. Its rules, and the
   * length and width above, are ignored. */
  const hp_part *remnant;
  uint64_t count; /* how many there are; 0 for as many as it takes */
} hp_stock;

#ifdef __cplusplus
}
#endif

#endif
