/* How hp_nest is called: refusals, progress, cancelling, and a start from an earlier layout. */
#include "support/check.h"
#include "support/nest_jobs.h"

#include <string.h>

static NestJob stars_on(double length, uint64_t count, double effort) {
  Random random = {5};
  NestJob job = nest_job(effort);
  for (int i = 0; i < 4; i++)
    nest_job_add(&job, outline_star(&random, 7, 0.5, 1), 4, i % 2 ? "0,180" : NULL, false);
  job.options.gap = 0.05;
  nest_job_add_sheet(&job, length, 4, count);
  return job;
}

static void expect_refusal(NestJob *job, hp_status status, const char *words) {
  hp_layout *layout;
  hp_error error;
  assert_int_equal(nest_job_try(job, &layout, &error), status);
  assert_null(layout);
  if (!strstr(error.message, words))
    fail_msg("'%s' does not say '%s'", error.message, words);
  nest_job_free(job);
}

TEST(bad_jobs_are_refused_with_their_cause) {
  NestJob job = stars_on(0, 0, 1);
  expect_refusal(&job, HP_ERROR_ARGUMENT, "no area");
  job = stars_on(NAN, 0, 1);
  expect_refusal(&job, HP_ERROR_ARGUMENT, "no area");
  job = stars_on(9, 0, 1);
  job.nest_options.margin = 2;
  expect_refusal(&job, HP_ERROR_ARGUMENT, "margin leaves nothing");
  job = stars_on(0.5, 0, 1);
  expect_refusal(&job, HP_ERROR_ARGUMENT, "part 0 fits no stock");
  job = stars_on(INFINITY, 0, 1);
  nest_job_add_sheet(&job, 5, 5, 0);
  expect_refusal(&job, HP_ERROR_ARGUMENT, "only stock");
  job = stars_on(9, 0, 1);
  job.quantities[0] = HP_MAX_COPIES;
  expect_refusal(&job, HP_ERROR_LIMIT, "1000000 copies");
  job = stars_on(9, 0, -1);
  expect_refusal(&job, HP_ERROR_ARGUMENT, "effort");
}

TEST(a_part_fits_by_its_rules_and_the_margin) {
  NestJob job = nest_job(1);
  nest_job_add(&job, outline_rectangle(0, 0, 2, 9), 1, "0,180", false);
  nest_job_add(&job, outline_rectangle(0, 0, 2, 9), 1, "80..100", false);
  hp_stock sheet = {10, 3, NULL, 0};
  bool fits;
  for (int i = 0; i < 4; i++) {
    assert_int_equal(hp_part_fits(job.parts[i % 2], &sheet, 1, i < 2 ? 0.5 : 0.501, &fits, NULL),
                     HP_OK);
    assert_int_equal(fits, i == 1);
  }
  nest_job_free(&job);
}

TEST(a_job_of_no_copies_takes_no_stock) {
  NestJob job = stars_on(INFINITY, 0, 1);
  memset(job.quantities, 0, sizeof job.quantities);
  hp_layout *layout = nest_job_solve(&job);
  assert_int_equal(layout->sheet_count, 0);
  assert_near(layout->value, 0, 0);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(like_parts_keep_their_own_quantities) {
  NestJob job = nest_job(0.01);
  for (int i = 0; i < 3; i++)
    nest_job_add(&job, outline_rectangle(10 * i, -7 * i, 2, 1), 21 + 6 * (uint64_t)i, "0", false);
  nest_job_add_sheet(&job, 4, 2, 0);
  hp_layout *layout = nest_job_solve(&job);
  assert_near(layout->value, 21, 0);
  hp_layout_free(layout);
  nest_job_free(&job);
}

typedef struct Listener {
  const NestJob *job;
  int calls;
  double value;
} Listener;

static bool listen_thrice(const hp_layout *best, void *user) {
  Listener *listener = user;
  nest_job_check(listener->job, best);
  assert_true(best->value <= listener->value);
  listener->value = best->value;
  return ++listener->calls < 3;
}

TEST(progress_has_sound_layouts_and_can_stop_the_search) {
  NestJob job = stars_on(INFINITY, 0, 1e6);
  Listener listener = {&job, 0, INFINITY};
  job.nest_options.progress = listen_thrice;
  job.nest_options.user = &listener;
  hp_layout *layout = nest_job_solve(&job);
  assert_int_equal(listener.calls, 3);
  assert_true(layout->value <= listener.value);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(a_tolerance_ends_the_search) {
  NestJob job = stars_on(INFINITY, 0, 1e6);
  job.options.tolerance = 0.7;
  hp_layout *layout = nest_job_solve(&job);
  assert_int_equal(layout->proof, HP_PROOF_WITHIN_TOLERANCE);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(the_search_improves_on_the_first_answer_and_on_an_earlier_layout) {
  NestJob job = stars_on(INFINITY, 0, 1e-9);
  hp_layout *first = nest_job_solve(&job);
  job.nest_options.start = first->sheets;
  job.nest_options.start_count = first->sheet_count;
  job.nest_options.effort = 0.1;
  hp_layout *second = nest_job_solve(&job);
  assert_true(second->value < 0.95 * first->value);
  job.nest_options.start = second->sheets;
  job.nest_options.effort = 1e-9;
  hp_layout *third = nest_job_solve(&job);
  assert_true(third->value <= second->value * (1 + 1e-12));
  hp_layout_free(first);
  hp_layout_free(second);
  hp_layout_free(third);
  nest_job_free(&job);
}

TEST(a_start_is_brought_to_the_quantities_or_refused) {
  for (int roll = 0; roll < 2; roll++) {
    NestJob job = stars_on(roll ? INFINITY : 5, 0, 0.005);
    hp_layout *earlier = nest_job_solve(&job);
    job.nest_options.start = earlier->sheets;
    job.nest_options.start_count = earlier->sheet_count;
    job.quantities[0] = 0;
    job.quantities[1] = 2;
    job.quantities[2] = 9;
    hp_layout_free(nest_job_solve(&job));
    job.options.gap = 0.5;
    expect_refusal(&job, HP_ERROR_ARGUMENT, "closer than the gap");
    hp_layout_free(earlier);
  }
}

TEST(a_long_roll_of_exact_contacts_is_taken_as_a_start) {
  NestJob job = nest_job(1e-9);
  nest_job_add(&job, outline_rectangle(0, 0, 10.1, 10.1), 100000, "0", false);
  nest_job_add_sheet(&job, INFINITY, 10.1, 0);
  hp_layout *first, *second;
  assert_int_equal(nest_job_try(&job, &first, NULL), HP_OK);
  job.nest_options.start = first->sheets;
  job.nest_options.start_count = 1;
  assert_int_equal(nest_job_try(&job, &second, NULL), HP_OK);
  assert_near(second->value, 1010000, 1e-3);
  hp_layout_free(first);
  hp_layout_free(second);
  nest_job_free(&job);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bad_jobs_are_refused_with_their_cause),
      cmocka_unit_test(a_part_fits_by_its_rules_and_the_margin),
      cmocka_unit_test(a_job_of_no_copies_takes_no_stock),
      cmocka_unit_test(like_parts_keep_their_own_quantities),
      cmocka_unit_test(progress_has_sound_layouts_and_can_stop_the_search),
      cmocka_unit_test(a_tolerance_ends_the_search),
      cmocka_unit_test(the_search_improves_on_the_first_answer_and_on_an_earlier_layout),
      cmocka_unit_test(a_start_is_brought_to_the_quantities_or_refused),
      cmocka_unit_test(a_long_roll_of_exact_contacts_is_taken_as_a_start),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
