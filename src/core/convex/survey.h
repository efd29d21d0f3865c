/* A rough survey of many mosaic maps at once, one in each lane.
 *
 * A map, or a range of its angles, is cut in three zones. Each gets a glance: a look at one angle,
 * in single precision and with a fixed effort. That leaves two cuts, which bound the whole zone.
 * Lengths are in units of the packing's reach, and areas are doubled. */
#ifndef HULLPACK_CONVEX_SURVEY_H
#define HULLPACK_CONVEX_SURVEY_H

#include "convex/sketch.h"

#include <stdint.h>

enum { SURVEY_MAPS = 64, ZONES = 3 };

/* The last index of each array is the map's. */
typedef struct Survey {
  _Alignas(64) int steps[2][SURVEY_MAPS]; /* of each part: an edge and a turn at a vertex */
  /* Where the zones begin and end, from 0 to 1 through the turn. The first and last are given. */
  float shares[ZONES + 1][SURVEY_MAPS];

  float estimates[ZONES][SURVEY_MAPS]; /* about the least area in the zone */
  int ends[ZONES][2][SURVEY_MAPS];     /* each cut's quadruple: a vertex in each byte */
  float turns[ZONES + 1][2][SURVEY_MAPS];
  float cuts[ZONES][2][2][3][SURVEY_MAPS]; /* each cut, at each end of the slide */

  Figure figures[2];
  const Sketch *sketches[2]; /* A and B, in the plain picture */
  int count;
} Survey;

typedef struct Zone {
  int map, third;
} Zone;

/* The survey in one instruction set. It reads whole vectors: maps past the count must be valid. */
typedef struct Surveyor {
  /* Glances at every zone, and returns the one with the least estimate. */
  Zone (*glance)(Survey *survey);
  /* Sets a bit for each map in which that zone might dip below the goal. */
  void (*sift)(const Survey *survey, float goal, uint64_t open[ZONES]);
} Surveyor;

extern const Surveyor SURVEYOR_PORTABLE, SURVEYOR_AVX2, SURVEYOR_AVX512;

#endif
