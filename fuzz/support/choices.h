/* Reads a fuzzer's bytes as a run of choices. Past their end, every choice is the plainest. */
#ifndef HULLPACK_FUZZ_CHOICES_H
#define HULLPACK_FUZZ_CHOICES_H

#include "geometry/vec.h"

typedef struct Choices {
  const uint8_t *bytes;
  size_t count;
} Choices;

/* From 0 to count - 1, where count is at most 256. */
int choose(Choices *choices, int count);

/* From 0 to 1, both included. */
double choose_share(Choices *choices);

/* 0, or a power of ten of either sign from 1e-16 to 1e-2: what turns a tie into a near miss. */
double choose_nudge(Choices *choices);

/* Mostly the round angles at which edges line up, or nearly those. */
double choose_degrees(Choices *choices);

/* A point of a small grid, or nearly. */
Vec choose_point(Choices *choices);

/* 0, or a gap for parts that are a few units wide. */
double choose_gap(Choices *choices);

/* The rules of one part. */
typedef struct Freedom {
  hp_angle_range ranges[3];
  size_t count;
  bool mirror;
} Freedom;

Freedom choose_freedom(Choices *choices);

/* The result points into `freedom`. */
hp_rules freedom_rules(const Freedom *freedom);

/* A flip and a turn that the rules allow. */
hp_placement choose_allowed(Choices *choices, const Freedom *freedom);

#endif
