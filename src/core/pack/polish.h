/* Polishes a cluster to exact contacts: the nester's compaction by linear programming, with the
 * container's size for its goal. The walls are laid round the copies afresh for each step. */
#ifndef HULLPACK_PACK_POLISH_H
#define HULLPACK_PACK_POLISH_H

#include "nest/exact/compact.h"
#include "pack/job.h"

/* A point of a copy that is near an edge of the hull. */
typedef struct NearPoint {
  size_t copy;
  Vec point;
  double share, height; /* along the edge, from 0 to 1, and beyond it */
} NearPoint;

/* Start it as {0}, and set the job and the deadline. It may be used many times. */
typedef struct PackPolisher {
  CompactionGoal goal; /* first, so that the two have one address */
  const PackJob *job;
  Deadline *deadline;
  bool reports; /* it is on the thread that called the library */
  Contacts contacts;
  HullFinder finder;
  LIST_OF(NearPoint) near;
  Cluster cluster; /* the result */
} PackPolisher;

void pack_polisher_free(PackPolisher *polisher);

/* The copies may overlap a little. False if that cannot be mended before the deadline, or if the
 * size will clearly stay above `cutoff`. The result has not been checked. */
bool pack_polisher_run(PackPolisher *polisher, const Copies *copies, double cutoff);

/* Makes a cluster the `best` if it is smaller, and passes the check against the full outlines. */
bool pack_polisher_offer(PackPolisher *polisher, const Cluster *cluster, Cluster *best);

static inline uint64_t pack_polisher_work(const PackPolisher *polisher) {
  return polisher->contacts.program.work + polisher->finder.work;
}

/* Whether memory has run out. */
static inline bool pack_polisher_failed(const PackPolisher *polisher) {
  return polisher->contacts.program.failed || polisher->finder.failed;
}

#endif
