/* bench_job [FILE...]: what a matrix and a matching cost beyond their pairs.
 *
 * Without files the parts are generated convex ones. With files, each is matched with its true
 * outlines, beside its whole matrix. Times are CPU time on one thread, but for the threads' gain.
 */
#include "base/deadline.h"
#include "base/memory.h"
#include "support/bench.h"

#include <hullpack/job_io.h>

enum { PART_COUNT = 1000, MOST_CORNERS = 10, LARGE_QUANTITY = 5000 };

static hp_options on_threads(int threads) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = threads;
  return options;
}

static bool keep_last(const hp_row *rows, size_t count, void *last) {
  *(hp_row *)last = rows[count - 1];
  return true;
}

typedef struct Timing {
  double cpu, wall;
  hp_row last;
} Timing;

static Timing time_matrix(const hp_part *const *parts, size_t count, int threads) {
  hp_options options = on_threads(threads);
  Timing timing = {.cpu = -cpu_seconds(), .wall = -clock_seconds()};
  require(hp_matrix(parts, count, NULL, &options, keep_last, &timing.last, NULL), NULL);
  timing.cpu += cpu_seconds();
  timing.wall += clock_seconds();
  return timing;
}

static void print_match(const char *name, const hp_part *const *parts, const uint64_t *quantities,
                        size_t count, double tolerance, double matrix_seconds) {
  hp_options options = on_threads(1);
  options.tolerance = tolerance;
  hp_matching *matching;
  double start = cpu_seconds();
  require(hp_match(parts, quantities, count, &options, NULL, &matching, NULL), NULL);
  double seconds = cpu_seconds() - start;
  printf("  match, %-26s %8.3f s, %4.2fx the matrix; %llu searches; proved to %.0e\n", name,
         seconds, seconds / matrix_seconds, (unsigned long long)matching->outline_searches,
         matching->total_hull_area / matching->lower_bound - 1);
  hp_matching_free(matching);
}

static void print_writing(const hp_part *part, hp_row row) {
  enum { ROUNDS = 20000, RUN = 64 };
  const hp_item item = {.id = "sleeve", .part = part};
  const hp_item *items[] = {&item};
  hp_row rows[RUN];
  row.a = row.b = 0;
  for (int i = 0; i < RUN; i++, row.placements[1].angle += 1.234, row.hull_area *= 1.1) {
    row.lower_bound = row.convex_area = row.hull_area;
    rows[i] = row;
  }
  FILE *nowhere = fopen("/dev/null", "w");
  hp_matrix_writer *writer;
  require(hp_matrix_writer_create(nowhere, HP_FORMAT_JSON, items, 1, NULL, &writer, NULL), NULL);
  double start = cpu_seconds();
  for (int i = 0; i < ROUNDS; i++)
    require(hp_matrix_writer_add(writer, rows, RUN, NULL), NULL);
  printf("  writing a row as JSON: %.2f us\n", 1e6 * (cpu_seconds() - start) / (ROUNDS * RUN));
  hp_matrix_writer_free(writer);
  fclose(nowhere);
}

static hp_part *random_oval(Random *random) {
  Vec points[MOST_CORNERS];
  int count = random_int(random, 4, MOST_CORNERS);
  Vec size = {random_real(random, 20, 100), random_real(random, 20, 100)};
  for (int i = 0; i < count; i++) {
    Vec turn = turn_from_degrees(360 * (i + random_real(random, 0, 0.9)) / count);
    points[i] = (Vec){size.x * turn.x, size.y * turn.y};
  }
  return part_around(points, (size_t)count);
}

static void print_generated(void) {
  Random random = {1};
  const hp_part *parts[PART_COUNT];
  uint64_t quantities[PART_COUNT];
  for (size_t i = 0; i < PART_COUNT; i++) {
    parts[i] = random_oval(&random);
    quantities[i] = (uint64_t)random_int(&random, 1, LARGE_QUANTITY);
  }
  Timing one = time_matrix(parts, PART_COUNT, 1);
  printf("%d convex parts: matrix %.3f s, %.2f us a pair\n", PART_COUNT, one.cpu,
         1e6 * one.cpu / (double)hp_matrix_size(PART_COUNT));
  printf("  two threads: %.2fx\n", one.wall / time_matrix(parts, PART_COUNT, 2).wall);
  print_writing(parts[0], one.last);
  print_match("one copy of each", parts, NULL, PART_COUNT, 0, one.cpu);
  print_match("up to 5,000 of each", parts, quantities, PART_COUNT, 0, one.cpu);
  for (size_t i = 0; i < PART_COUNT; i++)
    hp_part_free((hp_part *)parts[i]);
}

static void print_file(const char *path) {
  hp_document *document;
  require(hp_read_file(path, NULL, &document, NULL), NULL);
  size_t count = hp_document_item_count(document);
  const hp_part **parts = (const hp_part **)require_array(count, sizeof *parts);
  uint64_t *quantities = require_array(count, sizeof *quantities);
  for (size_t i = 0; i < count; i++) {
    parts[i] = hp_document_item(document, i)->part;
    quantities[i] = hp_document_item(document, i)->quantity;
  }
  double seconds = time_matrix(parts, count, 1).cpu;
  printf("%s, %zu parts: matrix %.3f s\n", path, count, seconds);
  print_match("to 1%", parts, quantities, count, 0.01, seconds);
  print_match("to the default tolerance", parts, quantities, count, 0, seconds);
  free(quantities);
  free((void *)parts);
  hp_document_free(document);
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++)
    print_file(argv[i]);
  if (argc == 1)
    print_generated();
  return EXIT_SUCCESS;
}
