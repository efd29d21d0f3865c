/* bench_concave [FILE...]: packs true outlines, each part with itself, on one thread.
 *
 * Without files the parts are generated: one curve at several sizes, then the kinds of shape that
 * the search finds hardest. The search is timed alone, in CPU time, and starts from nothing. Beside
 * it is the exact packing of the hulls, which in normal use comes first. */
#include "concave/concave.h"
#include "geometry/tolerance.h"
#include "pair/part.h"
#include "support/bench.h"

#include <hullpack/read.h>

#include <stdio.h>
#include <stdlib.h>

static Solution pack_outlines(const Shape *shape, double gap) {
  Deadline deadline;
  deadline_start(&deadline, 60, NULL, NULL);
  Problem problem = {.a = shape,
                     .b = shape,
                     .angles = {{&(hp_angle_range){0, 360}, 1}},
                     .gap = gap,
                     .tolerance = TOLERANCE_CONCAVE,
                     .cutoff = INFINITY,
                     .threads = 1,
                     .deadline = &deadline};
  double apart = 2 * shape->radius + gap;
  Solution solution = {.pose = {false, {1, 0}, {apart, 0}}, .area = 2 * apart * apart};
  CollisionCache cache = {0};
  require(concave_solve(&problem, &cache, &cache, &solution, NULL), NULL);
  collision_cache_free(&cache);
  return solution;
}

static void print_rows(const char *name, const hp_part *part) {
  const Shape *shape = &part->body->shape;
  for (int percent = 0; percent < 2; percent++) {
    double gap = percent * sqrt(shape->hull_area) / 100;
    hp_options options = HP_OPTIONS_INIT;
    options.gap = gap;
    Outcome hulls = pack_hulls(part, part, options);
    double start = cpu_seconds();
    Solution solution = pack_outlines(shape, gap);
    double seconds = cpu_seconds() - start;
    printf("%-14.14s %8zu %4d%% %10.1f %11.1f %8llu %7.1f%% %9.0e\n", name, shape->outline.count,
           percent, 1e3 * hulls.seconds, 1e3 * seconds, (unsigned long long)solution.visited,
           100 * (1 - solution.area / hulls.area), solution.area / solution.lower_bound - 1);
  }
}

/* A closed curve, as t goes from 0 to 1. */
typedef Vec Curve(double t);

static Vec polar(double radius, double turns) {
  return vec_scale(turn_from_degrees(360 * turns), radius);
}

static Vec bean(double t) { return polar(1 + 0.4 * cos(4 * PI * t) + 0.2 * sin(6 * PI * t), t); }

static Vec spiral(double t) {
  double turns = 5 * lesser(t, 1 - t);
  return polar(turns + (t < 0.5 ? 0.5 : 0.2), turns);
}

static Vec gear(double t) { return polar(1 + 0.08 * clamp(sin(48 * PI * t), -0.6, 0.6), t); }

static Vec nicked_disc(double t) { return polar(t > 0 ? 1 : 0.9, t); }

static void print_curve(const char *name, Curve *curve, size_t count) {
  Vec *points = require_array(count, sizeof *points);
  for (size_t i = 0; i < count; i++)
    points[i] = curve((double)i / count);
  hp_part *part = part_around(points, count);
  print_rows(name, part);
  hp_part_free(part);
  free(points);
}

static void print_file(const char *path) {
  hp_document *document = NULL;
  hp_error error;
  require(hp_read_file(path, NULL, &document, &error), &error);
  for (size_t i = 0; i < hp_document_item_count(document); i++)
    print_rows(hp_document_item(document, i)->id, hp_document_item(document, i)->part);
  hp_document_free(document);
}

int main(int argc, char **argv) {
  printf("%-14s %8s %5s %10s %11s %8s %8s %9s\n", "part", "vertices", "gap", "hulls, ms",
         "search, ms", "steps", "saved", "proved to");
  for (int i = 1; i < argc; i++)
    print_file(argv[i]);
  if (argc > 1)
    return EXIT_SUCCESS;
  for (size_t count = 20; count <= 2000; count *= 10)
    print_curve("bean", bean, count);
  print_curve("spiral", spiral, 800);
  print_curve("gear", gear, 960);
  print_curve("nicked disc", nicked_disc, 100);
  return EXIT_SUCCESS;
}
