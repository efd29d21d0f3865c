#include "support/workloads.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/vec.h"
#include "support/check.h"

#include <hullpack/explain.h>
#include <hullpack/job.h>
#include <hullpack/nest.h>
#include <hullpack/pack.h>
#include <hullpack/repeat.h>

#include <string.h>

enum { MOST_PARTS = 24, MOST_POINTS = 600 };

/* What a workload has made so far. It is freed however the workload ends. */
struct Bench {
  hp_part *parts[MOST_PARTS];
  size_t count;
  hp_packing *packing;
  hp_options options;
  hp_error *error;
  uint64_t digest;
};

#define PARTS(bench) ((const hp_part *const *)(bench)->parts)

static void note(Bench *bench, double number) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  bench->digest = random_bits(&(Random){bench->digest ^ bits});
}

static void note_placement(Bench *bench, const hp_placement *placement) {
  note(bench, placement->mirror);
  note(bench, placement->angle);
  note(bench, placement->translation.x);
  note(bench, placement->translation.y);
}

static bool note_rows(const hp_row *rows, size_t count, void *bench) {
  for (const hp_row *row = rows; row < rows + count; row++) {
    note(bench, row->hull_area);
    note(bench, row->lower_bound);
    note_placement(bench, &row->placements[1]);
  }
  return true;
}

/* ---- Parts ---- */

static hp_status add_part(Bench *bench, const hp_ring *rings, size_t ring_count) {
  return hp_part_create(rings, ring_count, &bench->parts[bench->count++], bench->error);
}

/* Points round an oval. Every other one is drawn in to `inner` of its radius. */
static hp_status add_oval(Bench *bench, size_t count, double width, double inner) {
  Random random = {bench->count};
  hp_point points[MOST_POINTS];
  for (size_t i = 0; i < count; i++) {
    Vec turn = turn_from_degrees(360 * (i + random_real(&random, 0, 0.3)) / count);
    points[i] = vec_scale((Vec){width * turn.x, turn.y}, i % 2 ? inner : 1);
  }
  return add_part(bench, &(hp_ring){points, count}, 1);
}

static hp_status add_hook(Bench *bench, double arm) {
  const hp_point points[] = {{0, 0}, {arm, 0}, {arm, 1}, {1, 1}, {1, 3}, {0, 3}};
  return add_part(bench, &(hp_ring){points, COUNT_OF(points)}, 1);
}

static hp_status add_frame(Bench *bench) {
  const hp_point outline[] = {{0, 0}, {9, 0}, {9, 6}, {7, 5}, {0, 6}};
  const hp_point window[] = {{1, 1}, {6, 1}, {6, 4.5}, {1, 4.5}};
  const hp_point eyelet[] = {{7, 1}, {8, 1}, {8, 2}};
  return add_part(bench, (hp_ring[]){{outline, 5}, {window, 4}, {eyelet, 3}}, 3);
}

static hp_status rule_parts(Bench *bench, const char *angles, bool mirror) {
  hp_angle_range ranges[4];
  hp_rules rules = {sizeof rules, ranges, 0, mirror, 0};
  TRY(hp_angles_parse(angles, ranges, COUNT_OF(ranges), &rules.angle_count, bench->error));
  for (size_t i = 0; i < bench->count; i++) {
    hp_part *ruled;
    TRY(hp_part_with_rules(bench->parts[i], &rules, &ruled, bench->error));
    hp_part_free(bench->parts[i]);
    bench->parts[i] = ruled;
  }
  return HP_OK;
}

static hp_status add_plates(Bench *bench, size_t count) {
  for (size_t i = 0; i < count; i++)
    TRY(add_oval(bench, 3 + i % 5, 1 + 0.37 * (double)(i % 7), 1));
  return HP_OK;
}

/* ---- Pairs ---- */

/* Packs the first part with the last. */
static hp_status pack(Bench *bench) {
  const hp_part *pair[] = {bench->parts[0], bench->parts[bench->count - 1]};
  TRY(hp_pack_pair(pair[0], pair[1], &bench->options, &bench->packing, bench->error));
  note(bench, bench->packing->hull_area);
  note(bench, bench->packing->lower_bound);
  note_placement(bench, &bench->packing->placements[1]);
  hp_ring hull;
  TRY(hp_hull_create(pair, bench->packing->placements, 2, &hull, bench->error));
  note(bench, (double)hull.count);
  hp_hull_free(hull);
  return HP_OK;
}

static hp_status convex_pair(Bench *bench) {
  TRY(add_oval(bench, 9, 2, 1));
  TRY(add_oval(bench, 30, 1.5, 1));
  return pack(bench);
}

static hp_status convex_pair_under_rules(Bench *bench) {
  TRY(add_plates(bench, 3));
  TRY(rule_parts(bench, "-20..20,90,177..183", true));
  bench->options.gap = 0.1;
  return pack(bench);
}

static hp_status convex_pair_by_the_paper(Bench *bench) {
  bench->options.method = HP_METHOD_PAPER;
  return convex_pair(bench);
}

static hp_status large_convex_pair(Bench *bench) {
  TRY(add_oval(bench, 200, 1, 1));
  TRY(add_oval(bench, 150, 1, 1));
  return pack(bench);
}

static hp_status concave_pair(Bench *bench) {
  TRY(add_hook(bench, 4));
  TRY(add_hook(bench, 2.5));
  TRY(rule_parts(bench, "0..2,180", true));
  bench->options.gap = 0.1;
  return pack(bench);
}

static hp_status part_in_a_hole(Bench *bench) {
  TRY(add_frame(bench));
  TRY(add_hook(bench, 4));
  TRY(rule_parts(bench, "0", false));
  return pack(bench);
}

static hp_status long_concave_pair(Bench *bench) {
  TRY(add_oval(bench, 16, 1, 0.7));
  bench->options.tolerance = 0.01;
  return pack(bench);
}

/* ---- Jobs ---- */

static hp_status matrix(Bench *bench) {
  TRY(add_plates(bench, 4));
  const hp_request requests[] = {{.a = 0, .b = 3}, {.a = 1, .b = 1, .tolerance = 0.1}};
  TRY(hp_pack_pairs(PARTS(bench), bench->count, requests, COUNT_OF(requests), &bench->options,
                    note_rows, bench, bench->error));
  return hp_matrix(PARTS(bench), bench->count, NULL, &bench->options, note_rows, bench,
                   bench->error);
}

static hp_status match(Bench *bench, const hp_match_options *how) {
  uint64_t quantities[MOST_PARTS];
  for (size_t i = 0; i < bench->count; i++)
    quantities[i] = i % 4 == 1 ? 1001 : 1 + i % 3;
  hp_matching *matching;
  TRY(hp_match(PARTS(bench), quantities, bench->count, &bench->options, how, &matching,
               bench->error));
  note(bench, matching->total_hull_area);
  note(bench, matching->lower_bound);
  for (size_t i = 0; i < matching->pair_count; i++)
    note_rows(&matching->pairs[i].row, 1, bench);
  hp_matching_free(matching);
  return HP_OK;
}

static hp_status convex_match(Bench *bench) {
  TRY(add_plates(bench, 7));
  return match(bench, NULL);
}

static bool stop_at_once(const hp_progress *progress, void *user) {
  (void)progress;
  (void)user;
  return false;
}

static hp_status cancelled_match(Bench *bench) {
  TRY(add_plates(bench, 5));
  bench->options.progress = stop_at_once;
  return match(bench, NULL);
}

static bool keep_row(const hp_row *rows, size_t count, void *kept) {
  *(hp_row *)kept = rows[count - 1];
  return true;
}

static hp_status concave_match(Bench *bench) {
  TRY(add_hook(bench, 4));
  TRY(add_hook(bench, 2));
  TRY(add_hook(bench, 4));
  TRY(rule_parts(bench, "0,180", false));
  hp_row known;
  TRY(hp_pack_pairs(PARTS(bench), bench->count, &(hp_request){0}, 1, &bench->options, keep_row,
                    &known, bench->error));
  hp_match_options how = {
      .size = sizeof how, .only_gains = true, .known = &known, .known_count = 1};
  return match(bench, &how);
}

static hp_status large_match(Bench *bench) {
  TRY(add_plates(bench, MOST_PARTS));
  return match(bench, NULL);
}

/* ---- Layouts ---- */

static bool pass_on_progress(const hp_layout *best, void *user) {
  const Bench *bench = user;
  return !bench->options.progress ||
         bench->options.progress(&(hp_progress){.seconds = best->seconds}, NULL);
}

/* Nests so many copies of each part, and then carries on from that layout with one more of the
 * first. */
static hp_status nest(Bench *bench, uint64_t quantity, const hp_stock *stocks, size_t stock_count) {
  uint64_t quantities[MOST_PARTS];
  for (size_t i = 0; i < bench->count; i++)
    quantities[i] = quantity;
  hp_nest_options how = {.size = sizeof how,
                         .margin = 0.1,
                         .effort = 0.003,
                         .progress = pass_on_progress,
                         .user = bench};
  bench->options.gap = 0.05;
  hp_layout *first, *second;
  TRY(hp_nest(PARTS(bench), quantities, bench->count, stocks, stock_count, &bench->options, &how,
              &first, bench->error));
  how.start = first->sheets;
  how.start_count = first->sheet_count;
  quantities[0]++;
  hp_status status = hp_nest(PARTS(bench), quantities, bench->count, stocks, stock_count,
                             &bench->options, &how, &second, bench->error);
  hp_layout_free(first);
  TRY(status);
  for (const hp_sheet *sheet = second->sheets; sheet < second->sheets + second->sheet_count;
       sheet++)
    for (size_t i = 0; i < sheet->copy_count; i++)
      note_placement(bench, &sheet->copies[i].placement);
  hp_layout_free(second);
  return HP_OK;
}

static hp_status nest_on_a_roll(Bench *bench) {
  TRY(add_hook(bench, 4));
  TRY(add_oval(bench, 5, 2, 1));
  return nest(bench, 2, &(hp_stock){.length = INFINITY, .width = 5}, 1);
}

static hp_status nest_on_sheets_and_a_remnant(Bench *bench) {
  TRY(add_hook(bench, 2));
  TRY(add_oval(bench, 4, 1, 1));
  TRY(add_frame(bench));
  hp_part *remnant = bench->parts[--bench->count];
  hp_status status = nest(bench, 3, (hp_stock[]){{5, 4, NULL, 0}, {0, 0, remnant, 1}}, 2);
  hp_part_free(remnant);
  return status;
}

static hp_status nest_in_a_pattern(Bench *bench) {
  TRY(add_oval(bench, 3, 2, 1));
  TRY(rule_parts(bench, "0,180", false));
  return nest(bench, 7, &(hp_stock){.length = INFINITY, .width = 4}, 1);
}

/* ---- Explanations ---- */

static hp_status mosaic(Bench *bench) {
  TRY(add_oval(bench, 5, 2, 1));
  TRY(add_oval(bench, 7, 1.5, 1));
  TRY(pack(bench));
  hp_state *state;
  TRY(hp_state_create(bench->parts[0], bench->parts[1], bench->packing->placements, &state,
                      bench->error));
  hp_contact contact = state->contact;
  note(bench, state->theta);
  hp_state_free(state);
  hp_mosaic *map;
  TRY(hp_mosaic_create(bench->parts[0], bench->parts[1], &contact, &map, bench->error));
  note(bench, (double)map->curve_count);
  for (size_t i = 0; i < map->cell_count; i++)
    note(bench, map->cells[i].theta + (double)map->cells[i].strip_count);
  for (size_t i = 0; i < map->point_count; i++)
    note(bench, map->points[i].area);
  hp_mosaic_free(map);
  return HP_OK;
}

static hp_status profile(Bench *bench) {
  TRY(add_plates(bench, 2));
  TRY(rule_parts(bench, "0..100", true));
  TRY(pack(bench));
  hp_profile *samples;
  TRY(hp_profile_create(bench->parts[0], bench->parts[1], bench->packing, &bench->options, 8,
                        &samples, bench->error));
  for (size_t i = 0; i < samples->count; i++)
    note(bench, samples->samples[i].hull_area);
  hp_profile_free(samples);
  return HP_OK;
}

/* ---- Packs ---- */

/* Of the parts so far: this many copies of the first, and one of each other. It starts
 * from one copy, if that is given. */
static hp_status contain(Bench *bench, hp_objective objective, uint64_t copies, double effort,
                         const hp_copy *start) {
  uint64_t quantities[] = {copies, 1};
  hp_pack_options how = {sizeof how, objective, 1, effort, start, start != NULL};
  hp_container *container;
  TRY(hp_pack(PARTS(bench), quantities, bench->count, &bench->options, &how, &container,
              bench->error));
  note(bench, container->value);
  note(bench, container->area);
  for (size_t i = 0; i < container->copy_count; i++)
    note_placement(bench, &container->copies[i].placement);
  hp_container_free(container);
  return HP_OK;
}

static hp_status square_of_one(Bench *bench) {
  TRY(add_hook(bench, 4));
  return contain(bench, HP_OBJECTIVE_SQUARE, 1, 0, NULL);
}

static hp_status box_of_two(Bench *bench) {
  TRY(add_hook(bench, 4));
  bench->options.tolerance = 0.05;
  return contain(bench, HP_OBJECTIVE_BOX, 2, 0, NULL);
}

static hp_status hull_of_three(Bench *bench) {
  TRY(add_oval(bench, 4, 2, 1));
  TRY(add_hook(bench, 4));
  return contain(bench, HP_OBJECTIVE_HULL, 2, 0.02, &(hp_copy){0});
}

static hp_status square_of_many(Bench *bench) {
  TRY(add_oval(bench, 5, 2, 1));
  return contain(bench, HP_OBJECTIVE_SQUARE, 32, 0.02, NULL);
}

/* ---- Patterns ---- */

static void note_pattern(Bench *bench, const hp_pattern *pattern) {
  note(bench, pattern->value);
  note(bench, pattern->vectors[0].x);
  note_placement(bench, &pattern->placements[pattern->up - 1]);
}

static hp_status repeat(Bench *bench, hp_repeat_options options) {
  options.size = sizeof options;
  bench->options.gap = 0.05;
  hp_repetition *result;
  TRY(hp_repeat(bench->parts[0], &bench->options, &options, &result, bench->error));
  note_pattern(bench, &result->best.pattern);
  note(bench, result->best.lower_bound);
  for (size_t i = 0; i < result->curve_count; i++)
    note(bench, result->curve[i].utilization[0]);
  hp_repetition_free(result);
  return HP_OK;
}

static hp_status coil_with_mirrors(Bench *bench) {
  TRY(add_oval(bench, 6, 1.5, 0.4));
  TRY(rule_parts(bench, "-4..4,176..184", true));
  return repeat(bench, (hp_repeat_options){.coil = true, .margin = 0.1, .effort = 0.001});
}

static hp_status coil_curve(Bench *bench) {
  TRY(add_plates(bench, 1));
  return repeat(bench, (hp_repeat_options){.up = 1, .coil = true, .curve = true});
}

static hp_status convex_lattices(Bench *bench) {
  TRY(add_oval(bench, 5, 2, 1));
  return repeat(bench, (hp_repeat_options){0});
}

static hp_status simplified_lattice(Bench *bench) {
  TRY(add_oval(bench, 56, 1.5, 0.9));
  return repeat(bench, (hp_repeat_options){.up = 1, .effort = 1e-4});
}

static hp_status pattern_list(Bench *bench) {
  TRY(add_oval(bench, 6, 1.5, 0.4));
  TRY(rule_parts(bench, "0", false));
  hp_pattern patterns[8];
  size_t count;
  TRY(hp_patterns(bench->parts[0], NULL, patterns, COUNT_OF(patterns), &count, bench->error));
  for (size_t i = 0; i < count; i++)
    note_pattern(bench, &patterns[i]);
  return HP_OK;
}

/* ---- Running ---- */

#define WORKLOAD(function) .name = #function, .run = function

static const Workload WORKLOADS[] = {
    {WORKLOAD(convex_pair)},
    {WORKLOAD(convex_pair_under_rules)},
    {WORKLOAD(convex_pair_by_the_paper)},
    {WORKLOAD(large_convex_pair), .threaded = true, .lengthy = true},
    {WORKLOAD(concave_pair)},
    {WORKLOAD(part_in_a_hole)},
    {WORKLOAD(long_concave_pair), .threaded = true, .lengthy = true},
    {WORKLOAD(matrix), .threaded = true},
    {WORKLOAD(convex_match), .threaded = true},
    {WORKLOAD(cancelled_match), .threaded = true},
    {WORKLOAD(concave_match), .threaded = true},
    {WORKLOAD(large_match), .threaded = true, .lengthy = true},
    {WORKLOAD(nest_on_a_roll), .threaded = true, .lengthy = true},
    {WORKLOAD(nest_on_sheets_and_a_remnant), .threaded = true, .lengthy = true},
    {WORKLOAD(nest_in_a_pattern), .threaded = true, .lengthy = true},
    {WORKLOAD(square_of_one)},
    {WORKLOAD(box_of_two), .lengthy = true},
    {WORKLOAD(hull_of_three), .threaded = true, .lengthy = true},
    {WORKLOAD(square_of_many), .threaded = true, .lengthy = true},
    {WORKLOAD(coil_with_mirrors)},
    {WORKLOAD(coil_curve)},
    {WORKLOAD(convex_lattices)},
    {WORKLOAD(simplified_lattice), .lengthy = true},
    {WORKLOAD(pattern_list)},
    {WORKLOAD(mosaic)},
    {WORKLOAD(profile), .threaded = true},
};

Outcome workload_run(const Workload *workload, int threads, hp_progress_fn *progress) {
  Outcome outcome = {0};
  Bench bench = {.options = HP_OPTIONS_INIT, .error = &outcome.error};
  bench.options.time_limit = INFINITY;
  bench.options.threads = threads;
  bench.options.progress = progress;
  outcome.status = workload->run(&bench);
  outcome.digest = bench.digest;
  hp_packing_free(bench.packing);
  for (size_t i = 0; i < bench.count; i++)
    hp_part_free(bench.parts[i]);
  return outcome;
}

int test_each_workload(void (*test)(void **state)) {
  struct CMUnitTest tests[COUNT_OF(WORKLOADS)];
  for (size_t i = 0; i < COUNT_OF(WORKLOADS); i++)
    tests[i] = (struct CMUnitTest){WORKLOADS[i].name, test, NULL, NULL, (void *)&WORKLOADS[i]};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
