/* Pairs whose best packing is known, and the ways in which a search can end. */
#include "geometry/vec.h"
#include "support/check.h"
#include "support/outlines.h"

static double least_area(const Outline *a, const Outline *b, hp_options options) {
  options.time_limit = INFINITY; /* a slow machine must not change the proof */
  hp_packing *packing = outlines_pack(a, b, NULL, &options);
  assert_int_equal(packing->proof, HP_PROOF_OPTIMAL);
  double area = packing->hull_area;
  hp_packing_free(packing);
  return area;
}

static Outline square(double low, double high) {
  return OUTLINE({low, low}, {high, low}, {high, high}, {low, high});
}

static Outline turned_at_random(const Outline *outline, Random *random, double distance) {
  return outline_placed(outline, (hp_placement){false, random_real(random, 0, 360), {distance, 1}});
}

/* A 10 by 6 sheet, cut in two along a zigzag. */
static void cut_sheet(Random *random, size_t teeth, Outline *lower, Outline *upper) {
  *lower = OUTLINE({10, -3}, {0, -3});
  *upper = OUTLINE({10, 3}, {0, 3});
  for (size_t i = 0; i <= teeth; i++)
    lower->points[lower->outer_count++] = upper->points[upper->outer_count++] =
        (Vec){10.0 * i / teeth, random_real(random, -2, 2)};
}

TEST(the_halves_of_a_cut_sheet_go_back_together) {
  Random random = {1};
  for (size_t teeth = 2; teeth < 300; teeth += 1 + teeth / 2) {
    Outline lower;
    Outline upper;
    cut_sheet(&random, teeth, &lower, &upper);
    upper = turned_at_random(&upper, &random, 1000);
    assert_near(least_area(&lower, &upper, (hp_options)HP_OPTIONS_INIT), 60, 60e-13);
  }
}

TEST(an_exact_fit_is_found_at_any_scale) {
  for (int power = -24; power <= 24; power += 12) {
    double scale = pow(10, power);
    Outline ell = OUTLINE({0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 2}, {0, 2});
    for (size_t i = 0; i < ell.outer_count; i++)
      ell.points[i] = vec_scale(ell.points[i], scale);
    assert_near(least_area(&ell, &ell, (hp_options)HP_OPTIONS_INIT) / scale / scale, 8, 8e-9);
  }
}

TEST(a_key_sits_in_a_pocket_that_it_could_not_slide_into) {
  Outline lock = OUTLINE({0, 0}, {8, 0}, {8, 6}, {4.1, 6}, {4.1, 5}, {7, 5}, {6, 1}, {1, 2}, {2, 5},
                         {3.9, 5}, {3.9, 6}, {0, 6});
  Outline key = OUTLINE({7, 5}, {6, 1}, {1, 2}, {2, 5});
  key = turned_at_random(&key, &(Random){2}, 5);
  assert_near(least_area(&lock, &key, (hp_options)HP_OPTIONS_INIT), 48, 48e-9);
  assert_near(least_area(&key, &lock, (hp_options)HP_OPTIONS_INIT), 48, 48e-9);
}

TEST(a_hole_is_used_if_there_is_room_and_leave) {
  Outline hole = square(1, 5);
  Outline frame = outline_with_hole(square(0, 6), &hole);
  Outline tile = square(0, 3);
  tile = turned_at_random(&tile, &(Random){3}, 5);
  hp_options options = HP_OPTIONS_INIT;
  options.gap = 0.5;
  assert_near(least_area(&frame, &tile, options), 36, 36e-9);
  options.gap = 0.5001;
  hp_packing *too_tight = outlines_pack(&frame, &tile, NULL, &options);
  assert_true(too_tight->lower_bound > 45);
  hp_packing_free(too_tight);
  options.gap = 0;
  options.forbid_holes = true;
  hp_packing *forbidden = outlines_pack(&frame, &tile, NULL, &options);
  assert_near(forbidden->hull_area, 49.5, 1e-7);
  hp_packing_free(forbidden);
}

/* With a gap of 1, the plug just fills the hull of the ell. */
TEST(a_gap_is_the_true_distance) {
  Outline ell = OUTLINE({0, 0}, {9, 0}, {9, 1}, {1, 1}, {1, 9}, {0, 9});
  Outline plug = OUTLINE({0, 0}, {6, 0}, {0, 6});
  hp_options options = HP_OPTIONS_INIT;
  options.gap = 1;
  assert_near(least_area(&ell, &plug, options), 49, 49e-9);
  options.gap = 1.001;
  assert_true(least_area(&ell, &plug, options) > 49.001);
}

/* The needle just sticks out of the pocket, so its tip goes in as far as the gap allows. */
TEST(a_needle_keeps_the_gap) {
  Outline hook = OUTLINE({0, 0}, {9, 0}, {9, 1}, {1, 1}, {1, 2}, {9, 2}, {9, 3}, {0, 3});
  Outline needle = OUTLINE({0, 0}, {8, -0.0056}, {8, 0.0056});
  hp_options options = HP_OPTIONS_INIT;
  options.gap = 0.1;
  hp_rules unturned = {sizeof unturned, &(hp_angle_range){0, 0}, 1, false, 0};
  hp_packing *packing = outlines_pack(&hook, &needle, &unturned, &options);
  assert_near(packing->placements[1].translation.x, 1.1, 1e-14);
  hp_packing_free(packing);
}

TEST(a_fit_that_needs_a_flip_is_found_only_with_one) {
  Outline lower;
  Outline upper;
  cut_sheet(&(Random){4}, 7, &lower, &upper);
  upper = outline_placed(&upper, (hp_placement){true, 33, {0, 0}});
  for (int mirror = 0; mirror < 2; mirror++) {
    hp_packing *packing =
        outlines_pack(&lower, &upper, &(hp_rules){sizeof(hp_rules), NULL, 0, mirror, 0}, NULL);
    assert_int_equal(packing->placements[1].mirror, mirror);
    assert_int_equal(packing->hull_area < 60 + 60e-9, mirror);
    hp_packing_free(packing);
  }
}

TEST(a_fit_at_the_end_of_a_range_is_found) {
  Outline lower;
  Outline upper;
  cut_sheet(&(Random){5}, 6, &lower, &upper);
  upper = outline_placed(&upper, (hp_placement){false, -12.5, {0, 0}});
  const hp_angle_range ranges[] = {{12.5, 40}, {-20, 12.5}, {12.5, 12.5}};
  for (int i = 0; i < 3; i++) {
    hp_packing *packing =
        outlines_pack(&lower, &upper, &(hp_rules){sizeof(hp_rules), &ranges[i], 1, false, 0}, NULL);
    assert_near(packing->hull_area, 60, 60e-9);
    assert_near(packing->placements[1].angle, 12.5, 1e-12);
    hp_packing_free(packing);
  }
}

TEST(a_half_turn_is_exactly_that) {
  Outline stairs = OUTLINE({0, 0}, {5, 0}, {5, 1}, {3, 1}, {3, 2}, {1, 2}, {1, 3}, {0, 3});
  hp_packing *packing = outlines_pack(&stairs, &stairs, NULL, NULL);
  assert_near(packing->hull_area, 18, 18e-15);
  assert_true(packing->placements[1].angle == 180);
  hp_packing_free(packing);
}

/* Nearly round, so that nearly every placement is nearly best and the search is long. It has no
 * symmetry to shorten that. */
static Outline cog(void) {
  Outline outline = {.outer_count = 48};
  for (int i = 0; i < 48; i++)
    outline.points[i] = vec_scale(turn_from_degrees(7.5 * i), i % 3 ? 1 : 0.95 + 5e-4 * i);
  return outline;
}

static hp_packing *pack_cogs(hp_options options) {
  Outline outline = cog();
  options.time_limit = INFINITY;
  return outlines_pack(&outline, &outline, NULL, &options);
}

TEST(threads_change_nothing) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 1;
  hp_packing *alone = pack_cogs(options);
  assert_true(alone->states_visited > 8000); /* long enough for the threads to start */
  options.threads = 3;
  hp_packing *shared = pack_cogs(options);
  assert_true(alone->hull_area == shared->hull_area && alone->lower_bound == shared->lower_bound);
  assert_true(alone->placements[1].angle == shared->placements[1].angle);
  assert_true(vec_equal(alone->placements[1].translation, shared->placements[1].translation));
  hp_packing_free(alone);
  hp_packing_free(shared);
}

TEST(a_cutoff_ends_the_search_early) {
  hp_options options = HP_OPTIONS_INIT;
  options.tolerance = 1e-3;
  hp_packing *full = pack_cogs(options);
  options.cutoff = 0.95 * full->lower_bound;
  hp_packing *cut = pack_cogs(options);
  assert_true(cut->lower_bound >= options.cutoff && cut->lower_bound <= full->hull_area);
  assert_true(cut->states_visited < full->states_visited / 2);
  hp_packing_free(full);
  hp_packing_free(cut);
}

TEST(a_search_that_is_stopped_at_once_is_still_honest) {
  Outline lower;
  Outline upper;
  cut_sheet(&(Random){6}, 9, &lower, &upper);
  hp_options options = HP_OPTIONS_INIT;
  options.time_limit = 1e-12;
  hp_packing *packing = outlines_pack(&lower, &upper, NULL, &options);
  assert_int_equal(packing->proof, HP_PROOF_STOPPED);
  assert_true(packing->hull_area == packing->convex_area);
  assert_near(packing->lower_bound, 60, 60e-9);
  hp_packing_free(packing);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_halves_of_a_cut_sheet_go_back_together),
      cmocka_unit_test(an_exact_fit_is_found_at_any_scale),
      cmocka_unit_test(a_key_sits_in_a_pocket_that_it_could_not_slide_into),
      cmocka_unit_test(a_hole_is_used_if_there_is_room_and_leave),
      cmocka_unit_test(a_gap_is_the_true_distance),
      cmocka_unit_test(a_needle_keeps_the_gap),
      cmocka_unit_test(a_fit_that_needs_a_flip_is_found_only_with_one),
      cmocka_unit_test(a_fit_at_the_end_of_a_range_is_found),
      cmocka_unit_test(a_half_turn_is_exactly_that),
      cmocka_unit_test(threads_change_nothing),
      cmocka_unit_test(a_cutoff_ends_the_search_early),
      cmocka_unit_test(a_search_that_is_stopped_at_once_is_still_honest),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
