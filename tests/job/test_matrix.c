/* Streams of rows: their order, slices, threads and cancelling. */
#include "base/memory.h"
#include "support/check.h"
#include "support/jobs.h"

#include <pthread.h>

enum { MOST_PARTS = 300 };

typedef struct Run {
  LIST_OF(hp_row) rows;
  size_t refuse_from; /* if not 0, the count of rows at which to say no */
  pthread_t caller;
  bool strayed; /* a callback ran on another thread */
} Run;

static bool collect(const hp_row *rows, size_t count, void *user) {
  Run *run = user;
  run->strayed |= !pthread_equal(pthread_self(), run->caller);
  for (size_t i = 0; i < count; i++)
    if (!LIST_PUSH(&run->rows, rows[i]))
      return false;
  return run->refuse_from == 0 || run->rows.count < run->refuse_from;
}

static hp_part *parts[MOST_PARTS];
#define PARTS ((const hp_part *const *)parts)

/* All but the first few are held at one angle, so that pairs are quick and unequal. */
static int make_parts(void **state) {
  (void)state;
  Random random = {1};
  hp_rules rules = {sizeof rules, &(hp_angle_range){0, 0}, 1, false, 0};
  for (size_t i = 0; i < MOST_PARTS; i++) {
    hp_part *part = random_plate(&random);
    rules.angle_count = i >= 4;
    assert_int_equal(hp_part_with_rules(part, &rules, &parts[i], NULL), HP_OK);
    hp_part_free(part);
  }
  return 0;
}

static int free_parts(void **state) {
  (void)state;
  for (size_t i = 0; i < MOST_PARTS; i++)
    hp_part_free(parts[i]);
  return 0;
}

static Run run_matrix(size_t count, const hp_slice *slice, int threads) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = threads;
  Run run = {.caller = pthread_self()};
  assert_int_equal(hp_matrix(PARTS, count, slice, &options, collect, &run, NULL), HP_OK);
  assert_false(run.strayed);
  return run;
}

static void assert_same_placements(const hp_placement *p, const hp_placement *q) {
  for (int i = 0; i < 2; i++)
    assert_true(p[i].mirror == q[i].mirror && p[i].angle == q[i].angle &&
                p[i].translation.x == q[i].translation.x &&
                p[i].translation.y == q[i].translation.y);
}

static void assert_same_row(const hp_row *p, const hp_row *q) {
  assert_true(p->a == q->a && p->b == q->b && p->proof == q->proof &&
              p->hull_area == q->hull_area && p->lower_bound == q->lower_bound);
  assert_same_placements(p->placements, q->placements);
}

TEST(rows_are_the_pairs_in_order) {
  Run run = run_matrix(9, NULL, 2);
  assert_int_equal(run.rows.count, hp_matrix_size(9));
  size_t index = 0;
  for (size_t a = 0; a < 9; a++)
    for (size_t b = a; b < 9; b++, index++) {
      const hp_row *row = &run.rows.items[index];
      assert_true(row->a == a && row->b == b && hp_matrix_index(9, a, b) == index);
      hp_packing *packing;
      assert_int_equal(hp_pack_pair(parts[a], parts[b], NULL, &packing, NULL), HP_OK);
      assert_true(row->hull_area == packing->hull_area && row->parts_area == packing->parts_area);
      assert_same_placements(row->placements, packing->placements);
      hp_packing_free(packing);
    }
  free(run.rows.items);
}

/* There are more rows than the window holds. */
TEST(any_number_of_threads_gives_the_same_rows) {
  Run alone = run_matrix(MOST_PARTS, NULL, 1);
  Run many = run_matrix(MOST_PARTS, NULL, 5);
  assert_int_equal(many.rows.count, hp_matrix_size(MOST_PARTS));
  for (size_t i = 0; i < many.rows.count; i++) {
    const hp_row *row = &many.rows.items[i];
    assert_int_equal(hp_matrix_index(MOST_PARTS, row->a, row->b), i);
    assert_same_row(row, &alone.rows.items[i]);
  }
  free(alone.rows.items);
  free(many.rows.items);
}

TEST(slices_are_parts_of_the_whole) {
  Run whole = run_matrix(12, NULL, 1);
  const hp_slice slices[] = {{0, 78, 3},  {2, UINT64_MAX, 7}, {10, 30, 1},        {77, 78, 1},
                             {78, 99, 1}, {5, 2, 1},          {3, 78, UINT64_MAX}};
  const size_t sizes[] = {26, 11, 20, 1, 0, 0, 1};
  for (size_t i = 0; i < COUNT_OF(slices); i++) {
    Run run = run_matrix(12, &slices[i], 3);
    assert_int_equal(run.rows.count, sizes[i]);
    for (size_t k = 0; k < run.rows.count; k++)
      assert_same_row(&run.rows.items[k], &whole.rows.items[slices[i].first + k * slices[i].step]);
    free(run.rows.items);
  }
  free(whole.rows.items);
}

TEST(a_list_of_pairs_keeps_its_order) {
  const hp_request requests[] = {{.a = 7, .b = 2}, {.a = 0, .b = 0}, {.a = 7, .b = 2}};
  Run run = {.caller = pthread_self()};
  assert_int_equal(hp_pack_pairs(PARTS, 8, requests, 3, NULL, collect, &run, NULL), HP_OK);
  assert_int_equal(run.rows.count, 3);
  assert_true(run.rows.items[0].a == 7 && run.rows.items[0].b == 2 && run.rows.items[1].b == 0);
  assert_same_row(&run.rows.items[0], &run.rows.items[2]);
  free(run.rows.items);
}

TEST(a_taker_that_refuses_gets_no_more) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 3;
  Run run = {.caller = pthread_self(), .refuse_from = 1000};
  assert_int_equal(hp_matrix(PARTS, MOST_PARTS, NULL, &options, collect, &run, NULL),
                   HP_ERROR_CANCELLED);
  assert_in_range(run.rows.count, 1000, 1100);
  free(run.rows.items);
}

static bool stop(const hp_progress *progress, void *total) {
  *(uint64_t *)total = progress->total;
  return false;
}

TEST(a_cancelled_run_has_given_only_whole_rows_in_order) {
  uint64_t total = 0;
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 4;
  options.progress = stop;
  options.user = &total;
  Run run = {.caller = pthread_self()};
  assert_int_equal(hp_matrix(PARTS, MOST_PARTS, NULL, &options, collect, &run, NULL),
                   HP_ERROR_CANCELLED);
  assert_int_equal(total, hp_matrix_size(MOST_PARTS));
  for (size_t i = 0; i < run.rows.count; i++) {
    const hp_row *row = &run.rows.items[i];
    assert_true(hp_matrix_index(MOST_PARTS, row->a, row->b) == i && row->proof == HP_PROOF_OPTIMAL);
  }
  free(run.rows.items);
}

TEST(bad_arguments_are_refused) {
  Run run = {0};
  const hp_part *with_null[] = {parts[0], NULL};
  assert_int_equal(hp_matrix(with_null, 2, NULL, NULL, collect, &run, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_matrix(PARTS, 2, NULL, NULL, NULL, NULL, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_matrix(PARTS, 2, &(hp_slice){0, 3, 0}, NULL, collect, &run, NULL),
                   HP_ERROR_ARGUMENT);
  const hp_request requests[] = {{.b = 2}, {.tolerance = NAN}, {.cutoff = -1}};
  for (size_t i = 0; i < COUNT_OF(requests); i++)
    assert_int_equal(hp_pack_pairs(PARTS, 2, &requests[i], 1, NULL, collect, &run, NULL),
                     HP_ERROR_ARGUMENT);
  assert_int_equal(hp_matrix(NULL, 0, NULL, NULL, collect, &run, NULL), HP_OK);
  assert_int_equal(run.rows.count, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rows_are_the_pairs_in_order),
      cmocka_unit_test(any_number_of_threads_gives_the_same_rows),
      cmocka_unit_test(slices_are_parts_of_the_whole),
      cmocka_unit_test(a_list_of_pairs_keeps_its_order),
      cmocka_unit_test(a_taker_that_refuses_gets_no_more),
      cmocka_unit_test(a_cancelled_run_has_given_only_whole_rows_in_order),
      cmocka_unit_test(bad_arguments_are_refused),
  };
  return cmocka_run_group_tests(tests, make_parts, free_parts);
}
