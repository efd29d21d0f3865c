/* The nester's parts, each against something plainer. */
#include "nest/exact/check.h"
#include "nest/exact/compact.h"
#include "nest/search/shrink.h"
#include "support/check.h"
#include "support/nest_jobs.h"

#include <string.h>

/* A window of a roll, with copies strewn at random, so that many overlap. */
typedef struct Strewn {
  NestJob job;
  Nesting nesting;
  Window window;
} Strewn;

static void strew(Strewn *strewn, uint64_t seed, double gap, double length) {
  Random random = {seed};
  NestJob *job = &strewn->job;
  *job = nest_job(1);
  Outline hole = outline_star(&random, 5, 0.9, 1.2);
  nest_job_add(job, outline_with_hole(outline_star(&random, 12, 1.6, 2), &hole), 3, NULL, true);
  nest_job_add(job, outline_star(&random, 9, 0.3, 1), 9, NULL, true);
  nest_job_add(job, outline_star(&random, 40, 0.6, 0.6), 6, "0,90", false);
  nest_job_add_sheet(job, INFINITY, 8, 0);
  job->options.gap = gap;
  Nesting *nesting = &strewn->nesting;
  assert_int_equal(nesting_init(nesting, (const hp_part *const *)job->parts, job->quantities, 3,
                                job->stocks, 1, &job->options, 0, NULL, NULL),
                   HP_OK);
  Sheet sheet = {0};
  for (int kind = 0; kind < 3; kind++)
    for (uint64_t i = 0; i < job->quantities[kind]; i++) {
      Vec at = {random_real(&random, 2.5, length - 2.5), random_real(&random, 2.5, 5.5)};
      Copy copy = {kind, rotation_random(nesting->kinds[kind].rules, &random),
                   vec_scale(at, nesting->scale)};
      assert_true(LIST_PUSH(&sheet.copies, copy));
    }
  strewn->window = (Window){0};
  assert_true(window_cut(&strewn->window, nesting, &sheet, 0, length * nesting->scale));
  free(sheet.copies.items);
}

static void strewn_free(Strewn *strewn) {
  window_free(&strewn->window);
  nesting_free(&strewn->nesting);
  nest_job_free(&strewn->job);
}

static Outline outline_of(const Strewn *strewn, size_t index) {
  const Copy *copy = &strewn->window.copies.items[index];
  const hp_part_info *info = hp_part_describe(strewn->job.parts[copy->kind]);
  Box box = ring_box(info->hull);
  Vec shift = vec_sub(vec_scale(copy->shift, 1 / strewn->nesting.scale),
                      rotation_apply(&copy->rotation, vec_lerp(box.low, box.high, 0.5)));
  return outline_placed(&strewn->job.outlines[copy->kind],
                        (hp_placement){copy->rotation.flip, copy->rotation.degrees, shift});
}

static bool is_listed(const Arena *arena, int a, int b) {
  for (size_t i = 0; i < arena->overlaps.count; i++)
    if (arena->overlaps.items[i].a == a && arena->overlaps.items[i].b == b)
      return true;
  return false;
}

TEST(the_arena_sees_the_overlaps_that_plain_geometry_sees) {
  int overlaps = 0;
  for (uint64_t seed = 0; seed < 10; seed++) {
    Strewn strewn;
    double gap = seed % 2 ? 0.2 : 0;
    strew(&strewn, seed, gap, 14);
    Arena arena = {0};
    arena_load(&arena, &strewn.nesting, &strewn.window, DETAIL_FINE);
    for (int a = 0; a < arena.copies.count; a++)
      for (int b = a + 1; b < arena.copies.count; b++) {
        Outline first = outline_of(&strewn, (size_t)a), second = outline_of(&strewn, (size_t)b);
        bool listed = is_listed(&arena, a, b);
        assert_true(listed == outlines_clash(&first, &second, listed ? gap + 0.02 : gap, 1e-4));
        overlaps += listed;
      }
    arena_free(&arena);
    strewn_free(&strewn);
  }
  assert_true(overlaps > 100);
}

static void shrink(Strewn *strewn, Shrinker *shrinker) {
  shrinker->arena.random = (Random){9};
  shrinker_load(shrinker, &strewn->nesting, &strewn->window, DETAIL_COARSE, 0.01);
  shrinker_run(shrinker, &(ShrinkStyle){.least_step = 0.005, .patience = 20, .explores = true},
               5000000);
  assert_true(shrinker->improved);
  arena_unload(&shrinker->arena, &shrinker->best, &strewn->window);
}

TEST(every_instruction_set_gives_the_same_bits) {
  if (lanes_available() == LANES_PORTABLE)
    skip(); /* there is nothing to compare with */
  Strewn strewn[3];
  for (LaneSet lanes = LANES_PORTABLE; lanes <= lanes_available(); lanes++) {
    Shrinker shrinker = {0};
    strew(&strewn[lanes], 1, 0.1, 14);
    strewn[lanes].nesting.lanes = lanes;
    shrink(&strewn[lanes], &shrinker);
    shrinker_free(&shrinker);
    for (size_t i = 0; i < strewn[0].window.copies.count; i++) {
      const Copy *own = &strewn[lanes].window.copies.items[i],
                 *portable = &strewn[0].window.copies.items[i];
      assert_true(vec_equal(own->shift, portable->shift) &&
                  rotations_equal(&own->rotation, &portable->rotation));
    }
  }
  for (LaneSet lanes = LANES_PORTABLE; lanes <= lanes_available(); lanes++)
    strewn_free(&strewn[lanes]);
}

TEST(compaction_shortens_what_the_search_leaves_and_passes_the_check) {
  for (uint64_t seed = 0; seed < 4; seed++) {
    Strewn strewn;
    strew(&strewn, seed, seed % 2 ? 0.1 : 0, 14);
    assert_int_equal(check_window(&strewn.nesting, &strewn.window), FAULT_COLLISION);
    Shrinker shrinker = {0};
    Compactor compactor = {0};
    Deadline never;
    deadline_start(&never, INFINITY, NULL, NULL);
    shrink(&strewn, &shrinker);
    assert_true(compact_settle(&compactor, &strewn.nesting, &strewn.window));
    assert_int_equal(check_window(&strewn.nesting, &strewn.window), FAULT_NONE);
    double settled = strewn.window.walls.high.x;
    assert_true(compact_fully(&compactor, &strewn.nesting, &strewn.window, 8, &never));
    assert_int_equal(check_window(&strewn.nesting, &strewn.window), FAULT_NONE);
    assert_true(strewn.window.walls.high.x < settled);
    compactor_free(&compactor);
    shrinker_free(&shrinker);
    strewn_free(&strewn);
  }
}

/* Each variable is at least 0.1 above the one before, and the last is to be least. */
TEST(a_linear_program_is_solved_or_found_to_have_no_solution) {
  SparseProgram program = {0};
  for (int count = 20; count <= 22; count++) {
    program_clear(&program);
    for (int i = 0; i < count; i++) {
      program_add_variable(&program, -1, 1, i == count - 1);
      if (i > 0)
        program_add(&program, &(Constraint){2, {i, i - 1}, {1, -1}, -0.1});
    }
    assert_int_equal(program_solve(&program, 1e-10, 1e-8), count <= 21);
    if (count <= 21)
      assert_near(program.x[count - 1], -1 + 0.1 * (count - 1), 1e-7);
  }
  program_free(&program);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_arena_sees_the_overlaps_that_plain_geometry_sees),
      cmocka_unit_test(every_instruction_set_gives_the_same_bits),
      cmocka_unit_test(compaction_shortens_what_the_search_leaves_and_passes_the_check),
      cmocka_unit_test(a_linear_program_is_solved_or_found_to_have_no_solution),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
