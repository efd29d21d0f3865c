/* Every way to the answer gives the same one: instruction sets, threads and early ends. */
#include "pair/pair.h"
#include "support/check.h"
#include "support/packed.h"
#include "support/parts.h"

/* Nearly regular, so that bounds rule out little and the search is long. */
static hp_part *round_part(Random *random, size_t count) {
  Vec points[400];
  for (size_t i = 0; i < count; i++)
    points[i] =
        turn_from_degrees(360 * ((double)i + random_real(random, -0.01, 0.01)) / (double)count);
  return part_of(points, count);
}

static hp_part *oval_part(Random *random, size_t count) {
  Vec points[400];
  double length = random_real(random, 1, 3);
  for (size_t i = 0; i < count; i++) {
    points[i] = turn_from_degrees(360 * ((double)i + random_real(random, 0, 0.9)) / (double)count);
    points[i].x *= length;
  }
  return part_of(points, count);
}

static PairResult solve(hp_part *parts[2], hp_options options, const LaneSet *lanes) {
  PairScratch scratch = {.convex.lanes = lanes};
  PairResult result;
  options.convex = true;
  assert_int_equal(pair_solve(parts[0], parts[1], &options, &scratch, &result, NULL), HP_OK);
  pair_scratch_free(&scratch);
  return result;
}

static void assert_same_bits(const PairResult *a, const PairResult *b) {
  assert_true(a->packing.hull_area == b->packing.hull_area);
  assert_true(a->packing.lower_bound == b->packing.lower_bound);
  assert_true(a->placements[1].angle == b->placements[1].angle);
  assert_true(vec_equal(a->placements[1].translation, b->placements[1].translation));
  assert_int_equal(a->packing.states_visited, b->packing.states_visited);
  assert_int_equal(a->packing.states_pruned, b->packing.states_pruned);
}

static void free_both(hp_part *parts[2]) {
  hp_part_free(parts[0]);
  hp_part_free(parts[1]);
}

TEST(every_instruction_set_gives_the_same_bits) {
  if (lanes_available() == LANES_PORTABLE)
    skip(); /* this processor has no other instruction set to compare */
  Random random = {1};
  for (long i = 0, count = case_count(1000); i < count; i++) {
    Sample pair[2];
    sample_pair(&random, pair);
    hp_part *parts[2] = {part_of(pair[0].points, pair[0].count),
                         part_of(pair[1].points, pair[1].count)};
    for (int part = 0; part < 2 && i % 3 == 0; part++) {
      hp_rules grain = HP_RULES_INIT;
      grain.angles = (hp_angle_range[]){{-5, 5}, {175, 185}};
      grain.angle_count = 2;
      hp_part *unruled = parts[part];
      assert_int_equal(hp_part_with_rules(unruled, &grain, &parts[part], NULL), HP_OK);
      hp_part_free(unruled);
    }
    hp_options options = HP_OPTIONS_INIT;
    options.gap = i % 4 ? 0 : 0.25;
    options.threads = 1;
    PairResult portable = solve(parts, options, &(LaneSet){LANES_PORTABLE});
    for (LaneSet lanes = LANES_AVX2; lanes <= lanes_available(); lanes++) {
      PairResult wide = solve(parts, options, &lanes);
      assert_same_bits(&portable, &wide);
    }
    free_both(parts);
  }
}

/* A table of the filter is one register up to 16 vertices, then 32 at a time, and ends at 128. */
TEST(every_length_of_table_finds_what_the_sweep_does) {
  static const size_t counts[] = {16, 17, 32, 33, 64, 65, 97, 128, 129};
  Random random = {4};
  for (long i = 0, count = case_count(36); i < count; i++) {
    hp_part *parts[2];
    parts[i / 9 % 2] = oval_part(&random, counts[i % 9]);
    parts[!(i / 9 % 2)] = oval_part(&random, (size_t)random_int(&random, 3, 24));
    hp_options options = HP_OPTIONS_INIT;
    options.gap = i % 4 ? 0 : 0.3;
    options.threads = 1;
    PairResult portable = solve(parts, options, &(LaneSet){LANES_PORTABLE});
    for (LaneSet lanes = LANES_AVX2; lanes <= lanes_available(); lanes++) {
      PairResult wide = solve(parts, options, &lanes);
      assert_same_bits(&portable, &wide);
    }
    options.method = HP_METHOD_UNPRUNED;
    assert_near(portable.packing.hull_area, solve(parts, options, NULL).packing.hull_area, 1e-11);
    free_both(parts);
  }
}

TEST(threads_share_a_large_pair_and_change_nothing) {
  Random random = {2};
  hp_part *parts[2] = {round_part(&random, 70), round_part(&random, 59)};
  for (int unpruned = 0; unpruned < 2; unpruned++) {
    hp_options options = HP_OPTIONS_INIT;
    options.method = unpruned ? HP_METHOD_UNPRUNED : HP_METHOD_EXACT;
    options.threads = 1;
    PairResult alone = solve(parts, options, NULL);
    assert_int_equal(alone.packing.proof, HP_PROOF_OPTIMAL);
    for (options.threads = 2; options.threads <= 5; options.threads += 3) {
      PairResult shared = solve(parts, options, NULL);
      assert_same_bits(&alone, &shared);
    }
  }
  free_both(parts);
}

static bool refuse(const hp_progress *progress, void *user) {
  *(double *)user = progress->lower_bound;
  return false;
}

TEST(a_search_that_ends_early_says_so_and_keeps_its_bound) {
  Random random = {3};
  hp_part *parts[2] = {round_part(&random, 200), round_part(&random, 171)};
  hp_options plain = HP_OPTIONS_INIT;
  plain.threads = 1;
  hp_packing exact = solve(parts, plain, NULL).packing;

  double reported = INFINITY;
  hp_options ways[3] = {plain, plain, plain};
  ways[0].progress = refuse;
  ways[0].user = &reported;
  ways[1].time_limit = 1e-9;
  ways[2].cutoff = 0.99 * exact.hull_area;
  for (int i = 0; i < 3; i++) {
    hp_packing early = solve(parts, ways[i], NULL).packing;
    assert_int_equal(early.proof, HP_PROOF_STOPPED);
    assert_true(early.lower_bound <= exact.hull_area && early.lower_bound >= ways[i].cutoff);
    assert_true(isfinite(early.hull_area) && early.hull_area >= exact.hull_area * (1 - 1e-12));
    assert_true(early.states_visited < exact.states_visited);
  }
  assert_true(reported <= exact.hull_area);
  free_both(parts);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_instruction_set_gives_the_same_bits),
      cmocka_unit_test(every_length_of_table_finds_what_the_sweep_does),
      cmocka_unit_test(threads_share_a_large_pair_and_change_nothing),
      cmocka_unit_test(a_search_that_ends_early_says_so_and_keeps_its_bound),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
