/* The least perimeter, box and square of two parts: known answers, and attempts on the lower bounds
 * by a search that shares nothing with the solver. HULLPACK_CASES sets how many pairs it tries. */
#include "base/memory.h"
#include "support/check.h"
#include "support/containers.h"

#include <stdlib.h>

typedef struct Case {
  Outline outlines[2];
  hp_angle_range ranges[2][2];
  hp_rules rules[2];
  hp_options options;
  ContainerKind kind;
  bool twins;
} Case;

/* ---- Plain measurements ---- */

static bool obeys(const hp_rules *rules, hp_placement placement) {
  double listed = placement.angle - 2 * placement.mirror * rules->mirror_axis;
  bool allowed = rules->angle_count == 0;
  for (size_t i = 0; i < rules->angle_count; i++)
    allowed |= degrees_wrap(listed - rules->angles[i].from + 1e-10) <=
               rules->angles[i].to - rules->angles[i].from + 2e-10;
  return allowed && (rules->mirror || !placement.mirror);
}

static void place_both(const Case *c, const hp_placement at[2], Outline placed[2]) {
  for (int k = 0; k < 2; k++)
    placed[k] = outline_placed(&c->outlines[k], at[k]);
}

/* Solves a case, and checks that the answer is allowed, and has the value that it claims. */
static ContainedPair contain(const Case *c) {
  hp_part *a = outline_part(&c->outlines[0], &c->rules[0]);
  hp_part *b;
  if (c->twins)
    assert_int_equal(hp_part_with_rules(a, &c->rules[1], &b, NULL), HP_OK);
  else
    b = outline_part(&c->outlines[1], &c->rules[1]);
  ContainedPair result;
  assert_int_equal(pair_contain(a, b, &c->options, c->kind, &result, NULL), HP_OK);
  hp_part_free(a);
  hp_part_free(b);

  Outline placed[2];
  place_both(c, result.placements, placed);
  Box box;
  assert_near(outlines_container(placed, c->kind, &box), result.value, 1e-10 * result.value);
  assert_false(outlines_clash(&placed[0], &placed[1], c->options.gap, 1e-9));
  assert_true(obeys(&c->rules[0], result.placements[0]) &&
              obeys(&c->rules[1], result.placements[1]));
  assert_true(result.lower_bound <= result.value);
  if (c->kind == CONTAINER_BOX || c->kind == CONTAINER_SQUARE)
    assert_near(vec_length(box.low), 0, 1e-12);
  return result;
}

static Case plain_case(ContainerKind kind, Outline a, Outline b) {
  Case c = {
      {a, b}, .rules = {HP_RULES_INIT, HP_RULES_INIT}, .options = HP_OPTIONS_INIT, .kind = kind};
  c.options.threads = 1;
  c.options.time_limit = INFINITY;
  return c;
}

static void assert_least(const Case *c, double expected) {
  ContainedPair result = contain(c);
  assert_int_not_equal(result.proof, HP_PROOF_STOPPED);
  assert_near(result.value, expected, 1e-8 * expected);
  assert_true(result.lower_bound <= expected * (1 + 1e-11));
}

/* ---- Known answers ---- */

static Outline rectangle(double width, double height, double angle) {
  return outline_placed(&OUTLINE({0, 0}, {width, 0}, {width, height}, {0, height}),
                        (hp_placement){false, angle, {3, 1}});
}

TEST(two_dominoes_make_a_square) {
  const double least[] = {
      [CONTAINER_HULL] = 4, [CONTAINER_PERIMETER] = 8, [CONTAINER_BOX] = 4, [CONTAINER_SQUARE] = 2};
  for (int kind = CONTAINER_HULL; kind <= CONTAINER_SQUARE; kind++) {
    Case c = plain_case((ContainerKind)kind, rectangle(2, 1, 17.3), rectangle(1, 2, 201.9));
    assert_least(&c, least[kind]);
  }
}

TEST(two_squares_need_a_square_of_twice_their_side_and_the_gap) {
  Case c = plain_case(CONTAINER_SQUARE, rectangle(1, 1, 10), rectangle(1, 1, 10));
  c.twins = true;
  assert_least(&c, 2);
  c.options.gap = 0.25; /* corner to corner */
  assert_least(&c, 2 + 0.25 / sqrt(2));
}

TEST(a_part_that_may_not_turn_keeps_its_angle_to_the_axes) {
  Case c = plain_case(CONTAINER_BOX, rectangle(2, 2, 45), rectangle(0.5, 0.5, 30));
  assert_least(&c, 5);
  c.rules[0] = (hp_rules){sizeof(hp_rules), &(hp_angle_range){0, 0}, 1, false, 0};
  assert_least(&c, 8); /* the small one goes in a corner */
}

TEST(holes_and_pockets_are_used_only_with_leave) {
  Outline frame = outline_with_hole(OUTLINE({0, 0}, {4, 0}, {4, 4}, {0, 4}),
                                    &OUTLINE({1, 1}, {3, 1}, {3, 3}, {1, 3}));
  Case c = plain_case(CONTAINER_BOX, frame, rectangle(2, 2, 5));
  assert_least(&c, 16);
  c.options.forbid_holes = true;
  assert_least(&c, 24);
  c = plain_case(CONTAINER_BOX,
                 OUTLINE({0, 0}, {4, 0}, {4, 4}, {3, 4}, {3, 2}, {1, 2}, {1, 4}, {0, 4}),
                 rectangle(2, 2, 5));
  assert_least(&c, 16);
  c.options.convex = true;
  assert_least(&c, 24);
}

/* Nearly every pair of angles is nearly best, so no axis of the cells may be left behind. */
TEST(round_parts_are_proved) {
  Outline disc = {.outer_count = 24};
  for (int i = 0; i < 24; i++)
    disc.points[i] = vec_scale(turn_from_degrees(15 * i), i ? 1 : 0.9);
  for (int kind = CONTAINER_PERIMETER; kind <= CONTAINER_SQUARE; kind++) {
    Case c = plain_case((ContainerKind)kind, disc, disc);
    c.twins = true;
    c.options.gap = 0.02;
    assert_in_range(contain(&c).steps, 0, 100000);
  }
}

/* Every angle of one list with every angle of the other is more than the frontier holds at once. */
TEST(the_best_of_two_long_lists_of_angles_is_found) {
  hp_angle_range angles[420];
  for (size_t i = 0; i < COUNT_OF(angles); i++)
    angles[i].from = angles[i].to = 0.125 * (double)i;
  Case c = plain_case(CONTAINER_SQUARE, rectangle(2, 1, -52.375), rectangle(2, 1, -52.25));
  c.rules[0] = c.rules[1] = (hp_rules){sizeof(hp_rules), angles, COUNT_OF(angles), false, 0};
  assert_least(&c, 2);
}

TEST(a_stopped_search_is_allowed_and_honest) {
  for (int kind = CONTAINER_PERIMETER; kind <= CONTAINER_SQUARE; kind++) {
    Random random = {1};
    Outline star = outline_star(&random, 9, 0.3, 1.5);
    Case c = plain_case((ContainerKind)kind, star, outline_blob(&random, 20));
    double least = contain(&c).value;
    c.options.time_limit = 1e-12;
    ContainedPair stopped = contain(&c);
    assert_int_equal(stopped.proof, HP_PROOF_STOPPED);
    assert_true(stopped.lower_bound > 0 && stopped.lower_bound <= least);
  }
}

/* ---- Attempts on the bounds ---- */

/* It looks the same after a turn by 1 / `order` of a circle. */
static Outline rosette(Random *random, int order) {
  Outline outline = {.outer_count = 2 * (size_t)order};
  Vec period[2] = {{1, 0},
                   vec_scale(turn_from_degrees(random_real(random, 60, 300) / order),
                             random_real(random, 0.4, 1))};
  for (int i = 0; i < 2 * order; i++)
    outline.points[i] = vec_turn(period[i % 2], turn_from_degrees(360.0 * (i >> 1) / order));
  return outline;
}

static Outline random_outline(Random *random) {
  int kind = random_int(random, 0, 4);
  if (kind == 0)
    return rosette(random, random_int(random, 2, 5));
  if (kind == 1)
    return outline_columns(random, random_int(random, 1, 3));
  return outline_star(random, (size_t)random_int(random, 4, 8), kind == 2 ? 0.2 : 0.8, 1.5);
}

static void random_case(Case *c, int seed) {
  Random random = {(uint64_t)seed};
  Outline a = random_outline(&random);
  bool twins = random_int(&random, 0, 3) == 0;
  *c = plain_case((ContainerKind)(seed % 4), a, twins ? a : random_outline(&random));
  c->twins = twins;
  c->options.gap = random_int(&random, 0, 1) ? 0 : random_int(&random, 1, 4) / 16.0;
  for (int k = 0; k < 2; k++) {
    int count = random_int(&random, -1, 2);
    c->rules[k] = (hp_rules){sizeof(hp_rules), c->ranges[k], count > 0 ? (size_t)count : 0,
                             random_int(&random, 0, 2) == 0, seed % 3 * 35};
    for (int i = 0; i < 2; i++) {
      double from = 180 * i + 13 * random_int(&random, -3, 6);
      int width = random_int(&random, 0, 2);
      c->ranges[k][i] = (hp_angle_range){from, from + 27 * width * width};
    }
  }
}

static double value_if_allowed(const Case *c, const hp_placement at[2], double to_beat) {
  if (!obeys(&c->rules[0], at[0]) || !obeys(&c->rules[1], at[1]))
    return INFINITY;
  Outline placed[2];
  place_both(c, at, placed);
  double value = outlines_container(placed, c->kind, &(Box){0});
  return value < to_beat && !outlines_clash(&placed[0], &placed[1], c->options.gap, 0) ? value
                                                                                       : INFINITY;
}

static hp_placement random_placement(const hp_rules *rules, Random *random) {
  hp_angle_range range = {0, 360};
  if (rules->angle_count)
    range = rules->angles[random_int(random, 0, (int)rules->angle_count - 1)];
  hp_placement placement = {.mirror = rules->mirror && random_int(random, 0, 1)};
  placement.angle =
      random_real(random, range.from, range.to) + 2 * placement.mirror * rules->mirror_axis;
  placement.translation.x = random_real(random, -2, 2);
  placement.translation.y = random_real(random, -2, 2);
  return placement;
}

/* Random steps of every size, of one part or of both together, each kept if it lowers the value. */
static double descend(const Case *c, Random *random, hp_placement first, hp_placement second) {
  hp_placement at[2] = {first, second};
  double least = value_if_allowed(c, at, INFINITY);
  for (int i = 0; i < 400; i++) {
    double step = pow(10, random_real(random, -1, 0.3) - i / 160.0);
    hp_placement next[2] = {at[0], at[1]};
    double turn = random_int(random, 0, 1) * step * random_real(random, -40, 40);
    int mover = random_int(random, 0, 2);
    if (mover < 2) {
      next[mover].translation.x += step * random_real(random, -1, 1);
      next[mover].translation.y += step * random_real(random, -1, 1);
      next[mover].angle += turn;
    }
    for (int k = 0; k < 2 && mover == 2; k++) {
      next[k].angle += turn;
      next[k].translation = vec_turn(next[k].translation, turn_from_degrees(turn));
    }
    double value = value_if_allowed(c, next, least);
    if (value < least) {
      least = value;
      at[0] = next[0];
      at[1] = next[1];
    }
  }
  return least;
}

TEST(a_random_search_cannot_beat_the_bounds) {
  const char *asked = getenv("HULLPACK_CASES");
  int count = asked ? (int)strtol(asked, NULL, 10) : 60;
  int near_misses = 0;
  for (int seed = 0; seed < count; seed++) {
    Case c;
    random_case(&c, seed);
    ContainedPair result = contain(&c);
    assert_true(result.value <= result.lower_bound * (1 + 1e-4));

    Random random = {~(uint64_t)seed};
    double unaided = INFINITY;
    for (int start = 0; start < 30; start++) {
      hp_placement first = random_placement(&c.rules[0], &random);
      unaided =
          lesser(unaided, descend(&c, &random, first, random_placement(&c.rules[1], &random)));
    }
    double least =
        lesser(unaided, descend(&c, &random, result.placements[0], result.placements[1]));
    if (least < result.lower_bound * (1 - 1e-12))
      fail_msg("seed %d: %.12g is below the bound %.12g", seed, least, result.lower_bound);
    near_misses += unaided < 1.03 * result.lower_bound;
  }
  assert_true(near_misses > count / 2); /* or the random search would be no test */
}

/* Turning an outline beforehand, and its rule back, changes every cell. A nudge hides any symmetry,
 * and swapping the parts changes which is flipped. None of it changes the answer. */
TEST(one_search_cannot_beat_the_bound_of_another) {
  const char *asked = getenv("HULLPACK_CASES");
  for (int seed = 0; seed < (asked ? strtol(asked, NULL, 10) : 60); seed++) {
    Case c;
    random_case(&c, seed + 1000000);
    ContainedPair plain = contain(&c);
    Case other = plain_case(c.kind, c.outlines[1], c.outlines[0]);
    other.options = c.options;
    for (int k = 0; k < 2; k++) {
      other.rules[k] = c.rules[!k];
      other.rules[k].angles = other.ranges[k];
      double turn = 1.7 * seed + 50 * k;
      other.rules[k].mirror_axis += turn;
      other.outlines[k] = outline_placed(&other.outlines[k], (hp_placement){false, turn, {1, 2}});
      other.outlines[k].points[0].x += 1e-10;
      for (int i = 0; i < 2; i++)
        other.ranges[k][i] =
            (hp_angle_range){c.ranges[!k][i].from - turn, c.ranges[!k][i].to - turn};
    }
    ContainedPair again = contain(&other);
    if (plain.lower_bound > again.value * (1 + 1e-8))
      fail_msg("seed %d: %.12g is below the bound %.12g", seed, again.value, plain.lower_bound);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_dominoes_make_a_square),
      cmocka_unit_test(two_squares_need_a_square_of_twice_their_side_and_the_gap),
      cmocka_unit_test(a_part_that_may_not_turn_keeps_its_angle_to_the_axes),
      cmocka_unit_test(holes_and_pockets_are_used_only_with_leave),
      cmocka_unit_test(round_parts_are_proved),
      cmocka_unit_test(the_best_of_two_long_lists_of_angles_is_found),
      cmocka_unit_test(a_stopped_search_is_allowed_and_honest),
      cmocka_unit_test(a_random_search_cannot_beat_the_bounds),
      cmocka_unit_test(one_search_cannot_beat_the_bound_of_another),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
