/* bench_rivals [FILE...]: the exact search beside a grid of 360 turns and the paper's search.
 *
 * Every pair of each file's hulls, or of some generated ovals, may take any angle. Times are
 * processor time on one thread, with the parts already prepared. A loss is the mean share by which
 * the area is above the exact one. */
#include "base/memory.h"
#include "geometry/tolerance.h"
#include "support/bench.h"
#include "support/grid.h"

#include <hullpack/read.h>

#include <stdio.h>

enum { GRID_STEPS = 360 };

typedef struct Tally {
  double seconds, loss;
} Tally;

static void count_in(Tally *tally, Outcome outcome, Outcome exact) {
  if (outcome.area < exact.area * (1 - TOLERANCE_OPTIMAL)) {
    fprintf(stderr, "bench: %.17g beats the exact area %.17g\n", outcome.area, exact.area);
    exit(EXIT_FAILURE);
  }
  tally->seconds += outcome.seconds;
  tally->loss += greater(outcome.area / exact.area - 1, 0);
}

static Outcome pack_on_grid(const hp_part *a, const hp_part *b) {
  double start = cpu_seconds();
  double area = grid_best_area(hp_part_describe(a)->hull, hp_part_describe(b)->hull, GRID_STEPS);
  return (Outcome){.area = area, .seconds = cpu_seconds() - start};
}

/* Frees the parts. */
static void race(const char *name, hp_part **parts, size_t count) {
  hp_options plain = HP_OPTIONS_INIT;
  hp_options by_paper = plain;
  by_paper.method = HP_METHOD_PAPER;
  double seconds = 0;
  Tally rivals[2] = {{0, 0}, {0, 0}};
  for (size_t i = 0; i < count; i++)
    pack_hulls(parts[i], parts[0], plain); /* prepares it */
  for (size_t i = 0; i < count; hp_part_free(parts[i++]))
    for (size_t j = i; j < count; j++) {
      Outcome exact = pack_hulls(parts[i], parts[j], plain);
      seconds += exact.seconds;
      count_in(&rivals[0], pack_on_grid(parts[i], parts[j]), exact);
      count_in(&rivals[1], pack_hulls(parts[i], parts[j], by_paper), exact);
    }
  double pairs = (double)count * (double)(count + 1) / 2;
  printf("%6.0f %10.1f", pairs, 1e6 * seconds / pairs);
  for (int i = 0; i < 2; i++)
    printf(" %10.1fx %10.1e", rivals[i].seconds / seconds, rivals[i].loss / pairs);
  printf("  %s\n", name);
}

static void race_file(const char *path) {
  hp_document *document;
  hp_error error;
  require(hp_read_file(path, NULL, &document, &error), &error);
  size_t count = hp_document_item_count(document);
  hp_part **parts = (hp_part **)require_array(count, sizeof *parts);
  for (size_t i = 0; i < count; i++) {
    hp_ring hull = hp_part_describe(hp_document_item(document, i)->part)->hull;
    parts[i] = part_around(hull.points, hull.count);
  }
  race(path, parts, count);
  free((void *)parts);
  hp_document_free(document);
}

static void race_ovals(size_t vertices, size_t count) {
  Random random = {vertices};
  hp_part **parts = (hp_part **)require_array(count, sizeof *parts);
  for (size_t i = 0; i < count; i++)
    parts[i] = generate(oval_points, &random, vertices);
  char name[64];
  snprintf(name, sizeof name, "ovals of %zu vertices", vertices);
  race(name, parts, count);
  free((void *)parts);
}

int main(int argc, char **argv) {
  printf("%6s %10s %11s %10s %11s %10s\n", "pairs", "exact, us", "grid, time", "loss",
         "paper, time", "loss");
  for (int i = 1; i < argc; i++)
    race_file(argv[i]);
  for (size_t vertices = 4, count = 48; argc == 1 && vertices <= 256; vertices *= 4, count /= 2)
    race_ovals(vertices, count);
  return EXIT_SUCCESS;
}
