/* The paper's search: how its states grow, and how often it misses the optimum.
 *
 *   bench_paper                  both tables
 *   bench_paper --worst-case N   a worst-case pair of N vertices each, as WKT */
#include "base/memory.h"
#include "geometry/tolerance.h"
#include "support/bench.h"
#include "support/worst_case.h"

#include <stdio.h>
#include <string.h>

enum { PAIRS = 10000, FITTED_SIZES = 3 };

static Outcome solve(const hp_part *a, const hp_part *b, hp_method method) {
  hp_options options = HP_OPTIONS_INIT;
  options.method = method;
  return pack_hulls(a, b, options);
}

/* ---- Growth ---- */

/* The slope of the least-squares line through the logarithms. */
static double fitted_exponent(const size_t *sizes, const double *states, size_t count) {
  Vec mean = {0, 0};
  for (size_t i = 0; i < count; i++)
    mean = vec_lerp(mean, (Vec){log((double)sizes[i]), log(states[i])}, 1 / (double)(i + 1));
  Vec moments = {0, 0};
  for (size_t i = 0; i < count; i++) {
    Vec offset = vec_sub((Vec){log((double)sizes[i]), log(states[i])}, mean);
    moments = vec_add(moments, vec_scale(offset, offset.x));
  }
  return moments.y / moments.x;
}

static void print_growth(const char *name, Generator *generator, int repeats, hp_method method) {
  static const size_t SIZES[] = {16, 32, 64, 128, 256, 512};
  double states[COUNT_OF(SIZES)] = {0};
  printf("%-20s", name);
  for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
    Random random = {SIZES[i]};
    for (int repeat = 0; repeat < repeats; repeat++) {
      hp_part *a = generate(generator, &random, SIZES[i]);
      hp_part *b = generate(generator, &random, SIZES[i]);
      states[i] += solve(a, b, method).states / repeats;
      hp_part_free(a);
      hp_part_free(b);
    }
    printf(" %10.0f", states[i]);
  }
  size_t first = COUNT_OF(SIZES) - FITTED_SIZES;
  printf(" %9.2f\n", fitted_exponent(SIZES + first, states + first, FITTED_SIZES));
}

/* ---- Misses ---- */

/* False if the paper's search ever beats the exact one, which would be a fault in one of them. */
static bool print_misses(void) {
  static double excesses[PAIRS];
  size_t above = 0;
  size_t below = 0;
  Random random = {1};
  for (int i = 0; i < PAIRS; i++) {
    hp_part *a = generate(oval_points, &random, (size_t)random_int(&random, 3, 8));
    hp_part *b = generate(oval_points, &random, (size_t)random_int(&random, 3, 8));
    double excess = solve(a, b, HP_METHOD_PAPER).area / solve(a, b, HP_METHOD_EXACT).area - 1;
    below += excess < -TOLERANCE_OPTIMAL;
    if (excess > TOLERANCE_OPTIMAL)
      excesses[above++] = 100 * excess;
    hp_part_free(a);
    hp_part_free(b);
  }
  sort_doubles(excesses, above);
  printf("\nThe paper's area against the exact one, on %d pairs of 3 to 8 vertices\n", PAIRS);
  printf("below %zu, above %zu (%.2f%%)\n", below, above, 100 * (double)above / PAIRS);
  if (above > 0)
    printf("when above: median %.3f%%, 90th percentile %.2f%%, worst %.2f%%\n", excesses[above / 2],
           excesses[above * 9 / 10], excesses[above - 1]);
  return below == 0;
}

static int print_worst_case(const char *text) {
  size_t count = strtoul(text, NULL, 10);
  if (count % 4 || count < WORST_CASE_LEAST || count > WORST_CASE_MOST) {
    fprintf(stderr, "bench_paper: --worst-case needs a multiple of 4 from %d to %d\n",
            WORST_CASE_LEAST, WORST_CASE_MOST);
    return EXIT_FAILURE;
  }
  Random random = {count};
  for (int part = 0; part < 2; part++) {
    Vec points[WORST_CASE_MOST];
    worst_case_polygon(&random, count, points);
    print_wkt((hp_ring){points, count});
  }
  return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
  if (argc > 1 && strcmp(argv[1], "--worst-case") == 0)
    return print_worst_case(argc > 2 ? argv[2] : "");
  printf("States visited, by the vertices in each part; the exponent is fitted to the last %d\n",
         FITTED_SIZES);
  printf("%-20s %10d %10d %10d %10d %10d %10d %9s\n", "", 16, 32, 64, 128, 256, 512, "exponent");
  print_growth("ordinary, paper", oval_points, 5, HP_METHOD_PAPER);
  print_growth("worst case, paper", worst_case_polygon, 1, HP_METHOD_PAPER);
  print_growth("ordinary, exact", oval_points, 5, HP_METHOD_EXACT);
  print_growth("worst case, exact", worst_case_polygon, 1, HP_METHOD_EXACT);
  return print_misses() ? EXIT_SUCCESS : EXIT_FAILURE;
}
