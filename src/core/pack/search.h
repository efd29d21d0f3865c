/* The course of a search for three copies or more: first answers from the nester's fills and
 * patterns, and then rounds of basin hopping, between which ever wider beams assemble clusters.
 *
 * As in the nester, each worker has its own random numbers and does a set amount of work in a
 * round, and the results are merged in order. So the threads and the clock only say when to stop.
 */
#ifndef HULLPACK_PACK_SEARCH_H
#define HULLPACK_PACK_SEARCH_H

#include "nest/run.h"
#include "pack/assemble.h"
#include "pack/squeeze.h"

/* Start it as {0}, and set the first six fields. */
typedef struct PackSearch {
  PackJob *job;
  ThreadPool *pool;
  Deadline *deadline;
  NestBudget budget;
  uint64_t seed;
  const Cluster *start; /* the caller's, checked; it may be empty */

  Cluster best;       /* checked; empty only if the parts differ too much in size to be placed */
  double lower_bound; /* a size */
  bool failed;        /* memory ran out */

  Squeezer *workers;
  int worker_count;
  uint64_t round_work;
  bool closing; /* the workers are to polish what they have */
  Joints joints;
  Assembler assembler;
  size_t beam_width;
  double beam_work; /* that the next beam will take, about */
  double fill_work, work_at_gain, size_at_gain;
  Cluster loose, patterned, trial; /* the best fill of each sort, and room for any cluster */
} PackSearch;

void pack_search_run(PackSearch *search);
void pack_search_free(PackSearch *search);

#endif
