/* bench_rules [FILE...]: what a gap, a grain and flipping cost the convex search.
 *
 * Every pair of the files' hulls, or of some generated ovals, is packed under each rule. The gap is
 * a twentieth of the square root of the median hull's area. The grain is -3..3,177..183 for every
 * part. Each figure is the least processor time of several rounds, over that of the free search. */
#include "base/memory.h"
#include "support/bench.h"

#include <hullpack/job.h>
#include <hullpack/read.h>

#include <stdio.h>

enum { ROUNDS = 9 };

typedef LIST_OF(hp_part *) HullList;

typedef struct ShopRule {
  const char *name;
  bool gap, grain, mirror;
} ShopRule;

static const ShopRule RULES[] = {{.name = "free"},
                                 {"gap", .gap = true},
                                 {"grain", .grain = true},
                                 {"both", .gap = true, .grain = true},
                                 {"flipping", .mirror = true}};

static void add_hull(HullList *hulls, hp_part *hull) {
  require(LIST_PUSH(hulls, hull) ? HP_OK : HP_ERROR_MEMORY, NULL);
}

static void add_file(HullList *hulls, const char *path) {
  hp_document *document;
  hp_error error;
  require(hp_read_file(path, NULL, &document, &error), &error);
  for (size_t i = 0; i < hp_document_item_count(document); i++) {
    hp_ring hull = hp_part_describe(hp_document_item(document, i)->part)->hull;
    add_hull(hulls, part_around(hull.points, hull.count));
  }
  hp_document_free(document);
}

static double typical_gap(const HullList *hulls) {
  double *areas = require_array(hulls->count, sizeof *areas);
  for (size_t i = 0; i < hulls->count; i++)
    areas[i] = hp_part_describe(hulls->items[i])->hull_area;
  sort_doubles(areas, hulls->count);
  double gap = sqrt(areas[hulls->count / 2]) / 20;
  free(areas);
  return gap;
}

static bool drop_rows(const hp_row *rows, size_t count, void *user) {
  (void)rows, (void)count, (void)user;
  return true;
}

static double time_matrix(const HullList *hulls, const ShopRule *rule) {
  hp_rules rules = HP_RULES_INIT;
  rules.angles = (hp_angle_range[]){{-3, 3}, {177, 183}};
  rules.angle_count = rule->grain ? 2 : 0;
  rules.mirror = rule->mirror;
  hp_part **parts = (hp_part **)require_array(hulls->count, sizeof *parts);
  for (size_t i = 0; i < hulls->count; i++)
    require(hp_part_with_rules(hulls->items[i], &rules, &parts[i], NULL), NULL);
  hp_options options = HP_OPTIONS_INIT;
  options.convex = true;
  options.threads = 1;
  options.gap = rule->gap ? typical_gap(hulls) : 0;
  double start = cpu_seconds();
  require(
      hp_matrix((const hp_part *const *)parts, hulls->count, NULL, &options, drop_rows, NULL, NULL),
      NULL);
  double seconds = cpu_seconds() - start;
  for (size_t i = 0; i < hulls->count; i++)
    hp_part_free(parts[i]);
  free((void *)parts);
  return seconds;
}

/* Frees the hulls. The rules take turns, so that a busy spell slows them all alike. */
static void print_row(const char *name, HullList hulls) {
  double least[COUNT_OF(RULES)];
  for (int round = 0; round < ROUNDS; round++)
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
      least[i] = lesser(time_matrix(&hulls, &RULES[i]), round ? least[i] : INFINITY);
  printf("%7.1f us", 1e6 * least[0] / (double)hp_matrix_size(hulls.count));
  for (size_t i = 1; i < COUNT_OF(RULES); i++)
    printf(" %9.2fx", least[i] / least[0]);
  printf("  %s\n", name);
  for (size_t i = 0; i < hulls.count; i++)
    hp_part_free(hulls.items[i]);
  free((void *)hulls.items);
}

int main(int argc, char **argv) {
  for (size_t i = 0; i < COUNT_OF(RULES); i++)
    printf(i ? " %10s" : "%10s", RULES[i].name);
  printf("\n");
  HullList read = {0};
  for (int i = 1; i < argc; i++)
    add_file(&read, argv[i]);
  if (read.count > 0)
    print_row("the files' hulls", read);
  for (size_t vertices = 6, count = 64; argc == 1 && vertices <= 384; vertices *= 4, count /= 2) {
    Random random = {vertices};
    HullList hulls = {0};
    while (hulls.count < count)
      add_hull(&hulls, generate(oval_points, &random, vertices));
    char name[64];
    snprintf(name, sizeof name, "ovals of %zu vertices", vertices);
    print_row(name, hulls);
  }
  return EXIT_SUCCESS;
}
