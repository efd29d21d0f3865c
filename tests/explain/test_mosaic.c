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

/* ---- Nearly degenerate hulls ---- */

static void check_area(const Case *made, double theta, double t) {
  assert_near(hp_mosaic_area(made->mosaic, theta, t), direct_area(made, theta, t), 1e-9);
}

static void check_strip(const Case *made, const hp_cell *cell, const hp_strip *strip) {
  static const double SHARES[] = {0.2, 0.5, 0.8};
  for (size_t i = 0; i < 9; i++) {
    double theta = strip->from + (strip->to - strip->from) * SHARES[i / 3];
    Vec turn = turn_from_degrees(theta);
    Vec sides = strip_sides(strip, turn);
    double t = sides.x + (sides.y - sides.x) * SHARES[i % 3];
    assert_true(sides.y - sides.x > -1e-6);
    assert_near(formula_area(cell->base, cell->slope, turn, t), direct_area(made, theta, t), 1e-7);
    check_area(made, theta, t);
  }
}

static void check_map(const Case *made) {
  const hp_mosaic *mosaic = made->mosaic;
  for (int across = 0; across <= 8; across++)
    for (int up = 0; up <= 8; up++)
      check_area(made, mosaic->theta_max * across / 8, up / 8.0);
  for (size_t i = 0; i < mosaic->point_count; i++)
    check_area(made, mosaic->points[i].theta, mosaic->points[i].t);
  for (const hp_cell *cell = mosaic->cells; cell < mosaic->cells + mosaic->cell_count; cell++)
    for (size_t i = 0; i < cell->strip_count; i++)
      check_strip(made, cell, &cell->strips[i]);
}

/* Measures the map of every contact, with the parts flipped and not. Frees the parts. */
static void check_every_map(hp_part *a, hp_part *b) {
  Case made = {{a, b}, NULL};
  size_t counts[] = {hull_of(a).count, hull_of(b).count};
  for (size_t i = 0; i < 8 * counts[0] * counts[1]; i++) {
    size_t part = i & 1;
    hp_contact contact = {part, i / 8 % counts[part], i / 8 / counts[part], {i & 2, i & 4}};
    Ring q = hull_of(made.parts[!part]);
    if (vec_distance(q.points[contact.edge], q.points[ring_next(q, contact.edge)]) < 1e-7)
      continue;
    hp_mosaic_free(made.mosaic);
    assert_int_equal(hp_mosaic_create(a, b, &contact, &made.mosaic, NULL), HP_OK);
    check_map(&made);
  }
  case_free(&made);
}

TEST(links_are_found_where_straight_corners_touch) {
  static const Vec A[] = {{-2.8089111338346351, 0.33168997907658127},
                          {-1.5703005564556083, -1.238610577379027},
                          {-1.238610577379027, 1.5703005564556083},
                          {-1.762044096197563, 1.1574303639959327}};
  static const Vec B[] = {{-4.8405688363056854, 5.1545022398856553},
                          {0.031393340357997082, 0.99950710761913397},
                          {0.052322233929995132, 1.6658451793652231},
                          {0.094180021073991246, 2.9985213228574019}};
  check_every_map(PART(A), PART(B));
}

TEST(brief_curves_leave_no_gap_between_cells) {
  static const Vec A[] = {
      {-9.2489951283605322e-12, 2.000000000000056}, {3.0000000000006581, -9.2074826508571681e-12},
      {5.0000000000079359, 0.99999999999352629},    {6.0000000000084732, 4.9999999999974687},
      {5.9999999999903553, 5.9999999999956302},     {-7.6983613245605036e-12, 6.0000000000050804}};
  static const Vec B[] = {
      {1.9999999850211743, 3.0000000115933276}, {2.000000017183988, 0.99999998568992332},
      {4.000000002511249, 0.99999998688188307}, {5.0000000134654305, 5.0000000019298012},
      {4.9999999930611336, 5.0000000142592533}, {2.9999999903639751, 4.0000000060448953}};
  check_every_map(PART(A), PART(B));
}

TEST(a_thin_strip_ends_where_a_steep_curve_crosses_it) {
  static const Vec A[] = {{8.3612505492609669e-05, 9.9937816624694653e-05},
                          {0.00027803294765816944, 0.00019295035662945565},
                          {0.00058631072630940741, 0.000360579447339585},
                          {0.00016592499891217056, 0.0011891786924310775}};
  static const Vec B[] = {{1.6354131422051486, 0.035874578896468605},
                          {3.7316364132419251, 0.0039539461787526818},
                          {6.5788248769277224, 0.026553612774768118}};
  check_every_map(PART(A), PART(B));
}

TEST(the_crossings_of_a_steep_curve_are_kept_apart) {
  static const Vec A[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}};
  static const Vec B[] = {{0.00013338013011873436, 0.00019900319421977034},
                          {0.00025377304708458921, 8.0493437123540073e-05},
                          {0.00056299140153934723, 0.00020513068862584882},
                          {0.00019423742573961548, 0.0003973489859975533}};
  check_every_map(PART(A), PART(B));
}

TEST(crossings_are_found_on_the_narrow_map_of_a_thin_part) {
  static const Vec A[] = {
      {0.43684754105035495, 1.7505234901025698e-07}, {0.73951332630386934, 3.0886821173185074e-08},
      {1.3923782731874081, 2.0265924692050909e-07},  {1.3173271820521997, 4.9829099647616731e-07},
      {1.1628448547300541, 8.335871237112283e-07},   {0.5550726528694041, 8.1634407723178721e-07}};
  static const Vec B[] = {{0, 0}, {5, 0}, {5, 4}, {2, 5}, {0, 4}};
  check_every_map(PART(A), PART(B));
}

TEST(a_needle_has_no_map) {
  static const Vec NEEDLE[] = {{0, 0}, {1, 0}, {0.5, 1e-9}};
  static const Vec TRIANGLE[] = {{0, 0}, {1, 0}, {0, 1}};
  Case made = {{PART(NEEDLE), PART(TRIANGLE)}, NULL};
  for (size_t part = 0; part < 2; part++) {
    hp_error error;
    assert_int_equal(hp_mosaic_create(made.parts[0], made.parts[1], &(hp_contact){.part = part},
                                      &made.mosaic, &error),
                     HP_ERROR_GEOMETRY);
    assert_non_null(strstr(error.message, "too thin"));
  }
  case_free(&made);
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
      cmocka_unit_test(links_are_found_where_straight_corners_touch),
      cmocka_unit_test(brief_curves_leave_no_gap_between_cells),
      cmocka_unit_test(a_thin_strip_ends_where_a_steep_curve_crosses_it),
      cmocka_unit_test(the_crossings_of_a_steep_curve_are_kept_apart),
      cmocka_unit_test(crossings_are_found_on_the_narrow_map_of_a_thin_part),
      cmocka_unit_test(a_needle_has_no_map),
      cmocka_unit_test(bad_contacts_and_vast_maps_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
