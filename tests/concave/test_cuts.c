/* The two kinds of cut, each tried on random points of random cells, and the queue of cells. */
#include "concave/cutting_planes.h"
#include "concave/frontier.h"
#include "support/check.h"
#include "support/outlines.h"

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

TEST(an_area_cut_keeps_whatever_reaches_its_target) {
  Random random = {1};
  for (int i = 0; i < 600; i++) {
    Trial trial;
    trial_init(&trial, &random);
    JointVertex scratch[400];
    assert_true(area_scratch_size(&trial.pair) <= COUNT_OF(scratch));
    TangentPlane tangent = area_tangent(&trial.pair, trial.extent.centre.shift, trial.extent.turn,
                                        i % 2 ? 0 : 1, scratch);
    for (int j = 0; j < 20; j++) {
      Configuration configuration = random_configuration(&random, &trial.cell);
      Outline moving = moving_at(&trial, configuration);
      double area = outlines_hull_area(&trial.outlines[0], &moving) + 1e-12;
      HalfSpace cut;
      assert_true(area_bound(&trial.pair, &trial.cell, &trial.extent, tangent, area, &cut) <= area);
      assert_true(cut_excess(cut, configuration) <= 0);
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
    assert_true(frontier_add(&frontier, cell_store(&cell)));
  }
  assert_true(frontier_bound(&frontier) == 0.5);
  for (size_t i = 0; i < COUNT_OF(taken); i++) {
    Cell *next = frontier_take(&frontier);
    assert_true(next->bound == taken[i]);
    free(next);
  }
  assert_null(frontier_take(&frontier));
  frontier_clear(&frontier);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_area_cut_keeps_whatever_reaches_its_target),
      cmocka_unit_test(a_disjunctive_cut_removes_nothing_but_collisions),
      cmocka_unit_test(edges_in_line_hide_no_collision),
      cmocka_unit_test(a_cell_with_too_many_vertices_loses_nothing),
      cmocka_unit_test(a_full_frontier_hands_out_its_newest_cells_first),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
