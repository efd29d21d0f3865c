/* What the benchmarks share. Any failure ends the program. */
#ifndef HULLPACK_BENCH_BENCH_H
#define HULLPACK_BENCH_BENCH_H

#include "base/random.h"
#include "geometry/vec.h"

/* `error` may be NULL. */
void require(hp_status status, const hp_error *error);
void *require_array(size_t count, size_t size);

double cpu_seconds(void);

hp_part *part_around(const Vec *points, size_t count);

/* Points at random angles on an ellipse that is up to four times as long as it is wide. */
void oval_points(Random *random, size_t count, Vec *points);

typedef void Generator(Random *random, size_t count, Vec *points);
hp_part *generate(Generator *generator, Random *random, size_t count);

typedef struct Outcome {
  double area, states;
  double seconds; /* of processor time */
} Outcome;

/* Packs the hulls on one thread. */
Outcome pack_hulls(const hp_part *a, const hp_part *b, hp_options options);

/* The same, with the least time of as many runs as fit in `seconds`. There are two at least, since
 * the first prepares the parts. */
Outcome time_hulls(const hp_part *a, const hp_part *b, hp_options options, double seconds);

void print_wkt(hp_ring ring);

void sort_doubles(double *values, size_t count);

#endif
