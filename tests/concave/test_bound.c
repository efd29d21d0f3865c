/* Attempts on the lower bound, over random outlines under random rules. HULLPACK_CASES sets how
 * many pairs each test tries. */
#include "concave/concave.h"
#include "support/check.h"
#include "support/outlines.h"

#include <stdlib.h>

typedef struct Case {
  Outline a, b;
  hp_angle_range ranges[2];
  hp_rules rules; /* B's; A may not turn */
  hp_options options;
} Case;

static int case_count(int usual) {
  const char *asked = getenv("HULLPACK_CASES");
  return asked ? (int)strtol(asked, NULL, 10) : usual;
}

static Outline random_outline(Random *random, int kind) {
  if (kind == 0)
    return outline_columns(random, random_int(random, 2, 4));
  if (kind == 1)
    return outline_blob(random, (size_t)random_int(random, 12, 40));
  return outline_star(random, (size_t)random_int(random, 4, 12), kind == 2 ? 0.1 : 0.6, 1.5);
}

static void random_case(Case *c, uint64_t seed) {
  Random random = {seed};
  int kind = random_int(&random, 0, 4);
  *c = (Case){.rules = HP_RULES_INIT, .options = HP_OPTIONS_INIT};
  c->a = random_outline(&random, kind);
  c->b = random_outline(&random, kind);
  if (kind == 4) { /* a frame, whose hole may or may not take the other */
    Outline hole = outline_star(&random, 7, 0.8, 1.7);
    c->a = outline_with_hole(outline_star(&random, 10, 2.2, 2.6), &hole);
  }
  c->options.threads = 1;
  c->options.time_limit = INFINITY;
  c->options.gap = random_int(&random, 0, 1) ? 0 : random_int(&random, 1, 4) / 16.0;
  c->rules.mirror = random_int(&random, 0, 2) == 0;
  c->rules.angles = c->ranges;
  c->rules.angle_count = (size_t)random_int(&random, 0, 2);
  for (int i = 0; i < 2; i++) {
    double from = 180 * i + 15 * random_int(&random, -2, 6);
    c->ranges[i] = (hp_angle_range){from, from + 20 * random_int(&random, 0, 2)};
  }
}

static bool is_allowed_angle(const hp_rules *rules, double angle) {
  for (size_t i = 0; i < rules->angle_count; i++)
    if (degrees_wrap(angle - rules->angles[i].from + 1e-10) <=
        rules->angles[i].to - rules->angles[i].from + 2e-10)
      return true;
  return rules->angle_count == 0;
}

static double area_if_allowed(const Case *c, hp_placement placement, double to_beat) {
  Outline b = outline_placed(&c->b, placement);
  double area = outlines_hull_area(&c->a, &b);
  return area < to_beat && is_allowed_angle(&c->rules, placement.angle) &&
                 !outlines_clash(&c->a, &b, c->options.gap, 0)
             ? area
             : INFINITY;
}

static hp_placement random_placement(const Case *c, Random *random) {
  hp_angle_range range = {0, 360};
  if (c->rules.angle_count)
    range = c->ranges[random_int(random, 0, (int)c->rules.angle_count - 1)];
  double reach = random_int(random, 0, 1) ? 5 : 0.3;
  return (hp_placement){c->rules.mirror && random_int(random, 0, 1),
                        random_real(random, range.from, range.to),
                        {random_real(random, -reach, reach), random_real(random, -reach, reach)}};
}

/* Random steps of every size, each kept if it is allowed and lowers the area. */
static double descend(const Case *c, Random *random, hp_placement at) {
  double least = area_if_allowed(c, at, INFINITY);
  for (int i = 0; i < 250; i++) {
    double step = pow(10, random_real(random, -1, 0.3) - i / 100.0);
    hp_placement next = at;
    next.translation.x += step * random_real(random, -1, 1);
    next.translation.y += step * random_real(random, -1, 1);
    next.angle += random_int(random, 0, 1) * step * random_real(random, -40, 40);
    double area = area_if_allowed(c, next, least);
    if (area < least) {
      least = area;
      at = next;
    }
  }
  return least;
}

TEST(a_random_search_cannot_beat_the_bound) {
  int count = case_count(40);
  int near_misses = 0;
  for (int seed = 0; seed < count; seed++) {
    Case c;
    random_case(&c, (uint64_t)seed);
    hp_packing *packing = outlines_pack(&c.a, &c.b, &c.rules, &c.options);
    assert_int_not_equal(packing->proof, HP_PROOF_STOPPED);
    assert_true(is_allowed_angle(&c.rules, packing->placements[1].angle));
    assert_true(c.rules.mirror || !packing->placements[1].mirror);

    Random random = {~(uint64_t)seed};
    double least = descend(&c, &random, packing->placements[1]);
    double unaided = INFINITY;
    for (int start = 0; start < 40; start++)
      unaided = lesser(unaided, descend(&c, &random, random_placement(&c, &random)));
    if (lesser(least, unaided) < packing->lower_bound * (1 - 1e-14)) /* the rounding of an area */
      fail_msg("seed %d: %.12g is below the bound %.12g", seed, lesser(least, unaided),
               packing->lower_bound);
    near_misses += unaided < 1.03 * packing->lower_bound;
    hp_packing_free(packing);
  }
  assert_true(near_misses > count / 3); /* or the random search would be no test */
}

static void assert_bounds_agree(int seed, const hp_packing *first, const hp_packing *second) {
  if (first->lower_bound > second->hull_area * (1 + 1e-10) ||
      second->lower_bound > first->hull_area * (1 + 1e-10) || first->proof == HP_PROOF_STOPPED ||
      second->proof == HP_PROOF_STOPPED)
    fail_msg("seed %d: %.12g to %.12g, but also %.12g to %.12g", seed, first->lower_bound,
             first->hull_area, second->lower_bound, second->hull_area);
}

static void compare_and_free(int seed, hp_packing *first, hp_packing *second) {
  assert_bounds_agree(seed, first, second);
  hp_packing_free(first);
  hp_packing_free(second);
}

/* Turning the outlines beforehand changes every cell of the search, and not the answer. */
TEST(one_search_cannot_beat_the_bound_of_another) {
  for (int seed = 0; seed < case_count(60); seed++) {
    Case c;
    random_case(&c, (uint64_t)seed + 1000000000);
    hp_packing *plain = outlines_pack(&c.a, &c.b, &c.rules, &c.options);
    Random random = {(uint64_t)seed};
    double turn = random_real(&random, 0, 360);
    Outline a = outline_placed(&c.a, (hp_placement){false, turn, {3, -7}});
    for (int i = 0; i < 2; i++)
      c.ranges[i] = (hp_angle_range){c.ranges[i].from + turn, c.ranges[i].to + turn};
    compare_and_free(seed, plain, outlines_pack(&a, &c.b, &c.rules, &c.options));
  }
}

/* A twin needs half the angles, and a copy needs them all. */
TEST(a_twin_packs_like_a_copy) {
  for (int seed = 0; seed < case_count(20); seed++) {
    Case c;
    random_case(&c, (uint64_t)seed + 2000000000);
    Outline copy = outline_placed(&c.b, (hp_placement){false, seed, {1, 2}});
    compare_and_free(seed, outlines_pack(&c.b, &c.b, NULL, &c.options),
                     outlines_pack(&copy, &c.b, NULL, &c.options));
  }
}

static void init_hull_shape(Shape *shape, const Outline *outline) {
  hp_part *part = outline_part(outline, NULL);
  assert_int_equal(shape_init(shape, &hp_part_describe(part)->hull, 1, NULL), HP_OK);
  hp_part_free(part);
}

/* Convex parts never reach this search in use. Here they do, with nothing to start from. */
TEST(the_search_agrees_with_the_convex_sweep) {
  for (int seed = 0; seed < case_count(30); seed++) {
    Case c;
    random_case(&c, (uint64_t)seed + 3000000000);
    c.options.convex = true;
    hp_packing *swept = outlines_pack(&c.a, &c.b, NULL, &c.options);
    Shape shapes[2];
    init_hull_shape(&shapes[0], &c.a);
    init_hull_shape(&shapes[1], &c.b);
    Deadline deadline;
    deadline_start(&deadline, INFINITY, NULL, NULL);
    Problem problem = {.a = &shapes[0],
                       .b = &shapes[1],
                       .angles = {{&(hp_angle_range){0, 360}, 1}},
                       .gap = c.options.gap,
                       .tolerance = 1e-7,
                       .cutoff = INFINITY,
                       .threads = 1,
                       .deadline = &deadline};
    Solution solution = {.pose = {false, {1, 0}, {100, 0}}, .area = 1000};
    CollisionCache caches[2] = {{{{NULL}}}, {{{NULL}}}};
    AngleChoice choices[2];
    ConcaveTask task = {&problem,
                        {&caches[0], &caches[1]},
                        &objective_hull,
                        choices,
                        choices_of_problem(&problem, choices),
                        0};
    assert_int_equal(concave_solve(&task, &solution, &(double){0}, NULL), HP_OK);
    collision_cache_free(&caches[0]);
    collision_cache_free(&caches[1]);
    hp_packing searched = {.hull_area = solution.area, .lower_bound = solution.lower_bound};
    assert_bounds_agree(seed, swept, &searched);
    assert_near(solution.area, solution.lower_bound, 1e-7 * solution.area);
    hp_packing_free(swept);
    shape_free(&shapes[0]);
    shape_free(&shapes[1]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_random_search_cannot_beat_the_bound),
      cmocka_unit_test(one_search_cannot_beat_the_bound_of_another),
      cmocka_unit_test(a_twin_packs_like_a_copy),
      cmocka_unit_test(the_search_agrees_with_the_convex_sweep),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
