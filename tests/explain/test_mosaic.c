/* Mosaic maps, against hulls that are computed directly from the placed vertices. */
#include "explain/formula.h"
#include "explain/pairs.h"

#include <string.h>

enum { MAPS = 1200 };

typedef struct Case {
  hp_part *parts[2];
  hp_mosaic *mosaic;
} Case;

/* Most are regular or on a small lattice, where edges are parallel and curves coincide. */
static Case case_of(int seed) {
  Random random = {(uint64_t)seed};
  Case made;
  static const SampleKind KINDS[] = {SAMPLE_LATTICE, SAMPLE_SCATTERED, SAMPLE_LATTICE,
                                     SAMPLE_REGULAR, SAMPLE_OVAL};
  made.parts[0] = random_hull(&random, KINDS[seed % 5]);
  made.parts[1] = random_hull(&random, KINDS[seed % 5]);
  hp_contact contact = {.part = (size_t)random_int(&random, 0, 1),
                        .mirror = {random_int(&random, 0, 1), random_int(&random, 0, 1)}};
  contact.vertex = random_bits(&random) % hull_of(made.parts[contact.part]).count;
  contact.edge = random_bits(&random) % hull_of(made.parts[!contact.part]).count;
  assert_int_equal(hp_mosaic_create(made.parts[0], made.parts[1], &contact, &made.mosaic, NULL),
                   HP_OK);
  return made;
}

static void case_free(Case *made) {
  hp_mosaic_free(made->mosaic);
  hp_part_free(made->parts[0]);
  hp_part_free(made->parts[1]);
}

/* P and Q at a point of the map, and their hull. */
typedef struct Direct {
  Vec p[SAMPLE_ROOM], q[SAMPLE_ROOM];
  size_t p_count, q_count;
  Vec hull[2 * SAMPLE_ROOM + 1];
  size_t count;
} Direct;

static Direct direct_at(const Case *made, double theta, double t) {
  size_t part = made->mosaic->contact.part;
  Ring p = hull_of(made->parts[part]);
  Ring q = hull_of(made->parts[!part]);
  Direct direct = {.p_count = p.count, .q_count = q.count};
  hp_placement placements[2];
  hp_mosaic_place(made->mosaic, theta, t, placements);
  hp_place(&placements[part], p, direct.p);
  hp_place(&placements[!part], q, direct.q);
  Vec all[2 * SAMPLE_ROOM];
  memcpy(all, direct.p, p.count * sizeof(Vec));
  memcpy(all + p.count, direct.q, q.count * sizeof(Vec));
  direct.count = points_hull(all, p.count + q.count, direct.hull);
  return direct;
}

static double direct_area(const Case *made, double theta, double t) {
  Direct direct = direct_at(made, theta, t);
  return ring_area((Ring){direct.hull, direct.count});
}

static bool has_edge(const Direct *direct, Vec from, Vec to) {
  for (size_t i = 0; i < direct->count; i++)
    if (vec_equal(direct->hull[i], from) && vec_equal(direct->hull[(i + 1) % direct->count], to))
      return true;
  return false;
}

static bool has_quadruple(const Direct *direct, hp_quadruple ends) {
  return has_edge(direct, direct->p[ends.p_left], direct->q[ends.q_left]) &&
         has_edge(direct, direct->q[ends.q_right], direct->p[ends.p_right]);
}

TEST(the_frame_is_that_of_figure_1) {
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    const hp_mosaic *mosaic = made.mosaic;
    for (int end = 0; end < 2; end++) {
      Direct direct = direct_at(&made, end * mosaic->theta_max, 0.25);
      Vec contact = direct.p[mosaic->contact.vertex];
      assert_near(contact.x, mosaic->edge_length / 4, 1e-12);
      int lying = 0; /* on the left at theta = 0, and on the right at theta_max */
      for (size_t i = 0; i < direct.p_count; i++) {
        assert_true(direct.p[i].y > -1e-12);
        lying += direct.p[i].y < 1e-12 && (direct.p[i].x - contact.x) * (end ? 1 : -1) > 0;
      }
      assert_int_equal(lying, 1);
      for (size_t i = 0; i < direct.q_count; i++)
        assert_true(direct.q[i].y < 1e-12);
      assert_near(direct.q[mosaic->contact.edge].y, 0, 1e-12);
      assert_near(direct.q[ring_next((Ring){direct.q, direct.q_count}, mosaic->contact.edge)].y, 0,
                  1e-12);
    }
    case_free(&made);
  }
}

static size_t cells_at(const hp_mosaic *mosaic, double theta, double t, const hp_cell **found) {
  size_t count = 0;
  for (const hp_cell *cell = mosaic->cells; cell < mosaic->cells + mosaic->cell_count; cell++)
    for (const hp_strip *strip = cell->strips; strip < cell->strips + cell->strip_count; strip++) {
      Vec sides = strip_sides(strip, turn_from_degrees(theta));
      if (strip->from <= theta && theta < strip->to && sides.x <= t && t < sides.y) {
        *found = cell;
        count++;
      }
    }
  return count;
}

TEST(cells_tile_the_map_and_bear_the_hulls_quadruple) {
  Random random = {7};
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    const hp_mosaic *mosaic = made.mosaic;
    for (size_t i = 0; i < mosaic->cell_count + 30; i++) {
      bool middle = i < mosaic->cell_count;
      double theta = middle ? mosaic->cells[i].theta : random_real(&random, 0, mosaic->theta_max);
      double t = middle ? mosaic->cells[i].t : random_real(&random, 0, 1);
      const hp_cell *cell = mosaic->cells;
      assert_int_equal(cells_at(mosaic, theta, t, &cell), 1);
      assert_true(!middle || cell == &mosaic->cells[i]);
      Direct direct = direct_at(&made, theta, t);
      if (!has_quadruple(&direct, cell->quadruple))
        fail_msg("seed %d: the wrong quadruple at (%g, %g)", seed, theta, t);
      double area = ring_area((Ring){direct.hull, direct.count});
      assert_near(formula_area(cell->base, cell->slope, turn_from_degrees(theta), t), area, 1e-11);
      assert_near(hp_mosaic_area(mosaic, theta, t), area, 1e-11);
    }
    case_free(&made);
  }
}

/* On a curve, the edge's line passes through the vertex and has both parts on one side. */
static void check_curve(const Case *made, const hp_curve *curve, double theta) {
  Direct direct = direct_at(made, theta, curve_t(curve, turn_from_degrees(theta)));
  bool of_p = curve->kind & (HP_EXTREME_P_LEFT | HP_EXTREME_P_RIGHT);
  const Vec *owner = of_p ? direct.p : direct.q;
  Vec start = owner[curve->edge];
  Vec along =
      vec_unit(vec_sub(owner[(curve->edge + 1) % (of_p ? direct.p_count : direct.q_count)], start));
  if (made->mosaic->contact.mirror[made->mosaic->contact.part == of_p])
    along = vec_neg(along);
  assert_near(vec_cross(along, vec_sub((of_p ? direct.q : direct.p)[curve->vertex], start)), 0,
              1e-9);
  for (size_t i = 0; i < direct.count; i++)
    assert_true(vec_cross(along, vec_sub(direct.hull[i], start)) > -1e-9);
  assert_int_equal(along.y < 0, (curve->kind & (HP_EXTREME_P_LEFT | HP_EXTREME_Q_LEFT)) != 0);
}

TEST(extreme_curves_have_an_edge_flush_with_a_link) {
  unsigned kinds = 0;
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    for (size_t i = 0; i < made.mosaic->curve_count; i++) {
      const hp_curve *curve = &made.mosaic->curves[i];
      kinds |= curve->kind;
      for (int step = 0; step <= 2; step++)
        check_curve(&made, curve, curve->from + (curve->to - curve->from) * step / 2);
    }
    case_free(&made);
  }
  assert_int_equal(kinds, 15);
}

TEST(property_1_the_area_is_linear_in_t_within_a_cell) {
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    for (size_t i = 0; i < made.mosaic->cell_count; i++) {
      const hp_strip *strip = made.mosaic->cells[i].strips;
      double theta = (strip->from + strip->to) / 2;
      Vec sides = strip_sides(strip, turn_from_degrees(theta));
      assert_near(direct_area(&made, theta, 0.7 * sides.x + 0.3 * sides.y),
                  0.7 * direct_area(&made, theta, sides.x) +
                      0.3 * direct_area(&made, theta, sides.y),
                  1e-10);
    }
    case_free(&made);
  }
}

TEST(property_2_the_area_is_concave_in_theta_within_a_cell) {
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    const hp_mosaic *mosaic = made.mosaic;
    for (size_t i = 0; i < mosaic->cell_count; i++) {
      const hp_cell *cell = &mosaic->cells[i];
      double step = mosaic->theta_max * 1e-3;
      const hp_cell *before = NULL;
      const hp_cell *after = NULL;
      cells_at(mosaic, cell->theta - step, cell->t, &before);
      cells_at(mosaic, cell->theta + step, cell->t, &after);
      if (before == cell && after == cell)
        assert_true(direct_area(&made, cell->theta - step, cell->t) +
                        direct_area(&made, cell->theta + step, cell->t) <
                    2 * direct_area(&made, cell->theta, cell->t) + 1e-12);
    }
    case_free(&made);
  }
}

TEST(critical_points_are_singular) {
  unsigned alone = 0;
  for (int seed = 0; seed < MAPS; seed++) {
    Case made = case_of(seed);
    for (size_t i = 0; i < made.mosaic->point_count; i++) {
      const hp_critical_point *point = &made.mosaic->points[i];
      assert_int_not_equal(point->types, 0);
      assert_near(point->area, direct_area(&made, point->theta, point->t), 1e-7);
      alone |= point->types & (point->types - 1) ? 0 : point->types;
      hp_placement placements[2];
      hp_mosaic_place(made.mosaic, point->theta, point->t, placements);
      assert_int_equal(state_of(made.parts[0], made.parts[1], placements).types, point->types);
    }
    case_free(&made);
  }
  assert_int_equal(alone, 31);
}

/* Its flat side is one long edge, and its two corners are sharp. */
static hp_part *half_disc(size_t count) {
  Vec *points = test_malloc(count * sizeof *points);
  for (size_t i = 0; i < count; i++)
    points[i] = turn_from_degrees(180 * (double)i / (double)(count - 1));
  hp_part *part = part_of(points, count);
  test_free(points);
  return part;
}

TEST(bad_contacts_and_vast_maps_are_refused) {
  hp_part *part = half_disc(3000);
  hp_mosaic *mosaic;
  hp_error error;
  assert_int_equal(hp_mosaic_create(part, part, &(hp_contact){.part = 2}, &mosaic, NULL),
                   HP_ERROR_ARGUMENT);
  assert_int_equal(hp_mosaic_create(part, part, &(hp_contact){.edge = 3000}, &mosaic, &error),
                   HP_ERROR_ARGUMENT);
  assert_string_equal(error.message, "the hull of B has no edge 3000; choose from 0 to 2999");
  assert_int_equal(hp_mosaic_create(part, part, &(hp_contact){.edge = 2999}, &mosaic, NULL),
                   HP_ERROR_LIMIT);
  assert_null(mosaic);
  assert_int_equal(
      hp_mosaic_create(part, part, &(hp_contact){.vertex = 900, .edge = 70}, &mosaic, NULL), HP_OK);
  assert_in_range(mosaic->cell_count, 1, 50);
  hp_mosaic_free(mosaic);
  hp_part_free(part);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_frame_is_that_of_figure_1),
      cmocka_unit_test(cells_tile_the_map_and_bear_the_hulls_quadruple),
      cmocka_unit_test(extreme_curves_have_an_edge_flush_with_a_link),
      cmocka_unit_test(property_1_the_area_is_linear_in_t_within_a_cell),
      cmocka_unit_test(property_2_the_area_is_concave_in_theta_within_a_cell),
      cmocka_unit_test(critical_points_are_singular),
      cmocka_unit_test(bad_contacts_and_vast_maps_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
