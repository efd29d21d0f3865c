/* Patterns that are known, and what hp_repeat and hp_patterns promise of any. */
#include "base/memory.h"
#include "geometry/vec.h"
#include "support/check.h"
#include "support/endless.h"

#include <string.h>

#define ELL OUTLINE({0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 2}, {0, 2})
#define HOOK OUTLINE({0, 0}, {7, 0}, {8, 3}, {6, 4}, {5, 1.5}, {2, 1.5}, {1.5, 5}, {0, 6})

static Outline regular(size_t count) {
  Outline outline = {.outer_count = count};
  for (size_t i = 0; i < count; i++)
    outline.points[i] = turn_from_degrees(360.0 * (double)i / (double)count);
  return outline;
}

static hp_best_pattern best_of(const RepeatCase *asked) {
  hp_repetition *result = endless_solve(asked);
  assert_non_null(result);
  hp_best_pattern best = result->best;
  hp_repetition_free(result);
  assert_int_not_equal(best.proof, HP_PROOF_STOPPED);
  return best;
}

TEST(regular_polygons_have_their_known_densities) {
  hp_best_pattern pentagon = best_of(&(RepeatCase){.outline = regular(5)});
  assert_int_equal(pentagon.proof, HP_PROOF_OPTIMAL);
  assert_int_equal(pentagon.kinds, HP_PATTERN_ONE_UP | HP_PATTERN_HALF_TURN);
  assert_near(pentagon.pattern.utilization, (5 - sqrt(5)) / 3, 1e-13);
  assert_near(best_of(&(RepeatCase){regular(3), .options.up = 1}).pattern.utilization, 2.0 / 3,
              1e-13);
  assert_near(best_of(&(RepeatCase){.outline = regular(3)}).pattern.utilization, 1, 1e-13);
  hp_best_pattern octagon = best_of(&(RepeatCase){.outline = regular(8)});
  assert_int_equal(octagon.pattern.up, 1); /* two up is no better */
  assert_near(octagon.pattern.utilization, 4 * (3 - sqrt(2)) / 7, 1e-13);
}

TEST(the_gap_is_round_at_a_corner) {
  /* Specks that keep a gap of 1 are discs, which pack in hexagons. */
  RepeatCase asked = {OUTLINE({0, 0}, {1e-7, 0}, {0, 1e-7}), .gap = 1};
  assert_near(best_of(&asked).pattern.value, sqrt(3) / 2, 1e-6);
  /* A diamond that may not turn meets the next one tip to tip. */
  asked = (RepeatCase){regular(4),
                       {.angles = &(hp_angle_range){0, 0}, .angle_count = 1},
                       0.5,
                       .options = {.coil = true, .margin = 1}};
  hp_pattern pattern = best_of(&asked).pattern;
  assert_near(pattern.vectors[0].x, 2.5, 1e-13);
  assert_near(pattern.width, 4, 1e-13);
}

TEST(the_least_pitch_may_be_inside_a_pocket) {
  /* The head fits the next copy's socket exactly, and cannot be slid into it. */
  RepeatCase asked = {OUTLINE({0, 0}, {6, 0}, {6, 2}, {7, 2}, {7, 1}, {8, 1}, {8, 4}, {7, 4},
                              {7, 3}, {6, 3}, {6, 5}, {0, 5}, {0, 3}, {1, 3}, {1, 4}, {2, 4},
                              {2, 1}, {1, 1}, {1, 2}, {0, 2}),
                      .options = {.up = 1, .coil = true}};
  hp_best_pattern best = best_of(&asked);
  assert_int_equal(best.proof, HP_PROOF_OPTIMAL);
  assert_near(best.pattern.vectors[0].x, 6, 1e-12);
  assert_near(best.pattern.placements[0].angle, 0, 0);
}

TEST(a_mirror_image_serves_where_a_half_turn_may_not) {
  RepeatCase asked = {OUTLINE({0, 0}, {4, 0}, {2, 3}),
                      {.angles = &(hp_angle_range){0, 0}, .angle_count = 1},
                      .options = {.up = 2, .coil = true}};
  assert_null(endless_solve(&asked));
  asked.rules.mirror = true;
  hp_best_pattern best = best_of(&asked);
  assert_int_equal(best.kinds, HP_PATTERN_MIRROR_ALONG);
  assert_near(best.pattern.utilization, 1, 1e-12);
  assert_string_equal(hp_pattern_kind_name(best.pattern.kind), "mirror_along");
}

TEST(a_coil_that_is_too_narrow_is_told_the_least_width) {
  hp_part *part = outline_part(&ELL, NULL);
  hp_repeat_options options = {
      .size = sizeof options, .coil = true, .margin = 0.25, .max_width = 2};
  hp_repetition *result;
  hp_error error;
  assert_int_equal(hp_repeat(part, NULL, &options, &result, &error), HP_ERROR_ARGUMENT);
  assert_null(result);
  assert_non_null(strstr(error.message, "needs 2.5"));
  assert_int_equal(hp_coil_least_width(part, &options, &options.max_width, NULL), HP_OK);
  assert_near(options.max_width, 2.5, 1e-14);
  assert_near(best_of(&(RepeatCase){ELL, .options = options}).pattern.value, 5, 1e-12);
  hp_part_free(part);
}

TEST(options_that_make_no_sense_are_refused) {
  hp_repeat_options wrong[] = {{.up = 3},
                               {.coil = true, .margin = -1},
                               {.coil = true, .max_width = NAN},
                               {.effort = INFINITY},
                               {.margin = 1},
                               {.max_width = 9}};
  for (size_t i = 0; i < COUNT_OF(wrong); i++)
    assert_null(endless_solve(&(RepeatCase){ELL, .options = wrong[i]}));
  assert_int_equal(hp_repeat(NULL, NULL, NULL, &(hp_repetition *){0}, NULL), HP_ERROR_ARGUMENT);
}

TEST(size_and_place_do_not_matter) {
  RepeatCase asked = {HOOK, .gap = 0.25, .options = {.coil = true, .margin = 0.5}};
  double value = best_of(&asked).pattern.value;
  for (int power = -12; power <= 12; power += 24) {
    double scale = pow(10, power);
    RepeatCase other = {outline_placed(&asked.outline, (hp_placement){true, 33, {1e4, -3e4}}),
                        .gap = 0.25 * scale, .options = {.coil = true, .margin = 0.5 * scale}};
    for (size_t i = 0; i < other.outline.outer_count; i++)
      other.outline.points[i] = vec_scale(other.outline.points[i], scale);
    assert_near(best_of(&other).pattern.value / scale / scale / value, 1, 1e-9);
  }
}

TEST(the_curve_is_near_the_best_at_each_angle) {
  hp_angle_range grain[] = {{-20, 20}, {170, 190}};
  RepeatCase asked = {HOOK,
                      {.angles = grain, .angle_count = 2},
                      0.2,
                      .options = {.coil = true, .curve = true, .margin = 0.3}};
  hp_repetition *result = endless_solve(&asked);
  assert_in_range(result->curve_count, 181, 183);
  double most[2] = {0, 0};
  for (size_t i = 0; i < result->curve_count; i++) {
    hp_angle_sample sample = result->curve[i];
    assert_true(i == 0 || sample.angle > result->curve[i - 1].angle);
    for (int up = 0; up < 2; up++) {
      assert_int_equal(sample.allowed[up],
                       fabs(remainder(sample.angle, 180)) <= (up ? 10 : 20) + 1e-9);
      most[up] = greater(most[up], sample.allowed[up] ? sample.utilization[up] : 0);
      if (i % 10)
        continue;
      hp_angle_range held[] = {{sample.angle, sample.angle},
                               {sample.angle + 180, sample.angle + 180}};
      RepeatCase one = {HOOK,
                        {.angles = held, .angle_count = 2},
                        0.2,
                        .options = {.up = up + 1, .coil = true, .margin = 0.3}};
      assert_near(sample.utilization[up], best_of(&one).pattern.utilization - 0.005, 0.0051);
    }
  }
  assert_near(most[0], result->one_up->pattern.utilization, 1e-9);
  assert_near(most[1], result->two_up->pattern.utilization, 1e-9);
  hp_repetition_free(result);
}

static bool stop(const hp_progress *progress, void *user) {
  *(double *)user = progress->hull_area;
  return false;
}

TEST(a_stopped_search_has_a_pattern_and_a_bound) {
  RepeatCase asked = {HOOK, .gap = 0.1};
  double best = best_of(&asked).pattern.value;
  asked.options.effort = 1e-3;
  hp_repetition *result = endless_solve(&asked);
  assert_int_equal(result->best.proof, HP_PROOF_STOPPED);
  assert_in_range(result->regions, 1, 21);
  assert_true(result->best.lower_bound <= best);
  hp_repetition_free(result);

  double heard = 0;
  hp_part *part = outline_part(&asked.outline, NULL);
  hp_options options = {.size = sizeof options, .gap = 0.1, .progress = stop, .user = &heard};
  assert_int_equal(hp_repeat(part, &options, NULL, &result, NULL), HP_OK);
  endless_check(&asked, &result->best.pattern);
  assert_near(heard, result->best.pattern.value, 1e-9);
  assert_true(result->best.lower_bound <= best);
  hp_repetition_free(result);
  hp_part_free(part);
}

TEST(the_quick_list_is_valid_ranked_and_aligned) {
  static const hp_angle_range QUARTERS[] = {{0, 0}, {90, 90}, {180, 180}, {270, 270}};
  Random random = {1};
  for (int i = 0; i < 12; i++) {
    RepeatCase asked = {i < 9 ? outline_star(&random, 9, 0.3, 1) : outline_blob(&random, 160),
                        {sizeof(hp_rules), QUARTERS, .angle_count = (size_t[]){0, 1, 4}[i % 3]},
                        i % 2 * 0.05,
                        .tolerance = 0.01};
    hp_part *part = outline_part(&asked.outline, &asked.rules);
    hp_pattern list[24];
    size_t count;
    hp_options options = {.size = sizeof options, .gap = asked.gap};
    assert_int_equal(hp_patterns(part, &options, list, COUNT_OF(list), &count, NULL), HP_OK);
    assert_in_range(count, 3, COUNT_OF(list));
    size_t along[2] = {0, 0};
    for (size_t k = 0; k < count; k++) {
      endless_check(&asked, &list[k]);
      assert_true(k == 0 || list[k].value >= list[k - 1].value);
      along[0] += list[k].vectors[0].y == 0;
      along[1] += list[k].vectors[0].x == 0;
    }
    assert_true(i % 3 ? along[0] > 0 && along[1] > 0 : along[0] == count);
    assert_true(list[0].value <= 1.03 * best_of(&asked).pattern.value);
    hp_part_free(part);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(regular_polygons_have_their_known_densities),
      cmocka_unit_test(the_gap_is_round_at_a_corner),
      cmocka_unit_test(the_least_pitch_may_be_inside_a_pocket),
      cmocka_unit_test(a_mirror_image_serves_where_a_half_turn_may_not),
      cmocka_unit_test(a_coil_that_is_too_narrow_is_told_the_least_width),
      cmocka_unit_test(options_that_make_no_sense_are_refused),
      cmocka_unit_test(size_and_place_do_not_matter),
      cmocka_unit_test(the_curve_is_near_the_best_at_each_angle),
      cmocka_unit_test(a_stopped_search_has_a_pattern_and_a_bound),
      cmocka_unit_test(the_quick_list_is_valid_ranked_and_aligned),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
