/* The SIMD filter's work on zones (simd/kernel.h). The kernel rules most of them out. The rest are
 * halved and filtered again, or searched in double precision. */
#ifndef HULLPACK_CONVEX_ZONE_FILTER_H
#define HULLPACK_CONVEX_ZONE_FILTER_H

#include "convex/search.h"

/* One zone of a ZoneQueue. */
typedef struct ContactZone {
  int features;
  float borders[2];
  bool at_border;
  int quadruples[2];
} ContactZone;

typedef struct ZoneFilter {
  ZoneBatch batch;
  ZoneQueue queues[2]; /* the first takes new zones, and then both take halves in turn */
  ConvexSearch *search;
  const PolygonPair *pair;
  double unit;    /* the area that is 1 in the kernels */
  TurnAngle zero; /* the angle that is 0 in the kernels */
  bool finished;  /* no better packing could be left */
} ZoneFilter;

void zone_filter_start(ZoneFilter *filter, ConvexSearch *search, const PolygonPair *pair);

/* The area that a zone must beat, in the kernels' units: the incumbent's, or the cutoff once there
 * is an incumbent. What only the cutoff would rule out is set aside. */
float zone_filter_goal(ZoneFilter *filter);

/* Writes a zone after the last of the queue, without counting it. */
static inline void zone_queue_write(ZoneQueue *queue, ContactZone zone) {
  int at = queue->count;
  queue->features[at] = zone.features;
  queue->at_border[at] = zone.at_border;
  for (int i = 0; i < 2; i++) {
    queue->borders[i][at] = zone.borders[i];
    queue->quadruples[i][at] = zone.quadruples[i];
  }
}

/* Empties the first queue. Improves the incumbent, and opens windows on every angle at which one of
 * the zones could still beat it. `warm` says whether their quadruples hold guesses. */
void zone_filter_drain(ZoneFilter *filter, bool warm);

#endif
