/* Jobs whose least container is known, and random jobs whose answers and bounds must be sound. */
#include "base/memory.h"
#include "geometry/ring.h"
#include "support/check.h"
#include "support/pack_jobs.h"
#include "support/packed.h"

#include <string.h>

enum { OBJECTIVES = 4 };

static const Outline ELL = {6, 0, {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}};
static const char *const ANGLES[] = {NULL, "0", "0,180", "10..50,200", "-3..3,87..93", "33"};

/* Packs a job, frees it, and requires this value. */
static void packs_to(NestJob *job, hp_objective objective, double value, hp_proof proof) {
  hp_container *container = pack_job_solve(job, objective);
  assert_near(container->value, value, (proof == HP_PROOF_OPTIMAL ? 1e-9 : 1e-6) * value);
  assert_int_equal(container->proof, proof);
  hp_container_free(container);
  nest_job_free(job);
}

static Outline strewn(Random *random, Outline outline) {
  double angle = random_real(random, 0, 360), x = random_real(random, -500, 500);
  return outline_placed(&outline, (hp_placement){false, angle, {x, 80}});
}

static void add_random_part(Random *random, NestJob *job, uint64_t quantity) {
  Outline outline = outline_star(random, (size_t)random_int(random, 4, 9), 0.4, 1.5);
  const char *angles = ANGLES[random_int(random, 0, COUNT_OF(ANGLES) - 1)];
  nest_job_add(job, strewn(random, outline), quantity, angles, random_chance(random, 0.4));
}

/* ---- One copy, and two ---- */

TEST(no_allowed_angle_beats_the_container_of_one_copy) {
  Random random = {1};
  for (int round = 0; round < 120; round++) {
    NestJob job = nest_job(0);
    add_random_part(&random, &job, 1);
    hp_objective objective = round % 6 < OBJECTIVES ? round % 6 : round % 6 - 2;
    hp_container *container = pack_job_solve(&job, objective);
    assert_int_equal(container->proof, HP_PROOF_OPTIMAL);
    for (int i = 0; i < 1440; i++) {
      hp_copy probe = {0, {i % 2, (i - i % 2) / 4.0, {0, 0}}};
      if (placement_obeys(&probe.placement, &hp_part_describe(job.parts[0])->rules))
        assert_true(pack_job_measure(&job, objective, &probe, 1) >= container->value * (1 - 1e-9));
    }
    hp_container_free(container);
    nest_job_free(&job);
  }
}

TEST(a_long_bar_lies_across_its_square) {
  NestJob job = nest_job(0);
  nest_job_add(&job, outline_rectangle(3, 4, 10, 1), 1, NULL, false);
  packs_to(&job, HP_OBJECTIVE_SQUARE, 11 / M_SQRT2, HP_PROOF_OPTIMAL);
}

TEST(two_copies_in_a_hull_are_the_pair) {
  Random random = {2};
  NestJob job = nest_job(0);
  add_random_part(&random, &job, 1);
  add_random_part(&random, &job, 0);
  add_random_part(&random, &job, 1);
  job.options.gap = 0.1;
  hp_packing *pair;
  assert_int_equal(hp_pack_pair(job.parts[0], job.parts[2], &job.options, &pair, NULL), HP_OK);
  hp_container *container = pack_job_solve(&job, HP_OBJECTIVE_HULL);
  assert_true(container->value == pair->hull_area && container->lower_bound == pair->lower_bound);
  assert_true(container->copies[1].placement.angle == pair->placements[1].angle);
  hp_packing_free(pair);
  hp_container_free(container);
  nest_job_free(&job);
}

/* With a speck beside them, two parts go to the search for many, which shares no code with the
 * proof. The speck cannot make their container smaller. */
TEST(the_search_for_many_does_not_beat_the_proof_for_two) {
  Random random = {3};
  for (int round = 0; round < 3 * OBJECTIVES; round++) {
    NestJob job = nest_job(0.04);
    add_random_part(&random, &job, 1);
    add_random_part(&random, &job, 1);
    job.options.gap = round % 3 ? 0 : 0.05;
    hp_container *two = pack_job_solve(&job, round % OBJECTIVES);
    assert_int_not_equal(two->proof, HP_PROOF_STOPPED);
    nest_job_add(&job, outline_rectangle(0, 0, 0.02, 0.02), 1, NULL, false);
    hp_container *three = pack_job_solve(&job, round % OBJECTIVES);
    assert_true(three->value >= two->lower_bound * (1 - 1e-9));
    assert_true(three->value <= two->value * 1.05);
    hp_container_free(two);
    hp_container_free(three);
    nest_job_free(&job);
  }
}

/* ---- Known answers ---- */

TEST(a_jigsaw_is_put_together_and_proved) {
  const Outline pieces[] = {OUTLINE({0, 0}, {4.1, 0}, {3.3, 1.7}, {4.6, 3.2}, {2.2, 2.6}, {0, 3.9}),
                            OUTLINE({4.1, 0}, {9, 0}, {9, 2.3}, {6.9, 3.5}, {4.6, 3.2}, {3.3, 1.7}),
                            OUTLINE({9, 2.3}, {9, 7}, {5.7, 7}, {6.1, 5.1}, {4.6, 3.2}, {6.9, 3.5}),
                            OUTLINE({5.7, 7}, {2.9, 7}, {2.2, 2.6}, {4.6, 3.2}, {6.1, 5.1}),
                            OUTLINE({2.9, 7}, {0, 7}, {0, 3.9}, {2.2, 2.6})};
  Random random = {4};
  for (int round = 0; round < 4; round++) {
    NestJob job = nest_job(1);
    bool mirror = round >= 2;
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
      Outline piece = outline_placed(&pieces[i], (hp_placement){.mirror = mirror && i % 2});
      nest_job_add(&job, strewn(&random, piece), 1, NULL, mirror);
    }
    packs_to(&job, round % 2 ? HP_OBJECTIVE_BOX : HP_OBJECTIVE_HULL, 63, HP_PROOF_OPTIMAL);
  }
}

TEST(five_squares_take_the_known_square) {
  NestJob job = nest_job(0.3);
  nest_job_add(&job, outline_rectangle(0, 0, 1, 1), 5, NULL, false);
  packs_to(&job, HP_OBJECTIVE_SQUARE, 2 + M_SQRT1_2, HP_PROOF_STOPPED);
}

TEST(squares_keep_the_gap) {
  NestJob job = nest_job(0.05);
  nest_job_add(&job, outline_rectangle(0, 0, 1, 1), 9, "0", false);
  job.options.gap = 0.25;
  packs_to(&job, HP_OBJECTIVE_SQUARE, 3.5, HP_PROOF_STOPPED);
}

TEST(many_copies_fill_their_square) {
  NestJob job = nest_job(2);
  nest_job_add(&job, outline_rectangle(0, 0, 2, 1), 50, "0,90", false);
  packs_to(&job, HP_OBJECTIVE_SQUARE, 10, HP_PROOF_OPTIMAL);
}

TEST(an_answer_that_all_but_meets_its_bound_is_within_tolerance) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 1, 1), 4, "0", false);
  job.options.gap = 1e-3;
  packs_to(&job, HP_OBJECTIVE_SQUARE, 2.001, HP_PROOF_WITHIN_TOLERANCE);
}

TEST(parts_go_in_a_hole_unless_that_is_forbidden) {
  for (int forbid = 0; forbid < 2; forbid++) {
    NestJob job = nest_job(0.3);
    Outline window = outline_rectangle(1, 1, 6, 3);
    nest_job_add(&job, outline_with_hole(outline_rectangle(0, 0, 8, 5), &window), 1, NULL, false);
    nest_job_add(&job, outline_rectangle(0, 0, 5, 1), 2, NULL, false);
    job.options.forbid_holes = forbid;
    packs_to(&job, HP_OBJECTIVE_BOX, forbid ? 50 : 40, HP_PROOF_OPTIMAL);
  }
}

TEST(the_least_perimeter_of_many_is_rounder_than_a_square) {
  Random random = {5};
  NestJob job = nest_job(0.5);
  nest_job_add(&job, outline_star(&random, 7, 0.8, 1), 20, NULL, false);
  nest_job_add(&job, outline_star(&random, 5, 0.4, 0.6), 16, NULL, false);
  hp_container *container = pack_job_solve(&job, HP_OBJECTIVE_PERIMETER);
  assert_true(container->value < 3.8 * sqrt(container->area));
  assert_true(container->parts_area > 0.75 * container->area);
  hp_container_free(container);
  nest_job_free(&job);
}

/* ---- Any job ---- */

TEST(random_jobs_are_sound_and_their_bounds_hold_for_other_seeds) {
  Random random = {6};
  for (int round = 0; round < 6 * OBJECTIVES; round++) {
    NestJob job = nest_job(0.01);
    for (int kinds = random_int(&random, 1, 3); kinds > 0; kinds--)
      add_random_part(&random, &job, (uint64_t)random_int(&random, 3, 4));
    job.options.gap = round % 3 ? 0 : random_real(&random, 0, 2);
    job.options.convex = round % 5 == 0;
    hp_container *first = pack_job_solve(&job, round % OBJECTIVES);
    job.nest_options.seed = 2;
    hp_container *second = pack_job_solve(&job, round % OBJECTIVES);
    /* A bound that passed an answer would have been cut down to it. */
    assert_true(first->lower_bound < second->value && second->lower_bound < first->value);
    hp_container_free(first);
    hp_container_free(second);
    nest_job_free(&job);
  }
}

TEST(an_effort_gives_one_answer_on_any_number_of_threads) {
  for (int many = 0; many < 2; many++) {
    Random random = {7};
    NestJob job = nest_job(0.06);
    nest_job_add(&job, ELL, many ? 20 : 3, NULL, false);
    add_random_part(&random, &job, many ? 15 : 2);
    hp_container *alone = pack_job_solve(&job, HP_OBJECTIVE_HULL);
    job.options.threads = 3;
    hp_container *shared = pack_job_solve(&job, HP_OBJECTIVE_HULL);
    assert_int_equal(alone->ring.count, shared->ring.count);
    assert_memory_equal(alone->ring.points, shared->ring.points, alone->ring.count * sizeof(Vec));
    hp_container_free(alone);
    hp_container_free(shared);
    nest_job_free(&job);
  }
}

static bool stop_at_once(const hp_progress *progress, void *calls) {
  assert_true(progress->lower_bound <= progress->hull_area);
  ++*(int *)calls;
  return false;
}

TEST(a_search_that_is_stopped_gives_a_valid_answer) {
  for (int by_clock = 0; by_clock < 2; by_clock++) {
    int calls = 0;
    NestJob job = nest_job(1e6);
    nest_job_add(&job, ELL, 43, NULL, false);
    job.options.time_limit = by_clock ? 1e-9 : INFINITY;
    job.options.progress = by_clock ? NULL : stop_at_once;
    job.options.user = &calls;
    hp_container *container = pack_job_solve(&job, HP_OBJECTIVE_PERIMETER);
    assert_int_equal(container->proof, HP_PROOF_STOPPED);
    assert_int_equal(calls, !by_clock);
    hp_container_free(container);
    nest_job_free(&job);
  }
}

static void is_refused(const NestJob *job, int objective, hp_status status, const char *words) {
  hp_container *container;
  hp_error error;
  assert_int_equal(pack_job_try(job, (hp_objective)objective, &container, &error), status);
  assert_null(container);
  assert_non_null(strstr(error.message, words));
}

TEST(bad_calls_are_refused) {
  NestJob job = nest_job(1);
  nest_job_add(&job, ELL, 0, NULL, false);
  is_refused(&job, 0, HP_ERROR_ARGUMENT, "at least one copy");
  job.quantities[0] = 3;
  is_refused(&job, OBJECTIVES, HP_ERROR_ARGUMENT, "objective");
  nest_job_add(&job, ELL, UINT64_MAX, NULL, false);
  is_refused(&job, 0, HP_ERROR_LIMIT, "nest");
  job.nest_options.effort = NAN;
  is_refused(&job, 0, HP_ERROR_ARGUMENT, "effort");
  nest_job_free(&job);
}

/* ---- Starts ---- */

static hp_sheet start_of(const hp_container *container) {
  return (hp_sheet){.copies = container->copies, .copy_count = container->copy_count};
}

TEST(a_search_with_no_time_is_as_good_as_its_start) {
  static const uint64_t QUANTITIES[] = {1, 2, 4, 33};
  for (size_t round = 0; round < OBJECTIVES * COUNT_OF(QUANTITIES); round++) {
    hp_objective objective = (hp_objective)(round % OBJECTIVES);
    NestJob job = nest_job(0.01);
    nest_job_add(&job, ELL, QUANTITIES[round / OBJECTIVES], NULL, true);
    job.options.gap = round % 3 ? 0 : 0.1;
    job.options.tolerance = 0.05;
    hp_container *first = pack_job_solve(&job, objective);
    hp_sheet start = start_of(first);
    job.nest_options.start = &start;
    job.options.time_limit = 1e-9;
    hp_container *second = pack_job_solve(&job, objective);
    assert_true(second->value <= first->value * (1 + 1e-10));
    hp_container_free(first);
    hp_container_free(second);
    nest_job_free(&job);
  }
}

TEST(a_start_gains_and_loses_copies_to_meet_the_quantities) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, ELL, 5, NULL, false);
  hp_container *five = pack_job_solve(&job, HP_OBJECTIVE_HULL);
  hp_sheet start = start_of(five);
  job.nest_options.start = &start;
  job.options.time_limit = 1e-9;
  for (job.quantities[0] = 1; job.quantities[0] <= 7; job.quantities[0]++) {
    hp_container *other = pack_job_solve(&job, HP_OBJECTIVE_HULL);
    assert_true(job.quantities[0] > 5 || other->value <= five->value * (1 + 1e-10));
    hp_container_free(other);
  }
  hp_container_free(five);
  nest_job_free(&job);
}

TEST(a_bad_start_is_refused) {
  static const struct {
    hp_copy second;
    const char *words;
  } CASES[] = {
      {{0, {false, 0, {0.5, 0}}}, "overlap"},         {{0, {false, 45, {50, 0}}}, "rules forbid"},
      {{0, {true, 0, {50, 0}}}, "rules forbid"},      {{1, {false, 0, {50, 0}}}, "not in the job"},
      {{0, {false, NAN, {50, 0}}}, "not finite"},     {{0, {false, 0, {0, NAN}}}, "not finite"},
      {{0, {false, 0, {INFINITY, 0}}}, "not finite"},
  };
  NestJob job = nest_job(0.01);
  nest_job_add(&job, ELL, 1, "0,180", false);
  for (; job.quantities[0] <= 3; job.quantities[0]++)
    for (size_t i = 0; i < 2 * COUNT_OF(CASES); i++) {
      hp_copy copies[2] = {0};
      copies[i % 2] = CASES[i / 2].second;
      job.nest_options.start = &(hp_sheet){.copies = copies, .copy_count = 2};
      is_refused(&job, HP_OBJECTIVE_BOX, HP_ERROR_ARGUMENT, CASES[i / 2].words);
    }
  hp_copy far_away[] = {{0, {false, 0, {1e15, 0}}}, {0, {false, 0, {1e15 + 0.5, 0}}}};
  job.nest_options.start = &(hp_sheet){.copies = far_away, .copy_count = 2};
  is_refused(&job, HP_OBJECTIVE_BOX, HP_ERROR_ARGUMENT, "the pack to start from");
  job.nest_options.start = &(hp_sheet){.copy_count = 2};
  is_refused(&job, HP_OBJECTIVE_BOX, HP_ERROR_ARGUMENT, "no copies");
  nest_job_free(&job);
}

TEST(options_that_end_before_the_start_have_none) {
  NestJob job = nest_job(1);
  nest_job_add(&job, ELL, 3, NULL, false);
  hp_pack_options how = {offsetof(hp_pack_options, start), .effort = 0.01, .start_count = 9};
  hp_container *container;
  assert_int_equal(
      hp_pack((const hp_part *const *)job.parts, job.quantities, 1, NULL, &how, &container, NULL),
      HP_OK);
  hp_container_free(container);
  nest_job_free(&job);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_allowed_angle_beats_the_container_of_one_copy),
      cmocka_unit_test(a_long_bar_lies_across_its_square),
      cmocka_unit_test(two_copies_in_a_hull_are_the_pair),
      cmocka_unit_test(the_search_for_many_does_not_beat_the_proof_for_two),
      cmocka_unit_test(a_jigsaw_is_put_together_and_proved),
      cmocka_unit_test(five_squares_take_the_known_square),
      cmocka_unit_test(squares_keep_the_gap),
      cmocka_unit_test(many_copies_fill_their_square),
      cmocka_unit_test(an_answer_that_all_but_meets_its_bound_is_within_tolerance),
      cmocka_unit_test(parts_go_in_a_hole_unless_that_is_forbidden),
      cmocka_unit_test(the_least_perimeter_of_many_is_rounder_than_a_square),
      cmocka_unit_test(random_jobs_are_sound_and_their_bounds_hold_for_other_seeds),
      cmocka_unit_test(an_effort_gives_one_answer_on_any_number_of_threads),
      cmocka_unit_test(a_search_that_is_stopped_gives_a_valid_answer),
      cmocka_unit_test(bad_calls_are_refused),
      cmocka_unit_test(a_search_with_no_time_is_as_good_as_its_start),
      cmocka_unit_test(a_start_gains_and_loses_copies_to_meet_the_quantities),
      cmocka_unit_test(a_bad_start_is_refused),
      cmocka_unit_test(options_that_end_before_the_start_have_none),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
