/* Round parts: the polar bound, symmetric insets, and the searches that would be slow without them.
 * Effort is counted in steps. HULLPACK_EFFORT multiplies the number of random pairs. */
#include "base/memory.h"
#include "concave/polar_bound.h"
#include "concave/symmetric_inset.h"
#include "support/check.h"
#include "support/containers.h"
#include "support/packed.h"

#include <stdlib.h>

/* ---- Parts ---- */

static Vec polar(double radius, double turns) {
  return vec_scale(turn_from_degrees(360 * turns), radius);
}

/* Its first `nicked` points are drawn in by a tenth. */
static Outline disc(size_t count, double radius, size_t nicked) {
  Outline made = {.outer_count = count};
  for (size_t i = 0; i < count; i++)
    made.points[i] = polar(i < nicked ? 0.9 * radius : radius, (double)i / (double)count);
  return made;
}

/* Each tooth has four points. Its flanks are radial if `taper` is 0, and undercut if it is less. */
static Outline gear(size_t teeth, double radius, double taper) {
  const double phases[] = {0, taper, 0.45 - taper, 0.45};
  Outline made = {.outer_count = 4 * teeth};
  for (size_t i = 0; i < made.outer_count; i++) {
    size_t tooth = i / 4;
    made.points[i] = polar(i % 4 == 1 || i % 4 == 2 ? radius : 0.9 * radius,
                           ((double)tooth + phases[i % 4]) / (double)teeth);
  }
  return made;
}

/* Turned, moved, and rounded to a multiple of `unit`. */
static Outline as_drawn(Outline outline, Random *random, double unit) {
  hp_placement anywhere = {false, random_real(random, 0, 360), {random_real(random, -99, 99), 7}};
  outline = outline_placed(&outline, anywhere);
  for (Vec *point = outline.points; point < outline.points + outline.outer_count; point++)
    *point = (Vec){round(point->x / unit) * unit, round(point->y / unit) * unit};
  return outline;
}

/* Moves the outline to the shape's coordinates. */
static CollisionShape *centred_shape(Outline *outline) {
  Shape shape;
  assert_int_equal(shape_init(&shape, &(Ring){outline->points, outline->outer_count}, 1, NULL),
                   HP_OK);
  CollisionShape *made = collision_shape_create(&shape, false, 0);
  assert_non_null(made);
  *outline = outline_placed(outline,
                            (hp_placement){false, 0, vec_neg(vec_add(shape.origin, made->centre))});
  shape_free(&shape);
  return made;
}

/* ---- The polar bound ---- */

static PolarBound *const POLAR_BOUNDS[] = {polar_bound_hull, polar_bound_perimeter, polar_bound_box,
                                           polar_bound_square};

/* A cell that has the placement somewhere in it, and reaches up to so many degrees from there. */
static Cell cell_around(Random *random, Configuration at, double fixed_angle, double degrees) {
  double reach[4][2];
  for (int i = 0; i < 8; i++)
    reach[i / 2][i % 2] = degrees * random_real(random, 0, 1) * random_int(random, 0, 1);
  double length = DEGREE * vec_length(at.shift);
  Cell cell = {.fixed_angles = {fixed_angle - reach[0][0], fixed_angle + reach[0][1]},
               .moving_angles = {-INFINITY, INFINITY}};
  cell_set_box(&cell,
               (Box){vec_sub(at.shift, vec_scale((Vec){reach[1][0], reach[2][0]}, length)),
                     vec_add(at.shift, vec_scale((Vec){reach[1][1], reach[2][1]}, length))},
               at.angle - reach[3][0], at.angle + reach[3][1]);
  return cell;
}

/* Slides the moving part along `direction` to a contact. */
static Configuration touching(const ShapePair *pair, Vec direction, double angle) {
  double near = 0;
  double far = pair->fixed->radius + pair->moving->radius + pair->gap;
  for (int i = 0; i < 30; i++) {
    double middle = (near + far) / 2;
    Pose pose = {false, turn_from_degrees(angle), vec_scale(direction, middle)};
    *(collision_find(pair, &pose, 0, &(Collision){0}) ? &near : &far) = middle;
  }
  return (Configuration){vec_scale(direction, far), angle};
}

/* Checks each objective's bound at random contacts. Returns the greatest share by which one of the
 * first two fell short. */
static double try_polar_bounds(Outline a, Outline b, double gap, Random *random) {
  CollisionShape *shapes[2] = {centred_shape(&a), centred_shape(&b)};
  ShapePair pair = {shapes[0], shapes[1], gap};
  PolarTables *tables;
  assert_true(polar_tables_create(&pair, &tables));
  assert_non_null(tables);
  double shortfall = 0;
  for (int i = 0; i < 120; i++) {
    ContainerKind kind = (ContainerKind)(i % 4);
    Configuration at =
        touching(&pair, polar(1, random_real(random, 0, 1)), random_real(random, 0, 720));
    hp_placement turned = {.angle = random_real(random, 0, 180)};
    Outline moving = outline_placed(&b, (hp_placement){false, at.angle, at.shift});
    Outline placed[2] = {outline_placed(&a, turned), outline_placed(&moving, turned)};
    double value = outlines_container(placed, kind, &(Box){0});
    Cell cell = cell_around(random, at, turned.angle, pow(10, random_real(random, -2, 2)));
    CellExtent extent = cell_extent(&cell);
    double bound = POLAR_BOUNDS[kind](tables, &cell, &extent);
    assert_true(bound <= value * (1 + 1e-10));
    shortfall = kind <= CONTAINER_PERIMETER ? greater(shortfall, 1 - bound / value) : shortfall;
  }
  free(tables);
  collision_shape_free(shapes[0]);
  collision_shape_free(shapes[1]);
  return shortfall;
}

static Outline random_round_part(Random *random) {
  double radius = random_real(random, 10, 50);
  size_t count = (size_t)random_int(random, 12, 120);
  Outline made = random_int(random, 0, 2) ? disc(count, radius, (size_t)random_int(random, 0, 3))
                                          : gear(count, radius, random_real(random, -0.1, 0.2));
  return as_drawn(made, random, radius * pow(10, random_real(random, -5, -2.7)));
}

TEST(the_polar_bound_is_nowhere_above_its_objective) {
  Random random = {1};
  for (int i = 0; i < case_count(30); i++) {
    Outline a = random_round_part(&random);
    try_polar_bounds(a, random_round_part(&random), i % 3 * 1.5, &random);
  }
}

TEST(the_polar_bound_is_tight_for_discs_in_cells_of_any_size) {
  assert_true(try_polar_bounds(disc(500, 40, 0), disc(480, 23, 0), 1, &(Random){2}) < 3e-5);
}

/* ---- Insets ---- */

static void check_inside(const CollisionShape *inset, const CollisionShape *shape, double loss) {
  for (uint32_t i = 0; i < inset->boundary.edge_count; i++) {
    Vec point = inset->boundary.edges[i].given;
    double distance =
        vec_distance(point, edge_tree_nearest(&shape->boundary, point, INFINITY).point);
    assert_true(distance < 1e-8 || edge_tree_contains(&shape->boundary, point));
    assert_true(distance < loss);
  }
  for (uint32_t i = 0; i < shape->boundary.edge_count; i++)
    assert_false(edge_tree_contains(&inset->boundary, shape->boundary.edges[i].given));
}

TEST(an_inset_is_just_inside_its_part) {
  Random random = {3};
  for (size_t teeth = 5; teeth <= 60; teeth++) {
    double taper = 0.08 * (double)(teeth % 4) - 0.08;
    Outline outline = as_drawn(gear(teeth, 40, taper), &random, 0.01);
    CollisionShape *shape = centred_shape(&outline);
    CollisionShape *inset;
    assert_true(symmetric_inset_create(shape, &inset));
    assert_non_null(inset);
    assert_int_equal(inset->symmetry, teeth);
    check_inside(inset, shape, 0.04);
    collision_shape_free(inset);
    collision_shape_free(shape);
  }
}

/* Such a part is eroded by the rounding of its coordinates. An inset that was not would be ruled
 * out of a hole that the part fits exactly. */
TEST(an_inset_is_inside_the_erosion_of_a_part_far_from_the_origin) {
  for (size_t teeth = 2; teeth <= 12; teeth++) {
    Outline outline = gear(teeth, 40, 0.08 * (double)(teeth % 3) - 0.08);
    outline = outline_placed(&outline, (hp_placement){false, 17, {1e8, 2e8}});
    CollisionShape *shape = centred_shape(&outline);
    CollisionShape *inset;
    assert_true(symmetric_inset_create(shape, &inset));
    for (uint32_t i = 0; inset && i < inset->boundary.edge_count; i++)
      assert_true(edge_tree_contains(&shape->boundary, inset->boundary.edges[i].from));
    assert_true(inset || teeth % 2 == 0); /* rounding may keep a half turn exact */
    collision_shape_free(inset);
    collision_shape_free(shape);
  }
}

TEST(only_a_near_symmetry_gives_an_inset) {
  Outline outlines[] = {gear(12, 40, 0.1), disc(200, 40, 2), outline_blob(&(Random){4}, 80)};
  for (size_t i = 0; i < COUNT_OF(outlines); i++) {
    CollisionShape *shape = centred_shape(&outlines[i]);
    CollisionShape *inset;
    assert_true(symmetric_inset_create(shape, &inset));
    assert_null(inset);
    collision_shape_free(shape);
  }
}

/* ---- Whole searches ---- */

/* Checks that the answer is proved and allowed, and has the value that it claims. */
static ContainedPair contain(const Outline outlines[2], const hp_rules *rules, ContainerKind kind,
                             double gap, double tolerance) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 1;
  options.time_limit = INFINITY;
  options.gap = gap;
  options.tolerance = tolerance;
  hp_part *parts[2] = {outline_part(&outlines[0], rules), outline_part(&outlines[1], rules)};
  ContainedPair result;
  assert_int_equal(pair_contain(parts[0], parts[1], &options, kind, &result, NULL), HP_OK);
  Outline placed[2];
  for (int k = 0; k < 2; k++) {
    placed[k] = outline_placed(&outlines[k], result.placements[k]);
    hp_part_free(parts[k]);
  }
  assert_int_not_equal(result.proof, HP_PROOF_STOPPED);
  assert_near(outlines_container(placed, kind, &(Box){0}), result.value, 1e-10 * result.value);
  assert_false(outlines_clash(&placed[0], &placed[1], gap, 1e-8));
  return result;
}

/* Rounding makes one pair of teeth the best, and the tolerance is fine enough to tell which. A
 * second search is planted there: the parts are turned to the first answer, and are nearly held.
 * It cannot fold, so it checks the first bound. A third has to find that pair among other images.
 */
TEST(folding_loses_no_pair_of_teeth) {
  hp_rules nearly_still = {sizeof(hp_rules), &(hp_angle_range){-3, 3}, 1, false, 0};
  for (int seed = 0; seed < case_count(8); seed++) {
    Random random = {(uint64_t)seed};
    ContainerKind kind = (ContainerKind)(seed % 4);
    Outline gears[2];
    for (int k = 0; k < 2; k++)
      gears[k] =
          as_drawn(gear((size_t)random_int(&random, 11, 17), 40 - 5 * k, 0.15), &random, 0.05);
    gears[1] = seed % 3 ? gears[1] : gears[0];
    hp_rules any = {sizeof(hp_rules), NULL, 0, seed % 5 == 4, 0};
    double gap = seed / 4 % 2;
    ContainedPair first = contain(gears, &any, kind, gap, 1e-7);
    Outline turned[2] = {outline_placed(&gears[1], first.placements[1]),
                         outline_placed(&gears[0], first.placements[0])};
    assert_true(first.lower_bound <=
                contain(turned, &nearly_still, kind, gap, 1e-7).value * (1 + 1e-10));
    assert_near(contain(turned, &any, kind, gap, 1e-7).value, first.value, 1e-7 * first.value);
  }
}

/* The values are those of searches to 1e-7. A least hull's steps are mostly the convex solver's. */
TEST(rough_gears_and_nicked_discs_take_few_steps) {
  static const double values[2][4] = {{11152.6619866, 404.89769447, 12529.2492327, 134.285807076},
                                      {11487.5632912, 412.85871436, 12860.5128803, 137.109778585}};
  Random random = {5};
  Outline parts[2] = {as_drawn(gear(35, 40, 0.15), &random, 0.01)};
  parts[1] = as_drawn(disc(300, 40, 3), &random, 0.01);
  for (int i = 0; i < 2; i++) {
    for (int kind = 0; kind < 4; kind++) {
      ContainedPair result =
          contain((Outline[]){parts[i], parts[i]}, NULL, (ContainerKind)kind, 1, 0);
      assert_true(result.lower_bound <= values[i][kind] * (1 + 1e-9));
      assert_near(result.value, values[i][kind], 1e-4 * result.value);
      assert_in_range(result.steps, 0, kind == CONTAINER_HULL ? 150000 : 15000);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_polar_bound_is_nowhere_above_its_objective),
      cmocka_unit_test(the_polar_bound_is_tight_for_discs_in_cells_of_any_size),
      cmocka_unit_test(an_inset_is_just_inside_its_part),
      cmocka_unit_test(an_inset_is_inside_the_erosion_of_a_part_far_from_the_origin),
      cmocka_unit_test(only_a_near_symmetry_gives_an_inset),
      cmocka_unit_test(folding_loses_no_pair_of_teeth),
      cmocka_unit_test(rough_gears_and_nicked_discs_take_few_steps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
