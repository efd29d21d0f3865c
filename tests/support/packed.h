/* Packs two samples through the public API, and takes nothing that it says on trust. */
#ifndef HULLPACK_TESTS_PACKED_H
#define HULLPACK_TESTS_PACKED_H

#include "support/polygons.h"

/* Zero is the default of every field. */
typedef struct Terms {
  const char *angles[2]; /* of each part; NULL for any */
  bool mirror[2];
  double gap, tolerance;
  hp_method method;
  int threads;
} Terms;

typedef struct Packed {
  hp_packing packing; /* without its placements */
  hp_placement placements[2];
  double area;
  double noise; /* how far rounding may move the area */
} Packed;

bool placement_obeys(const hp_placement *placement, const hp_rules *rules);

/* Fails the test unless the placements obey the terms, keep the gap and have the stated area. */
Packed pack_samples(const Sample *a, const Sample *b, Terms terms);

/* How many seeded cases a test runs: `quick` times $HULLPACK_EFFORT, which is 1 if not set. */
long case_count(long quick);

/* As WKT, so that a failure can be given to the program. */
void sample_print(const Sample *sample);

#endif
