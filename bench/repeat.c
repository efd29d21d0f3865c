/* bench_repeat [FILE...]: the best patterns of each part, one up and two up, with their proofs.
 *
 * Without files the parts are generated: plain ones with the few corners of the classic nesting
 * instances, and then curves of 1,000 vertices. The gap is 3% of the root of the part's area, and a
 * coil's margin is one and a half gaps. Times are CPU times. */
#include "base/memory.h"
#include "support/bench.h"

#include <hullpack/read.h>
#include <hullpack/repeat.h>

#include <stdio.h>

enum { COIL, COIL_WITH_MIRRORS, PLANE, QUICK_LIST, COLUMNS };
enum { PLAIN_PARTS = 41, MANY_VERTICES = 1000 };

typedef struct Timings {
  LIST_OF(double) milliseconds[COLUMNS];
  size_t unproved[COLUMNS];
} Timings;

/* Returns whether the answer is proved; the list never is. */
static bool solve(const hp_part *part, int column) {
  hp_options options = HP_OPTIONS_INIT;
  options.gap = 0.03 * sqrt(hp_part_describe(part)->area);
  if (column == QUICK_LIST) {
    hp_pattern patterns[32];
    require(hp_patterns(part, &options, patterns, COUNT_OF(patterns), &(size_t){0}, NULL), NULL);
    return true;
  }
  hp_repeat_options stock = HP_REPEAT_OPTIONS_INIT;
  stock.effort = 10;
  stock.coil = column != PLANE;
  stock.margin = stock.coil ? 1.5 * options.gap : 0;
  hp_repetition *result;
  require(hp_repeat(part, &options, &stock, &result, NULL), NULL);
  bool proved =
      result->one_up->proof != HP_PROOF_STOPPED && result->two_up->proof != HP_PROOF_STOPPED;
  hp_repetition_free(result);
  return proved;
}

static void time_part(Timings *timings, const hp_part *part) {
  for (int column = 0; column < COLUMNS; column++) {
    hp_rules rules = HP_RULES_INIT;
    rules.mirror = column == COIL_WITH_MIRRORS;
    hp_part *ruled;
    require(hp_part_with_rules(part, &rules, &ruled, NULL), NULL);
    double start = cpu_seconds();
    timings->unproved[column] += !solve(ruled, column);
    double milliseconds = 1e3 * (cpu_seconds() - start);
    require(LIST_PUSH(&timings->milliseconds[column], milliseconds) ? HP_OK : HP_ERROR_MEMORY,
            NULL);
    hp_part_free(ruled);
  }
}

/* Prints the medians, and for several parts the slowest too, and forgets the timings. */
static void print_rows(const char *name, Timings *timings) {
  size_t count = timings->milliseconds[0].count;
  for (size_t row = 0; row < count && row < 2; row++) {
    printf("%-22s %5zu", row ? "  the slowest" : name, count);
    for (int column = 0; column < COLUMNS; column++) {
      double *milliseconds = timings->milliseconds[column].items;
      sort_doubles(milliseconds, count);
      printf(" %9.1f%c", milliseconds[row ? count - 1 : count / 2],
             timings->unproved[column] && row + 1 == (count > 1 ? 2 : 1) ? '*' : ' ');
    }
    printf("\n");
  }
  for (int column = 0; column < COLUMNS; column++)
    free(timings->milliseconds[column].items);
  *timings = (Timings){0};
}

static void plain_points(Random *random, size_t count, Vec *points) {
  double length = random_real(random, 1, 3);
  for (size_t i = 0; i < count; i++) {
    Vec way = turn_from_degrees(360 * ((double)i + random_real(random, 0, 0.8)) / (double)count);
    points[i] = vec_scale((Vec){length * way.x, way.y}, random_real(random, 0.5, 1));
  }
}

/* The distance of a curve from its middle, at an angle in radians. */
typedef double Radius(double angle);

static double round_radius(double angle) { return 1 + 0 * angle; }
static double bean_radius(double angle) { return 1 + 0.4 * cos(2 * angle) + 0.2 * sin(3 * angle); }
static double gear_radius(double angle) { return 1 + 0.08 * clamp(sin(24 * angle), -0.6, 0.6); }
static double rough_radius(double angle) {
  return bean_radius(angle) + 0.005 * sin(1e4 * angle * angle);
}

static void time_curve(const char *name, Radius *radius) {
  static Vec points[MANY_VERTICES];
  for (int i = 0; i < MANY_VERTICES; i++) {
    double degrees = 360.0 * i / MANY_VERTICES;
    points[i] = vec_scale(turn_from_degrees(degrees), radius(degrees * DEGREE));
  }
  Timings timings = {0};
  hp_part *part = part_around(points, MANY_VERTICES);
  time_part(&timings, part);
  print_rows(name, &timings);
  hp_part_free(part);
}

static void time_file(Timings *timings, const char *path) {
  hp_document *document = NULL;
  hp_error error;
  require(hp_read_file(path, NULL, &document, &error), &error);
  for (size_t i = 0; i < hp_document_item_count(document); i++)
    time_part(timings, hp_document_item(document, i)->part);
  hp_document_free(document);
}

int main(int argc, char **argv) {
  printf("%-22s %5s %9s  %9s  %9s  %9s\n", "median time, ms", "parts", "coil", "mirrors", "plane",
         "list");
  Timings timings = {0};
  Random random = {1};
  for (int i = 1; i < argc; i++)
    time_file(&timings, argv[i]);
  for (int i = 0; i < PLAIN_PARTS && argc == 1; i++) {
    hp_part *part = generate(plain_points, &random, (size_t)random_int(&random, 4, 20));
    time_part(&timings, part);
    hp_part_free(part);
  }
  print_rows(argc > 1 ? "the files' parts" : "4 to 20 vertices", &timings);
  if (argc == 1) {
    time_curve("bean, 1,000 vertices", bean_radius);
    time_curve("rough bean", rough_radius);
    time_curve("gear", gear_radius);
    time_curve("disc", round_radius);
  }
  printf("* marks a proof that an effort of 10 did not finish\n");
  return EXIT_SUCCESS;
}
