/* Matching by bounds. The pairs' areas are made up, and a grudging solver tells no more of them
 * than it is asked, so any hole in the reasoning shows against the best split of the true areas. */
#include "support/check.h"
#include "support/jobs.h"

typedef struct World {
  SmallJob truth;
  hp_part *parts[JOB_MOST_KINDS];
  int calls_left; /* before the solver cancels */
  bool lame;      /* it proves nothing of the first part's pairs, as if out of time */
  int solved_in_full;
} World;

static const hp_part_info *info_of(const World *world, size_t part) {
  return hp_part_describe(world->parts[part]);
}

static void world_create(World *world, Random *random, size_t count, int most_copies) {
  *world = (World){.truth.count = count, .calls_left = -1};
  for (size_t a = 0; a < count; a++) {
    world->parts[a] = random_hook(random);
    world->truth.copies[a] = (uint64_t)random_int(random, 1, most_copies);
    world->truth.single[a] = info_of(world, a)->hull_area;
    for (size_t b = 0; b <= a; b++)
      world->truth.pair[a][b] = world->truth.pair[b][a] =
          (world->truth.single[a] + world->truth.single[b]) * random_real(random, 0.9, 1.3);
  }
}

static void world_free(World *world) {
  for (size_t i = 0; i < world->truth.count; i++)
    hp_part_free(world->parts[i]);
}

static hp_row grudging_row(World *world, hp_request request) {
  double area = world->truth.pair[request.a][request.b];
  hp_row row = {request.a, request.b, HP_PROOF_STOPPED, 1.2 * area, 0.6 * area, 1, 1, {{0}}};
  if (request.tolerance == 0 || (world->lame && request.a == 0))
    return row;
  if (request.cutoff > 0 && request.cutoff <= area) {
    row.lower_bound = request.cutoff;
    return row;
  }
  world->solved_in_full += request.tolerance <= 1e-4;
  row.hull_area = area * (1 + 0.45 * request.tolerance);
  row.lower_bound = area / (1 + 0.45 * request.tolerance);
  return row;
}

static hp_status grudge(const hp_request *requests, size_t count, hp_row *rows, void *user,
                        hp_error *error) {
  (void)error;
  World *world = user;
  for (size_t i = 0; i < count; i++)
    rows[i] = grudging_row(world, requests[i]);
  return world->calls_left-- == 0 ? HP_ERROR_CANCELLED : HP_OK;
}

static hp_status match(World *world, double tolerance, hp_solve_fn *solve, hp_matching **matching) {
  hp_options options = HP_OPTIONS_INIT;
  options.tolerance = tolerance;
  hp_match_options how = HP_MATCH_OPTIONS_INIT;
  how.only_gains = world->truth.any_singles;
  how.solve = solve;
  how.user = world;
  return hp_match((const hp_part *const *)world->parts, world->truth.copies, world->truth.count,
                  &options, &how, matching, NULL);
}

static void assert_brackets_the_truth(const World *world, const hp_matching *matching) {
  double best = small_job_best(&world->truth);
  assert_true(matching->lower_bound <= best * (1 + 1e-12));
  assert_true(matching->total_hull_area >= best * (1 - 1e-12));
}

TEST(the_bound_holds_and_the_tolerance_is_reached) {
  Random random = {1};
  for (int round = 0; round < 600; round++) {
    World world;
    bool copies = round % 2;
    world_create(&world, &random, (size_t)random_int(&random, 1, copies ? 6 : 11), copies ? 4 : 1);
    world.truth.any_singles = round % 3 == 0;
    double tolerance = (double[]){0.3, 0.02, 1e-4, 1e-7}[random_int(&random, 0, 3)];
    hp_matching *matching;
    assert_int_equal(match(&world, tolerance, grudge, &matching), HP_OK);
    assert_brackets_the_truth(&world, matching);
    assert_int_not_equal(matching->proof, HP_PROOF_STOPPED);
    assert_true(matching->total_hull_area <= matching->lower_bound * (1 + tolerance));
    for (size_t i = 0; i < matching->pair_count; i++)
      assert_int_not_equal(matching->pairs[i].row.proof, HP_PROOF_STOPPED);
    hp_matching_free(matching);
    world_free(&world);
  }
}

TEST(most_pairs_are_never_solved_in_full) {
  World world;
  world_create(&world, &(Random){2}, JOB_MOST_KINDS, 1);
  hp_matching *matching;
  assert_int_equal(match(&world, 0, grudge, &matching), HP_OK);
  assert_int_equal(matching->proof, HP_PROOF_WITHIN_TOLERANCE);
  assert_in_range(world.solved_in_full, 1, hp_matrix_size(JOB_MOST_KINDS) / 3);
  hp_matching_free(matching);
  world_free(&world);
}

TEST(pairs_that_cannot_be_proved_leave_an_honest_bound) {
  World world;
  world_create(&world, &(Random){3}, 8, 1);
  world.lame = true;
  hp_matching *matching;
  assert_int_equal(match(&world, 0, grudge, &matching), HP_OK);
  assert_int_equal(matching->proof, HP_PROOF_STOPPED);
  assert_brackets_the_truth(&world, matching);
  hp_matching_free(matching);
  world_free(&world);
}

TEST(a_cancelled_job_gives_its_best_so_far) {
  for (int calls = 1; calls < 4; calls++) {
    World world;
    world_create(&world, &(Random){4}, 9, 2);
    world.calls_left = calls;
    hp_matching *matching;
    assert_int_equal(match(&world, 0, grudge, &matching), HP_OK);
    assert_int_equal(matching->proof, HP_PROOF_STOPPED);
    assert_brackets_the_truth(&world, matching);
    hp_matching_free(matching);
    world_free(&world);
  }
}

static hp_status muddle(const hp_request *requests, size_t count, hp_row *rows, void *user,
                        hp_error *error) {
  hp_status status = grudge(requests, count, rows, user, error);
  rows[count - 1] = rows[0];
  return status;
}

TEST(an_answer_to_another_question_is_refused) {
  World world;
  world_create(&world, &(Random){5}, 3, 2);
  hp_matching *matching;
  assert_int_equal(match(&world, 0, muddle, &matching), HP_ERROR_ARGUMENT);
  assert_null(matching);
  world_free(&world);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bound_holds_and_the_tolerance_is_reached),
      cmocka_unit_test(most_pairs_are_never_solved_in_full),
      cmocka_unit_test(pairs_that_cannot_be_proved_leave_an_honest_bound),
      cmocka_unit_test(a_cancelled_job_gives_its_best_so_far),
      cmocka_unit_test(an_answer_to_another_question_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
