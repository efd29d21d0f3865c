/* bench_concave [FILE...]: packs true outlines, each part with itself, on one thread.
 *
 * Without files the parts are generated: one curve at several sizes, then the kinds of shape that
 * the search finds hardest. Each is packed into the least hull without and with a gap, and then
 * into the other containers. Times are CPU times. */
#include "pair/container.h"
#include "support/bench.h"

#include <hullpack/read.h>

#include <stdio.h>
#include <stdlib.h>

static void print_rows(const char *name, const hp_part *part) {
  static const char *const KINDS[] = {"hull", "perimeter", "box", "square"};
  const hp_part_info *info = hp_part_describe(part);
  for (int row = 0; row <= CONTAINER_SQUARE + 1; row++) {
    int percent = row > 0;
    ContainerKind kind = row ? (ContainerKind)(row - 1) : CONTAINER_HULL;
    hp_options options = HP_OPTIONS_INIT;
    options.gap = percent * sqrt(info->hull_area) / 100;
    options.threads = 1;
    options.time_limit = 60;
    ContainedPair result;
    double start = cpu_seconds();
    require(pair_contain(part, part, &options, kind, &result, NULL), NULL);
    double seconds = cpu_seconds() - start;
    printf("%-14.14s %8zu %-9s %3d%% %9.1f %8llu %9.0e\n", name, info->outline.count, KINDS[kind],
           percent, 1e3 * seconds, (unsigned long long)result.steps,
           result.value / result.lower_bound - 1);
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

static Vec toothed(int teeth, double t) {
  return polar(1 + 0.08 * clamp(sin(2 * PI * teeth * t), -0.6, 0.6), t);
}

static Vec gear(double t) { return toothed(24, t); }

static Vec nicked_disc(double t) { return polar(t > 0 ? 1 : 0.9, t); }

/* Enlarged 50 times, with coordinates rounded to two decimals. */
static Vec roughened(Vec point) {
  return (Vec){round(5000 * point.x) / 100, round(5000 * point.y) / 100};
}

static Vec rough_disc(double t) { return roughened(polar(1, t)); }
static Vec rough_gear(double t) { return roughened(toothed(35, t)); }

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
  printf("%-14s %8s %-9s %4s %9s %8s %9s\n", "part", "vertices", "container", "gap", "time, ms",
         "steps", "proved to");
  for (int i = 1; i < argc; i++)
    print_file(argv[i]);
  if (argc > 1)
    return EXIT_SUCCESS;
  for (size_t count = 20; count <= 2000; count *= 10)
    print_curve("bean", bean, count);
  print_curve("spiral", spiral, 800);
  print_curve("gear", gear, 960);
  print_curve("rough gear", rough_gear, 1400);
  print_curve("nicked disc", nicked_disc, 100);
  print_curve("nicked disc", nicked_disc, 500);
  print_curve("rough disc", rough_disc, 720);
  return EXIT_SUCCESS;
}
