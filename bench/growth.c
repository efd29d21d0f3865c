/* bench_growth: how the time of the convex search grows with the vertices, and what a gap costs.
 *
 * Each figure is the mean over some seeded pairs, in processor time on one thread.
 * `bench_growth --ovals N` prints two convex ovals of about N vertices instead, as WKT. */
#include "base/memory.h"
#include "support/bench.h"

#include <stdio.h>
#include <string.h>

enum { PAIRS = 8, SIZES = 4 };

static void regular_points(Random *random, size_t count, Vec *points) {
  double first = random_real(random, 0, 360);
  for (size_t i = 0; i < count; i++)
    points[i] = turn_from_degrees(first + 360 * (double)i / (double)count);
}

/* Each vertex is moved along the circle by up to a hundredth of an edge, so no symmetry is left. */
static void nearly_regular_points(Random *random, size_t count, Vec *points) {
  for (size_t i = 0; i < count; i++) {
    double place = (double)i + random_real(random, -0.01, 0.01);
    points[i] = turn_from_degrees(360 * place / (double)count);
  }
}

typedef struct Series {
  const char *name;
  Generator *generator;
  size_t sizes[SIZES];
  int pairs;
  bool fixed_angle;
  double tolerance;
} Series;

static hp_part *held_still(hp_part *part) {
  hp_rules rules = {sizeof rules, &(hp_angle_range){0, 0}, 1, false, 0};
  hp_part *still;
  require(hp_part_with_rules(part, &rules, &still, NULL), NULL);
  hp_part_free(part);
  return still;
}

static double mean_seconds(const Series *series, size_t size, double gap) {
  hp_options options = HP_OPTIONS_INIT;
  options.gap = gap;
  options.tolerance = series->tolerance;
  double seconds = 0;
  for (int pair = 0; pair < series->pairs; pair++) {
    hp_part *parts[2];
    for (int i = 0; i < 2; i++) {
      parts[i] = generate(series->generator, &(Random){2 * (uint64_t)pair + (uint64_t)i}, size);
      parts[i] = series->fixed_angle ? held_still(parts[i]) : parts[i];
    }
    seconds += time_hulls(parts[0], parts[1], options, 0.02).seconds;
    hp_part_free(parts[0]);
    hp_part_free(parts[1]);
  }
  return seconds / series->pairs;
}

static void print_series(const Series *series) {
  double before = 0;
  for (size_t i = 0; i < SIZES && series->sizes[i]; i++) {
    size_t size = series->sizes[i];
    double seconds = mean_seconds(series, size, 0);
    printf("%-24s %9zu %11.3f", i ? "" : series->name, size, 1e3 * seconds);
    if (i > 0)
      printf(" %8.1fx %9.2f", seconds / before,
             log(seconds / before) / log((double)size / (double)series->sizes[i - 1]));
    else
      printf(" %9s %9s", "", "");
    printf(" %10.1fx\n", mean_seconds(series, size, 0.05) / seconds);
    fflush(stdout);
    before = seconds;
  }
}

static int print_ovals(const char *text) {
  size_t count = strtoul(text, NULL, 10);
  for (uint64_t seed = 0; seed < 2; seed++) {
    hp_part *part = generate(oval_points, &(Random){seed}, count);
    print_wkt(hp_part_describe(part)->hull);
    hp_part_free(part);
  }
  return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
  if (argc > 1 && strcmp(argv[1], "--ovals") == 0)
    return print_ovals(argc > 2 ? argv[2] : "");
  static const Series ALL[] = {
      {"ovals", oval_points, {10, 100, 1000, 10000}, PAIRS, false, 0},
      {"ovals, fixed angle", oval_points, {1000, 10000, 100000}, PAIRS, true, 0},
      {"ovals, tolerance 1e-6", oval_points, {10000, 100000, 1000000}, 2, false, 1e-6},
      {"regular", regular_points, {100, 1000, 10000}, 2, false, 0},
      {"nearly regular", nearly_regular_points, {100, 300, 1000, 3000}, 2, false, 0},
  };
  printf("%-24s %9s %11s %9s %9s %11s\n", "", "vertices", "ms", "growth", "exponent", "with a gap");
  for (size_t i = 0; i < COUNT_OF(ALL); i++)
    print_series(&ALL[i]);
  return EXIT_SUCCESS;
}
