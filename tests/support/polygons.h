/* Seeded convex polygons of the kinds that trouble a sweep, for tests and benchmarks. */
#ifndef HULLPACK_TESTS_POLYGONS_H
#define HULLPACK_TESTS_POLYGONS_H

#include "base/random.h"
#include "geometry/predicates.h"
#include "geometry/ring.h"

enum { SAMPLE_ROOM = 64 };

/* Strictly convex and counter-clockwise. */
typedef struct Sample {
  Vec points[SAMPLE_ROOM + 1];
  size_t count;
} Sample;

typedef enum SampleKind {
  SAMPLE_LATTICE,        /* on a small integer grid: parallel edges, equal edges, ties */
  SAMPLE_NEARLY_LATTICE, /* the same, shaken by 1e-15 to 1e-7: nearly straight corners too */
  SAMPLE_SCATTERED,
  SAMPLE_REGULAR,
  SAMPLE_OVAL,
  SAMPLE_SLIVER, /* up to 10,000 times as long as wide */
  SAMPLE_TINY,   /* up to 10,000 times smaller than the others */
  SAMPLE_SPLIT,  /* edges cut at points that only rounding keeps, some of them next to a corner */
  SAMPLE_NEEDLE, /* up to 1e12 times as long as wide */
  SAMPLE_KINDS
} SampleKind;

static inline Ring sample_ring(const Sample *sample) {
  return (Ring){sample->points, sample->count};
}

/* The hull of some points, which it reorders. */
static inline Sample sample_around(Vec *points, size_t count) {
  Sample sample;
  sample.count = points_hull(points, count, sample.points);
  return sample;
}

static inline Vec sample_point(Random *random, SampleKind kind, int grid, double share) {
  if (kind == SAMPLE_LATTICE || kind == SAMPLE_NEARLY_LATTICE || kind == SAMPLE_SPLIT)
    return (Vec){random_int(random, 0, grid), random_int(random, 0, grid)};
  if (kind == SAMPLE_REGULAR)
    return vec_scale(turn_from_degrees(360 * share), grid / 2.0);
  if (kind == SAMPLE_OVAL) {
    Vec round = turn_from_degrees(random_real(random, 0, 360));
    return (Vec){round.x * grid, round.y * 2};
  }
  return (Vec){random_real(random, 0, grid), random_real(random, 0, 4)};
}

static inline Sample sample_split(Random *random, const Sample *whole) {
  Vec points[SAMPLE_ROOM];
  size_t count = 0;
  Vec turn = turn_from_degrees(random_real(random, 0, 360));
  for (size_t i = 0; i < whole->count; i++) {
    Vec from = vec_turn(whole->points[i], turn);
    Vec to = vec_turn(whole->points[(i + 1) % whole->count], turn);
    double near = pow(10, random_real(random, -16, -12));
    double shares[] = {near, 1.0 / 3, 0.5, 1 - near};
    points[count++] = from;
    for (int k = 0; k < 4; k++)
      if (random_int(random, 0, 1))
        points[count++] = vec_lerp(from, to, shares[k]);
  }
  return sample_around(points, count);
}

static inline Sample sample_of(Random *random, SampleKind kind) {
  for (;;) {
    int count = random_int(random, 3, kind == SAMPLE_OVAL ? SAMPLE_ROOM : 12);
    int grid = random_int(random, 2, 7);
    double shake = kind == SAMPLE_NEARLY_LATTICE ? pow(10, random_real(random, -15, -7)) : 0;
    double squeeze = pow(10, random_real(random, kind == SAMPLE_NEEDLE ? -12 : -4, -1));
    Vec points[SAMPLE_ROOM];
    for (int i = 0; i < count; i++)
      points[i] = sample_point(random, kind, grid, (double)i / count);
    if (ring_area(sample_ring((Sample[]){sample_around(points, (size_t)count)})) < 0.25)
      continue;
    for (int i = 0; i < count; i++) {
      points[i].x += random_real(random, -shake, shake);
      points[i].y += random_real(random, -shake, shake);
      points[i].x *= kind == SAMPLE_TINY ? squeeze : 1;
      points[i].y *=
          kind == SAMPLE_TINY || kind == SAMPLE_SLIVER || kind == SAMPLE_NEEDLE ? squeeze : 1;
    }
    Sample sample = sample_around(points, (size_t)count);
    return kind == SAMPLE_SPLIT ? sample_split(random, &sample) : sample;
  }
}

/* Most of these are on a grid or nearly so; one in eight is a part and its twin. */
static inline void sample_pair(Random *random, Sample pair[2]) {
  bool on_grid = random_int(random, 0, 1);
  int last = on_grid ? SAMPLE_NEARLY_LATTICE : SAMPLE_KINDS - 1;
  pair[0] = sample_of(random, (SampleKind)random_int(random, 0, last));
  pair[1] = sample_of(random, (SampleKind)random_int(random, 0, last));
  if (random_int(random, 0, 7) == 0)
    pair[1] = pair[0];
}

static inline Sample sample_moved(const Sample *sample, Pose pose, double scale) {
  Vec points[SAMPLE_ROOM];
  for (size_t i = 0; i < sample->count; i++)
    points[i] = vec_scale(pose_apply(&pose, sample->points[i]), scale);
  return sample_around(points, sample->count);
}

#endif
