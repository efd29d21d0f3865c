/* Naming states, and the paper's search against the exact one. */
#include "base/memory.h"
#include "explain/formula.h"
#include "explain/pairs.h"
#include "support/packed.h"
#include "support/worst_case.h"

static const Vec SQUARE[] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
static const Vec TRIANGLE[] = {{0, 0}, {8, 3}, {1, 1}};
static const Vec QUADRILATERAL[] = {{0, 0}, {3, -3}, {8, 0}, {4, 1}};

/* What a search finds. */
typedef struct Found {
  double area, lower_bound;
  hp_proof proof;
  hp_state state;
  double visited;
} Found;

static Found pack(const hp_part *a, const hp_part *b, hp_method method, double gap) {
  hp_options options = HP_OPTIONS_INIT;
  options.method = method;
  options.gap = gap;
  options.threads = 1;
  hp_packing *packing;
  assert_int_equal(hp_pack_pair(a, b, &options, &packing, NULL), HP_OK);
  Found found = {packing->hull_area, packing->lower_bound, packing->proof,
                 state_of(a, b, packing->placements), (double)packing->states_visited};
  hp_packing_free(packing);
  return found;
}

static void expect_words(hp_placement second, const char *words) {
  hp_part *square = PART(SQUARE);
  hp_state *state;
  assert_int_equal(hp_state_create(square, square, (hp_placement[]){{0}, second}, &state, NULL),
                   HP_OK);
  assert_string_equal(state->words, words);
  hp_state_free(state);
  hp_part_free(square);
}

TEST(any_placement_is_named_for_what_it_is) {
  expect_words((hp_placement){false, 0, {2, 0}}, "singular, of types I, II, III, IV and V");
  expect_words((hp_placement){false, 0, {2, 0.5}}, "singular, of type II");
  expect_words((hp_placement){false, 0, {2, 2}}, "singular, of type I");
  expect_words((hp_placement){false, 30, {0.7, 2}},
               "general: neither singular nor a smooth minimum");
  expect_words((hp_placement){false, 0, {2.001, 0}}, "held apart by the gap");
  expect_words((hp_placement){false, 0, {1.999, 0}}, "interlocked: the parts' hulls overlap");
}

TEST(the_counterexample_is_a_smooth_minimum) {
  hp_part *a = PART(TRIANGLE);
  hp_part *b = PART(QUADRILATERAL);
  Found exact = pack(a, b, HP_METHOD_EXACT, 0);
  Found paper = pack(a, b, HP_METHOD_PAPER, 0);
  assert_near(exact.area, 21.9543505050256, 1e-11);
  assert_int_equal(exact.state.hold, HP_HOLD_SMOOTH_MINIMUM);
  assert_int_equal(exact.state.types, 0);
  assert_near(paper.area, 22.28446, 1e-5);
  assert_int_equal(paper.state.hold, HP_HOLD_SINGULAR);
  assert_int_equal(paper.proof, HP_PROOF_STOPPED);
  hp_part_free(a);
  hp_part_free(b);
}

static hp_part *under_rules(const hp_part *part, double from, double to, bool mirror) {
  hp_rules rules = {sizeof rules, &(hp_angle_range){from, to}, 1, mirror, 0};
  hp_part *ruled = NULL;
  assert_int_equal(hp_part_with_rules(part, &rules, &ruled, NULL), HP_OK);
  return ruled;
}

TEST(rules_and_gaps_are_named_when_they_hold_the_packing) {
  hp_part *free_a = PART(TRIANGLE);
  hp_part *free_b = PART(QUADRILATERAL);
  hp_part *a = under_rules(free_a, 10, 10, false);
  hp_part *short_of_it = under_rules(free_b, 210, 211, false);
  hp_part *round_it = under_rules(free_b, 210, 213, false);
  assert_int_equal(pack(a, short_of_it, HP_METHOD_EXACT, 0).state.hold, HP_HOLD_ANGLE_LIMIT);
  assert_int_equal(pack(a, round_it, HP_METHOD_EXACT, 0).state.hold, HP_HOLD_SMOOTH_MINIMUM);
  hp_state apart = pack(free_a, free_b, HP_METHOD_EXACT, 0.1).state;
  assert_int_equal(apart.hold, HP_HOLD_GAP);
  assert_false(apart.touching);
  hp_part *parts[] = {free_a, free_b, a, short_of_it, round_it};
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    hp_part_free(parts[i]);
}

/* The state's point on its map has the packing's area, and no critical point there is lower. */
static void check_on_map(const hp_part *a, const hp_part *b, const Found *found) {
  hp_mosaic *mosaic;
  assert_true(found->state.touching);
  assert_int_equal(hp_mosaic_create(a, b, &found->state.contact, &mosaic, NULL), HP_OK);
  assert_near(hp_mosaic_area(mosaic, found->state.theta, found->state.t), found->area, 1e-6);
  for (size_t i = 0; i < mosaic->point_count; i++)
    assert_true(mosaic->points[i].area > found->area - 1e-6);
  for (const hp_cell *cell = mosaic->cells; cell < mosaic->cells + mosaic->cell_count; cell++) {
    const hp_strip *strip = cell->strips;
    double theta = 0.8 * strip->from + 0.2 * strip->to;
    Vec turn = turn_from_degrees(theta);
    Vec sides = strip_sides(strip, turn);
    double t = 0.8 * sides.x + 0.2 * sides.y;
    if (sides.y - sides.x > 1e-6) /* a thinner cell is within the tolerance of a state */
      assert_near(formula_area(cell->base, cell->slope, turn, t), hp_mosaic_area(mosaic, theta, t),
                  1e-6);
  }
  hp_mosaic_free(mosaic);
}

TEST(the_papers_search_misses_only_smooth_minima) {
  enum { PAIRS = 3000 };
  unsigned alone = 0;
  int missed = 0;
  for (int seed = 0; seed < PAIRS; seed++) {
    Random random = {(uint64_t)seed};
    hp_part *a = random_hull(&random, seed % 3 ? SAMPLE_SCATTERED : SAMPLE_LATTICE);
    hp_part *b = random_hull(&random, seed % 3 ? SAMPLE_SCATTERED : SAMPLE_LATTICE);
    Found exact = pack(a, b, HP_METHOD_EXACT, 0);
    Found paper = pack(a, b, HP_METHOD_PAPER, 0);
    assert_true(paper.area >= exact.area * (1 - 1e-9));
    assert_true(paper.lower_bound <= exact.area * (1 + 1e-12));
    assert_int_equal(paper.state.hold, HP_HOLD_SINGULAR);
    assert_in_range(exact.state.hold, HP_HOLD_SINGULAR, HP_HOLD_SMOOTH_MINIMUM);
    if (paper.area > exact.area * (1 + 1e-9)) {
      assert_int_equal(exact.state.hold, HP_HOLD_SMOOTH_MINIMUM);
      missed++;
    }
    alone |= exact.state.types & (exact.state.types - 1) ? 0 : exact.state.types;
    check_on_map(a, b, &exact);
    check_on_map(a, b, &paper);
    hp_part_free(a);
    hp_part_free(b);
  }
  assert_in_range(missed, PAIRS / 1000, PAIRS / 20);
  assert_int_equal(alone, 31);
}

/* The thinner hull's area over its box's diagonal, as a share of the two diagonals. That is within
 * a small factor of what the library takes for a part's width. */
static double rough_thickness(const hp_part *a, const hp_part *b) {
  Box boxes[] = {ring_box(hull_of(a)), ring_box(hull_of(b))};
  double first = vec_distance(boxes[0].low, boxes[0].high);
  double second = vec_distance(boxes[1].low, boxes[1].high);
  return lesser(ring_area(hull_of(a)) / first, ring_area(hull_of(b)) / second) / (first + second);
}

static bool is_refused_as_thin(const hp_part *a, const hp_part *b, const hp_contact *contact) {
  hp_mosaic *mosaic;
  if (rough_thickness(a, b) > TOLERANCE_STATE)
    return false;
  hp_status status = hp_mosaic_create(a, b, contact, &mosaic, NULL);
  hp_mosaic_free(mosaic);
  return status == HP_ERROR_GEOMETRY;
}

/* Real parts have corners that are straight, and edges that have no length, but for rounding. */
TEST(awkward_parts_are_found_on_their_maps) {
  for (long seed = 0, count = case_count(3000); seed < count; seed++) {
    Random random = {(uint64_t)seed};
    SampleKind kind = seed % 2 ? SAMPLE_NEARLY_LATTICE : (SampleKind)(seed / 2 % SAMPLE_KINDS);
    hp_part *a = random_hull(&random, kind);
    hp_part *b = random_hull(&random, kind);
    Found exact = pack(a, b, HP_METHOD_EXACT, 0);
    if (!is_refused_as_thin(a, b, &exact.state.contact))
      check_on_map(a, b, &exact);
    hp_part_free(a);
    hp_part_free(b);
  }
}

/* The second part's lowest vertex just misses the square's top edge. The next one is nearer, but
 * the part would have to turn to stand on it. */
TEST(a_contact_beside_a_speck_keeps_the_angle) {
  static const Vec SPECKED[] = {{-1e-12, 0}, {0, 1e-14}, {3, 1}, {-1, 1}};
  hp_part *a = PART(SQUARE);
  hp_part *b = PART(SPECKED);
  hp_state named = state_of(a, b, (hp_placement[]){{.translation = {0, -2}}, {0}});
  hp_mosaic *mosaic;
  assert_int_equal(hp_mosaic_create(a, b, &named.contact, &mosaic, NULL), HP_OK);
  assert_near(hp_mosaic_area(mosaic, named.theta, named.t), 9, 1e-9);
  hp_mosaic_free(mosaic);
  hp_part_free(a);
  hp_part_free(b);
}

/* Theorem 2, by another road: the paper's answer is the lowest critical point of all the maps. */
TEST(the_papers_search_finds_the_lowest_critical_point) {
  for (int seed = 0; seed < 60; seed++) {
    Random random = {(uint64_t)seed};
    hp_part *parts[] = {random_hull(&random, SAMPLE_SCATTERED),
                        random_hull(&random, SAMPLE_SCATTERED)};
    size_t counts[] = {hull_of(parts[0]).count, hull_of(parts[1]).count};
    double lowest = INFINITY;
    for (size_t i = 0; i < 2 * counts[0] * counts[1]; i++) {
      size_t part = i % 2;
      hp_contact contact = {
          .part = part, .vertex = i / 2 % counts[part], .edge = i / 2 / counts[part]};
      hp_mosaic *mosaic;
      assert_int_equal(hp_mosaic_create(parts[0], parts[1], &contact, &mosaic, NULL), HP_OK);
      for (size_t k = 0; k < mosaic->point_count; k++)
        lowest = lesser(lowest, mosaic->points[k].area);
      hp_mosaic_free(mosaic);
    }
    assert_near(pack(parts[0], parts[1], HP_METHOD_PAPER, 0).area, lowest, 1e-8);
    hp_part_free(parts[0]);
    hp_part_free(parts[1]);
  }
}

TEST(theorem_3_the_worst_case_has_cubic_growth) {
  Random random = {3};
  for (size_t count = 16; count <= 64; count *= 2) {
    hp_part *parts[2];
    for (int i = 0; i < 2; i++) {
      Vec points[64];
      worst_case_polygon(&random, count, points);
      parts[i] = part_of(points, count);
      assert_int_equal(hull_of(parts[i]).count, count);
    }
    double cube = (double)(count * count * count);
    assert_near(pack(parts[0], parts[1], HP_METHOD_PAPER, 0).visited, cube, cube / 2);
    hp_part_free(parts[0]);
    hp_part_free(parts[1]);
  }
}

/* Moves a part's points, and changes its placement so that it lands where it did, but scaled. */
static hp_part *moved(const hp_part *part, double scale, Vec shift, hp_placement *placement) {
  Vec points[SAMPLE_ROOM];
  Ring hull = hull_of(part);
  for (size_t i = 0; i < hull.count; i++)
    points[i] = vec_scale(vec_add(hull.points[i], shift), scale);
  Pose pose = placement_pose(placement);
  placement->translation = vec_scale(pose_apply(&pose, vec_neg(shift)), scale);
  return part_of(points, hull.count);
}

TEST(a_name_does_not_depend_on_size_place_or_order) {
  for (int seed = 0; seed < 1000; seed++) {
    Random random = {(uint64_t)seed};
    hp_part *a = random_hull(&random, seed % 2 ? SAMPLE_SCATTERED : SAMPLE_LATTICE);
    hp_part *b = random_hull(&random, seed % 2 ? SAMPLE_SCATTERED : SAMPLE_LATTICE);
    hp_packing *packing;
    assert_int_equal(hp_pack_pair(a, b, NULL, &packing, NULL), HP_OK);
    hp_placement swapped[] = {packing->placements[1], packing->placements[0]};
    double scale = ldexp(1, random_int(&random, -40, 40));
    hp_part *far_b = moved(b, scale, (Vec){-2e4, 0}, &swapped[0]);
    hp_part *far_a = moved(a, scale, (Vec){1e6, -3e5}, &swapped[1]);
    hp_state near = state_of(a, b, packing->placements);
    hp_state far = state_of(far_b, far_a, swapped);
    assert_int_equal(far.hold, near.hold);
    assert_int_equal(far.types, near.types);
    hp_packing_free(packing);
    hp_part *parts[] = {a, b, far_a, far_b};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
      hp_part_free(parts[i]);
  }
}

/* ---- Profiles ---- */

static void check_sample(const hp_part *a, const hp_part *b, const hp_sample *sample,
                         double least) {
  Ring hull;
  hp_placement placements[] = {{0}, sample->placement};
  assert_int_equal(hp_hull_create((const hp_part *[]){a, b}, placements, 2, &hull, NULL), HP_OK);
  assert_near(ring_area(hull), sample->hull_area, 1e-9);
  assert_true(state_of(a, b, placements).touching);
  assert_true(!sample->allowed || sample->hull_area > least - 1e-9);
  hp_hull_free(hull);
}

TEST(a_profile_holds_real_packings_and_bottoms_out_at_the_answer) {
  for (int seed = 0; seed < 40; seed++) {
    Random random = {(uint64_t)seed};
    hp_part *shapes[] = {random_hull(&random, SAMPLE_SCATTERED),
                         random_hull(&random, SAMPLE_SCATTERED)};
    hp_part *a = under_rules(shapes[0], 5, 5, seed % 2);
    hp_part *b = under_rules(shapes[1], -42, 77, false);
    hp_packing *packing;
    hp_profile *profile;
    assert_int_equal(hp_pack_pair(a, b, NULL, &packing, NULL), HP_OK);
    assert_int_equal(hp_profile_create(a, b, packing, NULL, 36, &profile, NULL), HP_OK);
    int allowed = 0;
    for (size_t i = 0; i < profile->count; i++) {
      check_sample(a, b, &profile->samples[i], packing->hull_area);
      allowed += profile->samples[i].allowed;
    }
    /* Twelve steps and two limits on each side, and the answer if it is at neither limit. */
    assert_in_range(allowed - 14 * (1 + seed % 2), 0, 1);
    assert_near(profile->samples[profile->packed].hull_area, packing->hull_area, 0);
    hp_profile_free(profile);
    hp_packing_free(packing);
    hp_part *parts[] = {a, b, shapes[0], shapes[1]};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
      hp_part_free(parts[i]);
  }
}

static bool refuse(const hp_progress *progress, void *user) {
  (void)user;
  return progress->total == 0;
}

TEST(a_profile_can_be_cancelled) {
  hp_part *square = PART(SQUARE);
  hp_options options = HP_OPTIONS_INIT;
  options.progress = refuse;
  options.threads = 1;
  hp_packing *packing;
  hp_profile *profile;
  assert_int_equal(hp_pack_pair(square, square, &options, &packing, NULL), HP_OK);
  assert_int_equal(hp_profile_create(square, square, packing, &options, 0, &profile, NULL),
                   HP_ERROR_CANCELLED);
  assert_null(profile);
  hp_packing_free(packing);
  hp_part_free(square);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_placement_is_named_for_what_it_is),
      cmocka_unit_test(the_counterexample_is_a_smooth_minimum),
      cmocka_unit_test(rules_and_gaps_are_named_when_they_hold_the_packing),
      cmocka_unit_test(the_papers_search_misses_only_smooth_minima),
      cmocka_unit_test(the_papers_search_finds_the_lowest_critical_point),
      cmocka_unit_test(awkward_parts_are_found_on_their_maps),
      cmocka_unit_test(a_contact_beside_a_speck_keeps_the_angle),
      cmocka_unit_test(theorem_3_the_worst_case_has_cubic_growth),
      cmocka_unit_test(a_name_does_not_depend_on_size_place_or_order),
      cmocka_unit_test(a_profile_holds_real_packings_and_bottoms_out_at_the_answer),
      cmocka_unit_test(a_profile_can_be_cancelled),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
