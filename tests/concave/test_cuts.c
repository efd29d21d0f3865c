/* The two kinds of cut, each tried on random points of random cells, and the queue of cells. */
#include "base/frontier.h"
#include "concave/cutting_planes.h"
#include "pair/part.h"
#include "support/check.h"
#include "support/containers.h"

typedef struct Trial {
  Outline outlines[2]; /* centred as the shapes are */
  CollisionShape *shapes[2];
  ShapePair pair;
  Cell cell;
  CellExtent extent;
} Trial;

static double cut_excess(HalfSpace cut, Configuration configuration) {
  return vec_dot(cut.slope.shift, vec_sub(configuration.shift, cut.origin.shift)) +
         cut.slope.angle * (configuration.angle - cut.origin.angle) - cut.level;
}

static Vec random_vec(Random *random, double reach) {
  return (Vec){random_real(random, -reach, reach), random_real(random, -reach, reach)};
}

static HalfSpace random_cut(Random *random, const Cell *cell) {
  return (HalfSpace){
      cell_extent(cell).centre, {random_vec(random, 1), random_real(random, -0.02, 0.02)}, 0};
}

/* Mostly near the edges of the cell, where the cuts are tightest. */
static Configuration random_configuration(Random *random, const Cell *cell) {
  Configuration configuration = cell->vertices[random_int(random, 0, cell->count - 1)].at;
  for (int mixes = random_int(random, 0, 2); mixes > 0; mixes--) {
    Configuration other = cell->vertices[random_int(random, 0, cell->count - 1)].at;
    double share = random_real(random, 0, 1);
    configuration =
        (Configuration){vec_lerp(configuration.shift, other.shift, share),
                        configuration.angle + share * (other.angle - configuration.angle)};
  }
  return configuration;
}

static void trial_init(Trial *trial, Random *random) {
  for (int i = 0; i < 2; i++) {
    Outline outline = random_int(random, 0, 3)
                          ? outline_star(random, (size_t)random_int(random, 4, 10), 0.1, 1.5)
                          : outline_blob(random, 60);
    Shape shape;
    assert_int_equal(shape_init(&shape, &(Ring){outline.points, outline.outer_count}, 1, NULL),
                     HP_OK);
    assert_non_null(trial->shapes[i] = collision_shape_create(&shape, false, 0));
    Vec centre = vec_add(shape.origin, trial->shapes[i]->centre);
    trial->outlines[i] = outline_placed(&outline, (hp_placement){false, 0, vec_neg(centre)});
    shape_free(&shape);
  }
  trial->pair = (ShapePair){trial->shapes[0], trial->shapes[1], 0.1 * random_int(random, 0, 1)};
  Vec low = random_vec(random, 1.5);
  double size = pow(10, random_real(random, -1.5, 0));
  double angle = random_real(random, 0, 360);
  trial->cell = (Cell){0};
  cell_set_box(&trial->cell, (Box){low, vec_add(low, (Vec){size, size})}, angle,
               angle + 45 * pow(10, random_real(random, -1.5, 0)));
  HalfSpace cut = random_cut(random, &trial->cell);
  cell_clip(&trial->cell, &cut);
  trial->extent = cell_extent(&trial->cell);
}

static void trial_free(Trial *trial) {
  collision_shape_free(trial->shapes[0]);
  collision_shape_free(trial->shapes[1]);
}

static Outline moving_at(const Trial *trial, Configuration configuration) {
  return outline_placed(&trial->outlines[1],
                        (hp_placement){false, configuration.angle, configuration.shift});
}

/* The objective, measured plainly, with the fixed part turned to the axes. */
static double measure(const Trial *trial, ContainerKind kind, Configuration at,
                      double fixed_angle) {
  Outline moving = moving_at(trial, at);
  hp_placement turned = {.angle = fixed_angle};
  Outline placed[2] = {outline_placed(&trial->outlines[0], turned),
                       outline_placed(&moving, turned)};
  return outlines_container(placed, kind, &(Box){0});
}

/* In half the cells, the moving part's rule narrows the fixed part's angles. */
static void set_random_rules(Trial *trial, Random *random) {
  Cell *cell = &trial->cell;
  double from = random_real(random, 0, 360);
  double width = 40 * pow(10, random_real(random, -2, 0));
  cell->fixed_angles = (hp_angle_range){from, from + width};
  cell->moving_angles = (hp_angle_range){-INFINITY, INFINITY};
  if (random_int(random, 0, 1)) {
    double middle = from + width / 2 + trial->extent.centre.angle;
    cell->moving_angles.from = middle - random_real(random, 0, width / 2);
    cell->moving_angles.to = middle + random_real(random, 0, width / 2);
  }
  trial->extent = cell_extent(cell);
}

TEST(a_minorant_is_nowhere_above_its_objective) {
  const Objective *objectives[] = {&objective_hull, &objective_perimeter, &objective_box,
                                   &objective_square};
  Random random = {1};
  for (int i = 0; i < 2400; i++) {
    ContainerKind kind = (ContainerKind)(i % 4);
    Trial trial;
    trial_init(&trial, &random);
    set_random_rules(&trial, &random);
    JointVertex scratch[400];
    assert_true(joint_hull_scratch_size(&trial.pair) <= COUNT_OF(scratch));
    double slack = i % 3 ? 0 : 10;
    Minorant minorant =
        objectives[kind]->minorant(&trial.pair, &trial.cell, &trial.extent, slack, scratch);
    if (slack == 0)
      assert_near(minorant.value, measure(&trial, kind, trial.extent.centre, minorant.fixed_angle),
                  1e-12);
    for (int j = 0; j < 20; j++) {
      Configuration at = random_configuration(&random, &trial.cell);
      double from = greater(trial.cell.fixed_angles.from, trial.cell.moving_angles.from - at.angle);
      double to = lesser(trial.cell.fixed_angles.to, trial.cell.moving_angles.to - at.angle);
      double fixed_angle = clamp(from + (to - from) * random_real(&random, -0.5, 1.5), from, to);
      double below =
          cut_excess((HalfSpace){trial.extent.centre, minorant.slope, -minorant.level}, at);
      assert_true(from > to || below <= measure(&trial, kind, at, fixed_angle) + 1e-12);
    }
    trial_free(&trial);
  }
}

/* Returns how many random placements were cut out, having checked that each is a collision. */
static int count_removed(const Trial *trial, const Disjunction *disjunction, Random *random) {
  int count = 0;
  for (int i = 0; i < 30; i++) {
    Configuration configuration = random_configuration(random, &trial->cell);
    bool kept = false;
    for (int k = 0; k < disjunction->count; k++)
      kept |= cut_excess(disjunction->cuts[k], configuration) <= 0;
    Outline moving = moving_at(trial, configuration);
    assert_true(kept || outlines_clash(&trial->outlines[0], &moving, trial->pair.gap, 0));
    count += !kept;
  }
  return count;
}

TEST(a_disjunctive_cut_removes_nothing_but_collisions) {
  Random random = {2};
  int removed = 0;
  for (int i = 0; i < 1000; i++) {
    Trial trial;
    trial_init(&trial, &random);
    Pose pose = {false, trial.extent.turn, trial.extent.centre.shift};
    Outline moving = moving_at(&trial, trial.extent.centre);
    Collision collision;
    bool collides = collision_find(&trial.pair, &pose, INFINITY, &collision);
    assert_int_equal(collides, outlines_clash(&trial.outlines[0], &moving, trial.pair.gap, 0));
    Disjunction disjunction;
    if (collides &&
        disjunction_build(&trial.pair, &trial.cell, &trial.extent, &collision, &disjunction))
      removed += count_removed(&trial, &disjunction, &random);
    trial_free(&trial);
  }
  assert_true(removed > 5000);
}

/* Two squares face each other corner to corner, a hair nearer than the gap. */
TEST(a_grazing_collision_of_two_corners_is_cut_out) {
  hp_part *part = outline_part(&OUTLINE({-1, -1}, {1, -1}, {1, 1}, {-1, 1}), NULL);
  const CollisionShape *square = body_collision(part->body, false, true);
  ShapePair pair = {square, square, 1};
  for (int digits = 2; digits <= 10; digits++) {
    double depth = pow(10, -digits);
    Vec shift = vec_add((Vec){2, 2}, vec_scale(turn_from_degrees(7.7 * digits), 1 - depth));
    Cell cell = {0};
    cell_set_box(&cell, box_widened((Box){shift, shift}, 10 * depth), 0, 0);
    CellExtent extent = cell_extent(&cell);
    Collision collision;
    assert_true(collision_find(&pair, &(Pose){false, {1, 0}, shift}, INFINITY, &collision));
    Disjunction disjunction;
    assert_true(disjunction_build(&pair, &cell, &extent, &collision, &disjunction));
    assert_true(disjunction.count > 0);
    assert_in_range(-100 * disjunction.cuts[0].level / depth, 50, 100);
  }
  hp_part_free(part);
}

/* Shapes made of half-unit squares overlap if and only if they share one. */
static bool share_a_square(const Outline *a, const Outline *b) {
  for (int x = 0; x < 8; x++)
    for (int y = -2; y < 6; y++) {
      Vec at = {0.5 * x + 0.2, 0.5 * y + 0.2};
      Outline probe = OUTLINE(at, {at.x + 0.1, at.y}, {at.x, at.y + 0.1});
      if (outlines_clash(a, &probe, 0, 0) && outlines_clash(b, &probe, 0, 0))
        return true;
    }
  return false;
}

/* Twins are eroded alike, so their edges can still run exactly along each other. */
TEST(edges_in_line_hide_no_collision) {
  Random random = {4};
  for (int i = 0; i < 100; i++) {
    Outline outline = outline_columns(&random, 4);
    Shape shape;
    assert_int_equal(shape_init(&shape, &(Ring){outline.points, outline.outer_count}, 1, NULL),
                     HP_OK);
    CollisionShape *prepared = collision_shape_create(&shape, false, 0);
    assert_non_null(prepared);
    for (int step = -16; step <= 16; step++) {
      Vec shift = step % 2 ? (Vec){0.5 * (step >> 1), 0} : (Vec){0, 0.25 * step};
      Outline moved = outline_placed(&outline, (hp_placement){.translation = shift});
      assert_int_equal(collision_find(&(ShapePair){prepared, prepared, 0},
                                      &(Pose){false, {1, 0}, shift}, INFINITY, &(Collision){0}),
                       share_a_square(&outline, &moved));
    }
    collision_shape_free(prepared);
    shape_free(&shape);
  }
}

/* Planes that touch a ball leave more faces than a cell has room for. */
TEST(a_cell_with_too_many_vertices_loses_nothing) {
  Random random = {3};
  Cell cell;
  cell_set_box(&cell, (Box){{-2, -2}, {2, 2}}, -2, 2);
  int most = 0;
  for (int i = 0; i < 400; i++) {
    Configuration slope = {random_vec(&random, 1), random_real(&random, -1, 1)};
    HalfSpace cut = {.slope = slope, .level = hypot(vec_length(slope.shift), slope.angle)};
    assert_true(cell_range(&cell, &cut).high >= cut.level * (1 - 1e-12));
    cell_clip(&cell, &cut);
    assert_true(cell_range(&cell, &cut).high <= cut.level * (1 + 1e-12));
    most = cell.count > most ? cell.count : most;
  }
  assert_int_equal(most, CELL_MAX_VERTICES);
}

TEST(a_full_frontier_hands_out_its_newest_cells_first) {
  const double added[] = {3, 1, 4, 2, 9, 0.5, 7};
  const double taken[] = {7, 0.5, 9, 1, 2, 3, 4};
  Frontier frontier = {.room = 4 * cell_bytes(8)};
  Cell cell = {0};
  cell_set_box(&cell, (Box){{0, 0}, {1, 1}}, 0, 1);
  for (size_t i = 0; i < COUNT_OF(added); i++) {
    cell.bound = added[i];
    assert_true(frontier_add(&frontier, cell_open(cell_store(&cell))));
  }
  assert_true(frontier_bound(&frontier) == 0.5);
  for (size_t i = 0; i < COUNT_OF(taken); i++) {
    Cell *next = frontier_take(&frontier).data;
    assert_true(next->bound == taken[i]);
    free(next);
  }
  assert_null(frontier_take(&frontier).data);
  frontier_clear(&frontier);
}

TEST(deferred_cells_wait_in_line_but_still_bound_the_search) {
  Frontier frontier = {.room = SIZE_MAX};
  Cell cell = {0};
  cell_set_box(&cell, (Box){{0, 0}, {1, 1}}, 0, 1);
  for (int i = 0; i < 50; i++) {
    cell.bound = 100 + i;
    assert_true(frontier_add(&frontier, cell_open(cell_store(&cell))));
    cell.bound = 50 - i;
    assert_true(frontier_defer(&frontier, cell_open(cell_store(&cell))));
  }
  int deferred = 0;
  for (int i = 0; i < 90; i++) {
    assert_true(frontier_bound(&frontier) == 1);
    Cell *next = frontier_take(&frontier).data;
    assert_true(next->bound == 50 - deferred || next->bound == 100 + i - deferred);
    deferred += next->bound < 100;
    assert_true(i != 50 || deferred == 1);
    free(next);
  }
  frontier_clear(&frontier);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_minorant_is_nowhere_above_its_objective),
      cmocka_unit_test(a_disjunctive_cut_removes_nothing_but_collisions),
      cmocka_unit_test(a_grazing_collision_of_two_corners_is_cut_out),
      cmocka_unit_test(edges_in_line_hide_no_collision),
      cmocka_unit_test(a_cell_with_too_many_vertices_loses_nothing),
      cmocka_unit_test(a_full_frontier_hands_out_its_newest_cells_first),
      cmocka_unit_test(deferred_cells_wait_in_line_but_still_bound_the_search),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
