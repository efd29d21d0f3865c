/* The answer against optima that are known, and against the oracle. */
#include "base/memory.h"
#include "support/check.h"
#include "support/oracle.h"
#include "support/packed.h"

static const Sample TRIANGLE = {{{0, 0}, {8, 3}, {1, 1}}, 3};
static const Sample QUADRILATERAL = {{{0, 0}, {3, -3}, {8, 0}, {4, 1}}, 4};

TEST(the_counterexample_has_a_minimum_that_is_no_event) {
  Packed exact = pack_samples(&TRIANGLE, &QUADRILATERAL, (Terms){0});
  assert_near(exact.area, 21.9543505050256, 1e-11);
  assert_near(exact.placements[1].angle, 201.769, 1e-3);
  assert_true(exact.placements[0].angle == 0);
  assert_true(vec_equal(exact.placements[0].translation, (Vec){0, 0}));

  Packed paper = pack_samples(&TRIANGLE, &QUADRILATERAL, (Terms){.method = HP_METHOD_PAPER});
  assert_near(paper.area, 22.28446, 5e-6);
  assert_int_equal(paper.packing.proof, HP_PROOF_STOPPED);
  assert_true(paper.packing.lower_bound <= exact.area);
}

static Sample scrambled(Random *random, const Sample *sample) {
  Pose pose = {.turn = turn_from_degrees(random_real(random, 0, 360)),
               .shift = {random_real(random, -9, 9), random_real(random, -9, 9)}};
  return sample_moved(sample, pose, 1);
}

/* The part of `whole` on the left of the line through `at`. */
static Sample left_half(const Sample *whole, Vec at, Vec direction) {
  Vec points[SAMPLE_ROOM + 2];
  size_t count = 0;
  for (size_t i = 0; i < whole->count; i++) {
    Vec from = whole->points[i];
    Vec to = whole->points[(i + 1) % whole->count];
    double from_side = vec_cross(direction, vec_sub(from, at));
    double to_side = vec_cross(direction, vec_sub(to, at));
    if (from_side >= 0)
      points[count++] = from;
    if (from_side * to_side < 0)
      points[count++] = vec_lerp(from, to, from_side / (from_side - to_side));
  }
  return sample_around(points, count);
}

TEST(a_polygon_cut_by_a_line_goes_back_together) {
  Random random = {1};
  for (long i = 0, count = case_count(300); i < count; i++) {
    Sample whole = sample_of(&random, (SampleKind)random_int(&random, 0, SAMPLE_OVAL));
    if (whole.count > SAMPLE_ROOM - 2)
      continue;
    Vec inside = {0, 0};
    for (size_t k = 0; k < whole.count; k++)
      inside = vec_add(inside, vec_scale(whole.points[k], 1.0 / (double)whole.count));
    Vec direction = turn_from_degrees(random_real(&random, 0, 360));
    Sample a = left_half(&whole, inside, direction);
    Sample b = left_half(&whole, inside, vec_neg(direction));
    b = scrambled(&random, &b);
    Packed packed = pack_samples(&a, &b, (Terms){0});
    assert_near(packed.area, ring_area(sample_ring(&whole)), packed.noise);
  }
}

TEST(congruent_triangles_make_a_parallelogram) {
  Random random = {2};
  for (long i = 0, count = case_count(100); i < count; i++) {
    Sample a = sample_of(&random, (SampleKind)random_int(&random, 0, SAMPLE_KINDS - 1));
    Vec corners[] = {a.points[0], a.points[a.count / 3], a.points[2 * a.count / 3]};
    a = sample_around(corners, 3);
    if (ring_area(sample_ring(&a)) < 1e-4)
      continue;
    Sample b = scrambled(&random, &a);
    Packed packed = pack_samples(&a, &b, (Terms){0});
    assert_near(packed.area, 2 * ring_area(sample_ring(&a)), 4 * packed.noise);
  }
}

/* The square stands on a corner, with its diagonal square to an edge. Its symmetry leaves the two
 * halves of that corner's angles to be searched at different corners. */
TEST(a_minimum_in_the_very_middle_of_a_contact_is_found) {
  Sample triangle = {{{0, 0}, {2, 1}, {3, 4}}, 3};
  Sample square = {{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}, 4};
  Random random = {8};
  for (long i = 0, count = case_count(100); i < count; i++) {
    Sample pair[2] = {scrambled(&random, &triangle), scrambled(&random, &square)};
    Packed packed = pack_samples(&pair[i % 2], &pair[1 - i % 2], (Terms){0});
    assert_near(packed.area, 4.5 + sqrt(5) / 2, 1e-12);
  }
}

TEST(two_squares_and_a_gap) {
  Sample square = {{{0, 0}, {2, 0}, {2, 2}, {0, 2}}, 4};
  Packed packed = pack_samples(&square, &square, (Terms){.gap = 0.25});
  assert_near(packed.area, 2 * 4.25, 1e-13);
  assert_true(fmod(packed.placements[1].angle, 90) == 0);
}

/* Each of these once had an area below the measured one, or parts that overlapped. */
TEST(needles_and_straight_corners_are_measured_rightly) {
  Sample needle = {{{0, 1}, {2.9999999999999, 4}, {2, 3}}, 3};
  Sample chip = {{{1.2, 0}, {1, 0.2}, {0.875, 0}, {1, -0.05}}, 4};
  needle = sample_around(needle.points, needle.count);
  assert_near(pack_samples(&needle, &chip, (Terms){0}).area, 0.4875, 1e-9);

  Sample hair = {{{1.644962358564519, -4.012046622502222e-12},
                  {6.1185718712464308, -3.6024670166247159e-12},
                  {4.0539454418935392, -1.3295177471105704e-12}},
                 3};
  Sample wedge = {{{1, -4}, {5, -4}, {5, -2}}, 3};
  Terms swept = {.mirror = {true, true}, .method = HP_METHOD_UNPRUNED};
  assert_near(pack_samples(&hair, &wedge, swept).area, 4.00131799, 1e-8);

  Sample kite = {{{0.0097009065685393914, 0.87858990177596219},
                  {2.2728488216054514, 1.5870251648188174},
                  {4.9283867435893605, 3.7573572638036472},
                  {1.3637698805984555, 3.2145708422566104}},
                 4};
  Sample split = {{{-4.9855670204698663, 0.37963335523003822},
                   {-3.757318043072579, -1.051086744956603},
                   {-3.1431935543739353, -1.7664467950499236},
                   {-1.3008200882780039, -3.9125269453298857},
                   {-1.5572645519299873, -2.8901046508872432},
                   {-2.0701534792339542, -0.84526006200195802},
                   {-4.985567020469265, 0.37963335522978581}},
                  7};
  Terms held = {{"0", "0"}, {true, true}, .gap = 0};
  assert_near(pack_samples(&kite, &split, held).area, 11.05104, 1e-5);
}

/* With these rules, turning or flipping either part does equally well. */
TEST(the_first_part_stays_where_it_is_on_a_tie) {
  Sample box = {{{0, 0}, {4, 0}, {4, 2}, {0, 2}}, 4};
  Sample slant = {{{0, 0}, {3, 0}, {1, 2}, {0, 2}}, 4};
  Terms ties[] = {
      {{"0", "0"}, {true, false}, .gap = 0}, {{"0,180", "0"}, .gap = 0}, {{NULL, "0"}, .gap = 0}};
  for (size_t i = 0; i < COUNT_OF(ties); i++) {
    Packed packed = pack_samples(&box, i == 2 ? &box : &slant, ties[i]);
    assert_false(packed.placements[0].mirror);
    assert_true(packed.placements[0].angle == 0);
    assert_true(vec_equal(packed.placements[0].translation, (Vec){0, 0}));
  }
}

static void small_pair(Random *random, Sample pair[2]) {
  do
    sample_pair(random, pair);
  while (pair[0].count + pair[1].count > 9);
}

TEST(the_oracle_agrees_at_a_fixed_angle) {
  static const char *const angles[] = {"0", "90", "45", "-33.3"};
  static const double degrees[] = {0, 90, 45, -33.3};
  Random random = {3};
  for (long i = 0, count = case_count(400); i < count; i++) {
    Sample pair[2];
    small_pair(&random, pair);
    size_t pick = (size_t)i % COUNT_OF(angles);
    double gap = i % 3 ? 0 : random_real(&random, 0, 2);
    Packed packed = pack_samples(&pair[0], &pair[1], (Terms){{"0", angles[pick]}, .gap = gap});
    double oracle = oracle_at_angle(&pair[0], &pair[1], gap, degrees[pick]);
    assert_true(packed.area <= oracle + packed.noise);
    if (gap == 0)
      assert_near(packed.area, oracle, 1e-8 * oracle + packed.noise);
  }
}

TEST(the_oracle_never_does_better) {
  Random random = {4};
  long count = case_count(300);
  long matched = 0;
  for (long i = 0; i < count; i++) {
    Sample pair[2];
    small_pair(&random, pair);
    double gap = i % 5 == 1 ? random_real(&random, 0, 2) : 0;
    bool ruled = i % 4 == 2;
    Packed packed =
        pack_samples(&pair[0], &pair[1], (Terms){{"0", ruled ? "-20..75" : NULL}, .gap = gap});
    hp_angle_range range = ruled ? (hp_angle_range){-20, 75} : (hp_angle_range){0, 360};
    double oracle = oracle_best(&pair[0], &pair[1], gap, range);
    assert_true(packed.area <= oracle + packed.noise);
    matched += oracle <= packed.area * (1 + ORACLE_PRECISION) + packed.noise;
  }
  assert_true(10 * matched >= 9 * count); /* or the oracle is too blunt to show a fault */
}

TEST(loosening_a_rule_never_raises_the_area) {
  static const char *const looser[] = {
      "0", "0,180", "-4..4,180", "-4..4,176..184", "-30..30,90,150..210", "any"};
  Random random = {5};
  for (long i = 0, count = case_count(60); i < count; i++) {
    Sample pair[2];
    sample_pair(&random, pair);
    Terms terms = {{looser[0], looser[0]}, .gap = 1};
    size_t reached[2] = {0, 0};
    double before = INFINITY;
    for (int step = 0; step < 12; step++) {
      Packed packed = pack_samples(&pair[0], &pair[1], terms);
      assert_true(packed.area <= before + packed.noise);
      before = packed.area;
      int part = random_int(&random, 0, 1);
      int rule = random_int(&random, 0, 5);
      if (rule == 0)
        terms.gap = part ? terms.gap / 3 : 0;
      else if (rule == 1)
        terms.mirror[part] = true;
      else if (reached[part] + 1 < COUNT_OF(looser))
        terms.angles[part] = looser[++reached[part]];
    }
  }
}

/* Pulling the parts apart by the gap adds at most the gap times the packing's width. */
TEST(a_tiny_gap_tends_to_no_gap) {
  Random random = {6};
  for (long i = 0, count = case_count(60); i < count; i++) {
    Sample pair[2];
    sample_pair(&random, pair);
    Packed touching = pack_samples(&pair[0], &pair[1], (Terms){0});
    for (int digits = 2; digits <= 17; digits += 3) {
      double gap = pow(10, -digits);
      Packed apart = pack_samples(&pair[0], &pair[1], (Terms){.gap = gap});
      assert_true(apart.area >= touching.area - touching.noise);
      assert_true(apart.area <= touching.area + 30 * gap + touching.noise);
    }
  }
}

TEST(a_tolerance_is_kept_and_its_bound_holds) {
  Random random = {7};
  for (long i = 0, count = case_count(100); i < count; i++) {
    Sample a = sample_of(&random, SAMPLE_OVAL);
    Sample b = sample_of(&random, SAMPLE_OVAL);
    double tolerance = pow(10, random_real(&random, -5, -0.5));
    Packed exact = pack_samples(&a, &b, (Terms){0});
    Packed rough = pack_samples(&a, &b, (Terms){.tolerance = tolerance});
    assert_int_not_equal(rough.packing.proof, HP_PROOF_STOPPED);
    assert_true(rough.packing.lower_bound <= exact.area + exact.noise);
    assert_true(rough.area <= rough.packing.lower_bound * (1 + tolerance));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_counterexample_has_a_minimum_that_is_no_event),
      cmocka_unit_test(a_polygon_cut_by_a_line_goes_back_together),
      cmocka_unit_test(congruent_triangles_make_a_parallelogram),
      cmocka_unit_test(a_minimum_in_the_very_middle_of_a_contact_is_found),
      cmocka_unit_test(two_squares_and_a_gap),
      cmocka_unit_test(needles_and_straight_corners_are_measured_rightly),
      cmocka_unit_test(the_first_part_stays_where_it_is_on_a_tie),
      cmocka_unit_test(the_oracle_agrees_at_a_fixed_angle),
      cmocka_unit_test(the_oracle_never_does_better),
      cmocka_unit_test(loosening_a_rule_never_raises_the_area),
      cmocka_unit_test(a_tiny_gap_tends_to_no_gap),
      cmocka_unit_test(a_tolerance_is_kept_and_its_bound_holds),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
