/* The kinds of pair that would be slow without dives, the pocket bound and symmetry. Effort is
 * counted in steps. */
#include "concave/concave.h"
#include "pair/part.h"
#include "support/check.h"
#include "support/outlines.h"
#include "support/polyominoes.h"

#include <string.h>

static hp_packing *pack(const Outline *a, const Outline *b, bool mirror, double gap) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 1;
  options.gap = gap;
  hp_packing *packing = outlines_pack(
      a, b, mirror ? &(hp_rules){sizeof(hp_rules), NULL, 0, true, 0} : NULL, &options);
  assert_int_not_equal(packing->proof, HP_PROOF_STOPPED);
  return packing;
}

TEST(no_pair_cut_from_a_polyomino_starves) {
  for (uint64_t seed = 15700; seed < 15800; seed++) {
    PolyominoPair pair;
    polyomino_pair(seed, &pair);
    Outline outlines[2] = {{.outer_count = pair.counts[0]}, {.outer_count = pair.counts[1]}};
    for (int k = 0; k < 2; k++)
      memcpy(outlines[k].points, pair.points[k], pair.counts[k] * sizeof(Vec));
    double to_beat = pair.uncut_area;
    for (int mirror = 0; mirror < 2; mirror++) {
      hp_packing *packing = pack(&outlines[0], &outlines[1], mirror, 0);
      assert_true(packing->lower_bound <= to_beat * (1 + 1e-9));
      assert_in_range(packing->states_visited, 0, 50000);
      to_beat = packing->hull_area;
      hp_packing_free(packing);
    }
  }
}

/* The bar's only way in is between two corners, on either side, that are its width apart. */
TEST(a_bar_is_found_between_two_corners) {
  Outline jaws = OUTLINE({0, 0}, {7, 0}, {7, 3}, {6, 3}, {6, 0.5}, {3, 0.5}, {3, 2}, {0.5, 2},
                         {0.5, 5}, {3, 5}, {3, 3}, {5.2, 3}, {5.2, 6}, {0, 6});
  for (int i = 0; i < 20; i++) {
    Outline bar = outline_placed(&OUTLINE({0, 0}, {4.5, 0}, {4.5, 1}, {0, 1}),
                                 (hp_placement){false, 7.7 * i + 1, {0, 0}});
    bar.points[0] = vec_lerp(bar.points[0], bar.points[1], 0.01); /* so that it has no symmetry */
    hp_packing *packing = pack(&jaws, &bar, true, 0);
    assert_near(packing->hull_area, 39.3, 1e-8);
    assert_in_range(packing->states_visited, 0, 20000);
    hp_packing_free(packing);
  }
}

/* A disc with its coordinates rounded, and its first `nicked` points drawn in. */
static Outline rough_disc(size_t count, double radius, size_t nicked) {
  Outline disc = {.outer_count = count};
  for (size_t i = 0; i < count; i++) {
    Vec point = vec_scale(turn_from_degrees(360.0 * i / count + 1),
                          i < nicked ? 90 * radius : 100 * radius);
    disc.points[i] = (Vec){round(point.x) / 100, round(point.y) / 100};
  }
  return disc;
}

TEST(dents_from_rounding_cost_little) {
  Outline disc = rough_disc(511, 33.3, 0);
  hp_part *part = outline_part(&disc, NULL);
  assert_false(hp_part_describe(part)->convex);
  hp_part_free(part);
  hp_packing *packing = pack(&disc, &disc, false, 1);
  assert_in_range(packing->states_visited, 0, 150000); /* mostly the convex solver's */
  hp_packing_free(packing);
}

/* Searches with a bound for the hulls, or with none if it is 0. */
static Solution search(const hp_part *a, const hp_part *b, double gap, double hulls_bound) {
  Deadline deadline;
  deadline_start(&deadline, INFINITY, NULL, NULL);
  Problem problem = {.a = &a->body->shape,
                     .b = &b->body->shape,
                     .angles = {{&(hp_angle_range){0, 360}, 1}},
                     .gap = gap,
                     .tolerance = 1e-6,
                     .cutoff = INFINITY,
                     .threads = 1,
                     .deadline = &deadline};
  AngleChoice choices[2];
  ConcaveTask task = {&problem, {&a->body->collision, &b->body->collision}, &objective_hull,
                      choices,  choices_of_problem(&problem, choices),      hulls_bound};
  Solution solution = {.pose = {false, {1, 0}, {10, 0}}};
  assert_int_equal(concave_solve(&task, &solution, &(double){0}, NULL), HP_OK);
  return solution;
}

/* Checks that the pocket bound loses no packing, and returns the share of the steps that it leaves.
 */
static double try_pocket_bound(const Outline outlines[2], double gap) {
  hp_part *parts[2] = {outline_part(&outlines[0], NULL), outline_part(&outlines[1], NULL)};
  hp_options options = HP_OPTIONS_INIT;
  options.convex = true;
  options.gap = gap;
  hp_packing *hulls;
  assert_int_equal(hp_pack_pair(parts[0], parts[1], &options, &hulls, NULL), HP_OK);
  Solution without = search(parts[0], parts[1], gap, 0);
  Solution with = search(parts[0], parts[1], gap, hulls->lower_bound);
  assert_true(with.lower_bound <= without.area * (1 + 1e-10));
  hp_packing_free(hulls);
  hp_part_free(parts[0]);
  hp_part_free(parts[1]);
  return (double)with.visited / (double)without.visited;
}

TEST(the_pocket_bound_loses_no_packing) {
  for (int seed = 0; seed < 6; seed++) {
    Random random = {(uint64_t)seed};
    Outline outlines[2];
    for (Outline *outline = outlines; outline < outlines + 2; outline++) {
      *outline = (Outline){.outer_count = (size_t)random_int(&random, 16, 30)};
      for (size_t i = 0; i < outline->outer_count; i++)
        outline->points[i] = vec_scale(turn_from_degrees(360.0 * i / outline->outer_count),
                                       1 - random_real(&random, 0, i ? 0.002 : 0.2));
    }
    try_pocket_bound(outlines, 0.1 * (seed % 3));
  }
}

/* The polar bound is of no use for ovals. */
TEST(the_pocket_bound_saves_steps_for_dented_ovals) {
  Outline oval = {.outer_count = 122};
  for (int i = 0; i < 122; i++) {
    Vec point = vec_scale(turn_from_degrees(360.0 * i / 122), i % 2 ? cos(PI / 61) - 1e-8 : 1);
    oval.points[i] = (Vec){point.x, 0.75 * point.y};
  }
  assert_true(try_pocket_bound((Outline[]){oval, oval}, 0) < 0.75);
}

TEST(symmetry_saves_steps_and_loses_no_packing) {
  Outline cog = {.outer_count = 36};
  for (int i = 0; i < 36; i++)
    cog.points[i] = vec_scale(turn_from_degrees(10 * i + (i % 3 == 1 ? 3 : 0)), i % 3 ? 1 : 0.9);
  hp_packing *even = pack(&cog, &cog, false, 0.01);
  cog.points[0].x += 1e-10;
  hp_packing *uneven = pack(&cog, &cog, false, 0.01);
  assert_near(even->hull_area, uneven->hull_area, 1e-8);
  assert_true(even->lower_bound <= uneven->hull_area * (1 + 1e-9));
  assert_true(even->states_visited < uneven->states_visited / 4);
  hp_packing_free(even);
  hp_packing_free(uneven);
}

TEST(a_second_copy_of_an_outline_is_a_twin) {
  Outline blob = outline_blob(&(Random){1}, 40);
  Outline copy = blob;
  hp_packing *same = pack(&blob, &copy, false, 0);
  copy.points[7].x += 1e-10;
  hp_packing *nudged = pack(&blob, &copy, false, 0);
  assert_near(same->hull_area, nudged->hull_area, 1e-8);
  assert_true(same->states_visited < nudged->states_visited * 4 / 5);
  hp_packing_free(same);
  hp_packing_free(nudged);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_pair_cut_from_a_polyomino_starves),
      cmocka_unit_test(a_bar_is_found_between_two_corners),
      cmocka_unit_test(dents_from_rounding_cost_little),
      cmocka_unit_test(the_pocket_bound_loses_no_packing),
      cmocka_unit_test(the_pocket_bound_saves_steps_for_dented_ovals),
      cmocka_unit_test(symmetry_saves_steps_and_loses_no_packing),
      cmocka_unit_test(a_second_copy_of_an_outline_is_a_twin),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
