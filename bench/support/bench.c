#include "support/bench.h"

#include "base/memory.h"

#include <stdio.h>
#include <time.h>

void require(hp_status status, const hp_error *error) {
  if (status != HP_OK) {
    fprintf(stderr, "bench: %s\n", error ? error->message : hp_status_message(status));
    exit(EXIT_FAILURE);
  }
}

void *require_array(size_t count, size_t size) {
  void *array = array_new(count, size);
  require(array ? HP_OK : HP_ERROR_MEMORY, NULL);
  return array;
}

double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void sort_doubles(double *values, size_t count) {
  qsort(values, count, sizeof *values, doubles_compare);
}

void print_wkt(hp_ring ring) {
  for (size_t i = 0; i <= ring.count; i++) {
    Vec point = ring.points[i < ring.count ? i : 0];
    printf("%s%.17g %.17g", i ? ", " : "POLYGON ((", point.x, point.y);
  }
  puts("))");
}

hp_part *part_around(const Vec *points, size_t count) {
  hp_part *part = NULL;
  hp_error error;
  require(hp_part_create(&(hp_ring){points, count}, 1, &part, &error), &error);
  return part;
}

void oval_points(Random *random, size_t count, Vec *points) {
  double *angles = require_array(count, sizeof *angles);
  double length = random_real(random, 1, 4);
  for (size_t i = 0; i < count; i++)
    angles[i] = random_real(random, 0, 360);
  sort_doubles(angles, count);
  for (size_t i = 0; i < count; i++) {
    points[i] = turn_from_degrees(angles[i]);
    points[i].x *= length;
  }
  free(angles);
}

hp_part *generate(Generator *generator, Random *random, size_t count) {
  Vec *points = require_array(count, sizeof *points);
  generator(random, count, points);
  hp_part *part = part_around(points, count);
  free(points);
  return part;
}

Outcome pack_hulls(const hp_part *a, const hp_part *b, hp_options options) {
  options.convex = true;
  options.threads = 1;
  hp_packing *packing = NULL;
  hp_error error;
  double start = cpu_seconds();
  require(hp_pack_pair(a, b, &options, &packing, &error), &error);
  Outcome outcome = {packing->hull_area, (double)packing->states_visited, cpu_seconds() - start};
  hp_packing_free(packing);
  return outcome;
}

Outcome time_hulls(const hp_part *a, const hp_part *b, hp_options options, double seconds) {
  double end = cpu_seconds() + seconds;
  Outcome best = pack_hulls(a, b, options);
  do
    best.seconds = lesser(best.seconds, pack_hulls(a, b, options).seconds);
  while (cpu_seconds() + best.seconds < end);
  return best;
}
