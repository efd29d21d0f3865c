/* Tries to beat each lower bound: by a search that shares nothing with the solver, by patterns that
 * are planted, and by hiding the best pattern from the branch and bound. */
#include "pair/part.h"
#include "repeat/search.h"
#include "support/check.h"
#include "support/endless.h"
#include "support/packed.h"
#include "support/polygons.h"

#include <string.h>

static Outline random_outline(Random *random) {
  int kind = random_int(random, 0, 3);
  return kind == 0   ? outline_columns(random, random_int(random, 2, 5))
         : kind == 1 ? outline_blob(random, 14)
                     : outline_star(random, (size_t)random_int(random, 4, 10), 0.2, 1);
}

static RepeatCase random_case(Random *random, bool coil) {
  static const hp_angle_range GRAINS[][2] = {
      {{0, 0}, {180, 180}}, {{-10, 25}, {160, 200}}, {{30, 30}, {90, 150}}};
  RepeatCase asked = {random_outline(random), .options.coil = coil};
  asked.gap = random_int(random, 0, 1) ? random_real(random, 0, 0.3) : 0;
  if (!coil)
    return asked;
  asked.options.margin = random_int(random, 0, 1) ? random_real(random, 0, 0.3) : 0;
  asked.rules.mirror = random_int(random, 0, 2) == 0;
  if (random_int(random, 0, 2) == 0) {
    asked.rules.angles = GRAINS[random_int(random, 0, 2)];
    asked.rules.angle_count = 2;
    asked.rules.mirror_axis = 15 * random_int(random, 0, 1);
  }
  if (random_int(random, 0, 2) == 0) {
    asked.rules.size = sizeof asked.rules;
    asked.options.size = sizeof asked.options;
    hp_part *part = outline_part(&asked.outline, &asked.rules);
    assert_int_equal(hp_coil_least_width(part, &asked.options, &asked.options.max_width, NULL),
                     HP_OK);
    asked.options.max_width *= random_int(random, 0, 3) ? random_real(random, 1, 1.4) : 1;
    hp_part_free(part);
  }
  return asked;
}

static void try_to_beat(const RepeatCase *asked, const hp_best_pattern *best, Random *random) {
  if (!best)
    return;
  assert_int_not_equal(best->proof, HP_PROOF_STOPPED);
  assert_true(endless_climb(asked, &best->pattern, false, 150, random) >= best->lower_bound);
  hp_pattern start = best->pattern;
  for (start.kind = 1; start.kind <= best->kinds; start.kind *= 2)
    if (start.kind & best->kinds &&
        (asked->rules.angle_count == 0 || start.kind == best->pattern.kind))
      assert_true(endless_climb(asked, &start, true, 600, random) >= best->lower_bound);
}

TEST(random_steps_do_not_beat_a_bound) {
  Random random = {1};
  for (int i = 0; i < case_count(48); i++) {
    RepeatCase asked = random_case(&random, i % 4 > 0);
    hp_repetition *result = endless_solve(&asked);
    assert_non_null(result);
    try_to_beat(&asked, result->one_up, &random);
    try_to_beat(&asked, result->two_up, &random);
    hp_repetition_free(result);
  }
}

/* Runs the branch and bound alone, knowing only of a worse value. It must not lose the better one.
 */
static void check_rediscovered(const RepeatCase *asked, const hp_pattern *known) {
  hp_rules rules = asked->rules;
  rules.size = sizeof rules;
  hp_part *part = outline_part(&asked->outline, &rules);
  Blank blank;
  assert_int_equal(blank_init(&blank, &part->body->shape, false, asked->gap, DETAIL_FINE, NULL),
                   HP_OK);
  PatternFamily family = blank.family;
  family.kind = known->kind;
  family.coil = asked->options.coil;
  family.margin = asked->options.margin / blank.unit;
  family.max_width =
      asked->options.max_width > 0 ? asked->options.max_width / blank.unit : INFINITY;
  Ticker ticker = {0};
  deadline_start(&ticker.deadline, INFINITY, NULL, NULL);
  Multistart start;
  RangeList directions = {0};
  CoveredSpace like = {0};
  assert_true(multistart_init(&start, &blank, &family, &ticker));
  assert_true(directions_allowed(&rules, family.kind, &directions));
  double value = known->value / blank.unit / blank.unit;
  PatternGuess best = {.value = 1.02 * value};
  PatternSearch *search = pattern_search_create(&start, &like, &directions, 1e-5, best.value);
  assert_non_null(search);
  for (int step = 0;
       step < 20000 && !pattern_search_finished(search) && best.value > value * (1 + 1e-5); step++)
    assert_true(pattern_search_step(search, best.value, &best));
  assert_true(pattern_search_bound(search) <= value * (1 + 1e-9));
  assert_true(best.value <= value * (1 + 1e-4));
  pattern_search_free(search);
  covered_space_free(&like);
  free(directions.items);
  multistart_free(&start);
  blank_free(&blank);
  hp_part_free(part);
}

TEST(the_branch_and_bound_loses_no_pattern) {
  Random random = {2};
  for (int i = 0; i < case_count(48); i++) {
    RepeatCase asked = random_case(&random, i % 3 > 0);
    asked.options.up = 1 + i % 2;
    asked.tolerance = 1e-3;
    hp_repetition *result = endless_solve(&asked);
    if (result)
      check_rediscovered(&asked, &result->best.pattern);
    hp_repetition_free(result);
  }
}

/* The branch and bound knows nothing of parallelograms, so each checks the other. */
TEST(a_convex_part_is_solved_exactly) {
  Random random = {3};
  for (int i = 0; i < case_count(90); i++) {
    SampleKind kind = (SampleKind)(i % SAMPLE_KINDS);
    Sample sample = sample_of(
        &random, kind == SAMPLE_NEEDLE || kind == SAMPLE_SLIVER ? SAMPLE_SCATTERED : kind);
    RepeatCase asked = {.outline.outer_count = sample.count, .options.up = 1 + i % 2};
    memcpy(asked.outline.points, sample.points, sample.count * sizeof(Vec));
    asked.gap = i % 4 < 2
                    ? 0
                    : sqrt(ring_area(sample_ring(&sample))) * pow(10, random_real(&random, -3, 1));
    hp_repetition *result = endless_solve(&asked);
    assert_int_equal(result->best.proof, HP_PROOF_OPTIMAL);
    assert_true(endless_climb(&asked, &result->best.pattern, i % 3 == 0, 100, &random) >=
                result->best.lower_bound);
    if (i % 5 == 0)
      check_rediscovered(&asked, &result->best.pattern);
    hp_repetition_free(result);
  }
}

/* A parallelogram whose opposite sides have the same knob, with a neck that locks it. */
static Outline jigsaw_piece(Random *random) {
  static const Vec KNOB[] = {{0.45, 0}, {0.38, 0.15}, {0.5, 0.22}, {0.62, 0.14}, {0.55, 0}};
  Vec sides[2] = {{1, 0}, {random_real(random, -0.2, 0.2), random_real(random, 0.9, 1.3)}};
  Outline piece = {.outer_count = 24};
  for (int side = 0; side < 2; side++) {
    Vec start = side ? sides[0] : (Vec){0, 0};
    Vec opposite = side ? vec_neg(sides[0]) : sides[1];
    piece.points[6 * side] = start;
    piece.points[12 + 6 * side] = vec_add(vec_add(start, sides[side]), opposite);
    for (int k = 0; k < 5; k++) {
      Vec bump = {KNOB[k].x + random_real(random, -0.02, 0.02), KNOB[k].y};
      piece.points[6 * side + 1 + k] = vec_add(start, vec_turn(bump, sides[side]));
      piece.points[17 + 6 * side - k] = vec_add(piece.points[6 * side + 1 + k], opposite);
    }
  }
  return outline_placed(&piece, (hp_placement){false, random_real(random, 0, 360), {40, -70}});
}

/* A quadrilateral tiles by half turns about the middles of its sides, however those are bent. */
static Outline bent_quadrilateral(Random *random) {
  Outline tile = {.outer_count = 12};
  Vec corners[4];
  for (int i = 0; i < 4; i++)
    corners[i] = vec_scale(turn_from_degrees(90 * i + random_real(random, -15, 15)),
                           random_real(random, 2, 3));
  for (int i = 0; i < 4; i++) {
    Vec side = vec_sub(corners[(i + 1) % 4], corners[i]);
    Vec bend =
        vec_turn((Vec){random_real(random, 0.35, 0.6), random_real(random, -0.15, 0.15)}, side);
    tile.points[3 * i] = corners[i];
    tile.points[3 * i + 1] = vec_add(corners[i], bend);
    tile.points[3 * i + 2] = vec_sub(corners[(i + 1) % 4], bend);
  }
  return tile;
}

TEST(a_part_that_tiles_wastes_nothing) {
  Random random = {4};
  for (int i = 0; i < case_count(20); i++) {
    RepeatCase asked = {i % 2 ? bent_quadrilateral(&random) : jigsaw_piece(&random),
                        .options.up = 1 + i % 2};
    hp_repetition *result = endless_solve(&asked);
    assert_int_equal(result->best.proof, HP_PROOF_OPTIMAL);
    assert_near(result->best.pattern.utilization, 1, 1e-11);
    if (i % 8 < 2)
      check_rediscovered(&asked, &result->best.pattern);
    hp_repetition_free(result);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_steps_do_not_beat_a_bound),
      cmocka_unit_test(the_branch_and_bound_loses_no_pattern),
      cmocka_unit_test(a_convex_part_is_solved_exactly),
      cmocka_unit_test(a_part_that_tiles_wastes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
