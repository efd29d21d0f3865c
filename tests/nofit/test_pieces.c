/* Convex partitions, simplified outlines and Minkowski sums. */
#include "geometry/validity.h"
#include "nofit/minkowski.h"
#include "nofit/partition.h"
#include "nofit/simplify.h"
#include "support/check.h"
#include "support/outlines.h"
#include "support/polygons.h"

#include <stdlib.h>

enum { MOST_RINGS = 8 };

typedef struct Plate {
  Outline outlines[MOST_RINGS];
  Ring rings[MOST_RINGS];
  size_t count;
} Plate;

/* Adds a ring, if the plate stays valid. */
static void plate_add(Plate *plate, Outline outline) {
  Vec *points = (plate->outlines[plate->count] = outline, plate->outlines[plate->count].points);
  Ring ring = {points, points_tidy(points, outline.outer_count)};
  if (ring.count < 3 || ring_area(ring) == 0)
    return;
  if ((ring_area(ring) > 0) != (plate->count == 0))
    points_reverse(points, ring.count);
  plate->rings[plate->count] = ring;
  plate->count += validity_check(plate->rings, plate->count + 1, NULL) == HP_OK;
}

/* Stars, blobs and columns, with triangular holes on a grid, which often touch. */
static void plate_random(Random *random, Plate *plate) {
  int kind = random_int(random, 0, 3);
  for (plate->count = 0; plate->count == 0;)
    plate_add(plate, kind == 0   ? outline_star(random, (size_t)random_int(random, 4, 60), 1, 5)
                     : kind == 1 ? outline_blob(random, (size_t)random_int(random, 10, 200))
                     : kind == 2 ? outline_columns(random, random_int(random, 2, 9))
                                 : OUTLINE({0, 0}, {5, 0}, {5, 5}, {0, 5}));
  for (int i = 0; i < 20 && plate->count < MOST_RINGS; i++) {
    Outline hole = {.outer_count = 3};
    Vec at = {random_int(random, -1, 4), random_int(random, -1, 4)};
    for (int k = 0; k < 3; k++)
      hole.points[k] = (Vec){at.x + random_int(random, 0, 2), at.y + random_int(random, 0, 2)};
    plate_add(plate, hole);
  }
}

static bool rings_hold(const Ring *rings, size_t count, Vec point) {
  bool inside = false;
  for (size_t r = 0; r < count; r++)
    for (size_t i = 0; i < rings[r].count; i++) {
      Vec a = rings[r].points[i];
      Vec b = rings[r].points[ring_next(rings[r], i)];
      if ((a.y > point.y) != (b.y > point.y))
        inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
  return inside;
}

static double rings_distance(const Ring *rings, size_t count, Vec point) {
  double least = rings_hold(rings, count, point) ? 0 : INFINITY;
  for (size_t r = 0; r < count; r++)
    for (size_t i = 0; i < rings[r].count; i++) {
      Vec a = rings[r].points[i];
      Vec edge = vec_sub(rings[r].points[ring_next(rings[r], i)], a);
      double share = clamp(vec_dot(vec_sub(point, a), edge) / vec_dot(edge, edge), 0, 1);
      least = lesser(least, vec_distance(point, vec_add(a, vec_scale(edge, share))));
    }
  return least;
}

static size_t count_pieces(Random *random, const Ring *rings, size_t count) {
  Partition partition;
  assert_int_equal(partition_init(&partition, rings, count, (Vec){0, 0}, NULL), HP_OK);
  double area = 0;
  for (size_t i = 0; i < count; i++)
    area += ring_area(rings[i]);
  for (size_t i = 0; i < partition.count; i++) {
    assert_true(ring_is_convex(partition.pieces[i]));
    area -= ring_area(partition.pieces[i]);
  }
  assert_near(area, 0, 1e-10);
  Box box = ring_box(rings[0]);
  for (int probe = 0; probe < 40; probe++) {
    Vec point = {random_real(random, box.low.x, box.high.x),
                 random_real(random, box.low.y, box.high.y)};
    int cover = 0;
    for (size_t i = 0; i < partition.count; i++)
      cover += rings_hold(&partition.pieces[i], 1, point);
    assert_int_equal(cover, rings_hold(rings, count, point));
  }
  partition_free(&partition);
  return partition.count;
}

TEST(pieces_cover_each_point_once) {
  Random random = {1};
  static Plate plate;
  for (int i = 0; i < 1000; i++) {
    plate_random(&random, &plate);
    count_pieces(&random, plate.rings, plate.count);
  }
}

TEST(plain_shapes_get_the_fewest_pieces) {
  Random random = {2};
  Vec square[] = {{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  Vec hole[] = {{3, 3}, {3, 6}, {6, 6}, {6, 3}};
  Vec cross[] = {{1, 0}, {2, 0}, {2, 1}, {3, 1}, {3, 2}, {2, 2},
                 {2, 3}, {1, 3}, {1, 2}, {0, 2}, {0, 1}, {1, 1}};
  Vec bow[] = {{0, 0}, {9, 4}, {18, 0}, {18, 30}, {9, 26}, {0, 30}};
  assert_int_equal(count_pieces(&random, &(Ring){square, 4}, 1), 1);
  assert_int_equal(count_pieces(&random, (Ring[]){{square, 4}, {hole, 4}}, 2), 4);
  assert_int_equal(count_pieces(&random, &(Ring){cross, 12}, 1), 3);
  assert_int_equal(count_pieces(&random, &(Ring){bow, 6}, 1), 2);
}

TEST(a_large_outline_is_cut_up_and_simplified) {
  enum { COUNT = 10000 };
  static Vec points[COUNT];
  for (int i = 0; i < COUNT; i++)
    points[i] = vec_scale(turn_from_degrees(360.0 * i / COUNT), 1 + 0.3 * sin(10 * PI * i / COUNT));
  Ring ring = {points, COUNT};
  assert_true(count_pieces(&(Random){3}, &ring, 1) < COUNT / 3);
  Simplified simple;
  assert_true(simplify(&simple, &ring, 1, SIMPLIFY_OUTWARD, 0.01));
  assert_in_range(simple.rings[0].count, 40, 120);
  simplified_free(&simple);
}

/* Points along the edges of `rings` are within `reach` of the polygon `other`. */
static void check_within(Random *random, const Ring *rings, size_t count, const Ring *other,
                         size_t other_count, double reach) {
  for (size_t r = 0; r < count; r++)
    for (size_t i = 0; i < rings[r].count; i++) {
      Vec to = rings[r].points[ring_next(rings[r], i)];
      Vec point = vec_lerp(rings[r].points[i], to, greater(random_real(random, -0.5, 1), 0));
      assert_true(rings_distance(other, other_count, point) <= reach + 1e-13);
    }
}

TEST(a_simplified_polygon_is_valid_near_and_on_its_side) {
  Random random = {4};
  static Plate plate;
  for (int i = 0; i < 1000; i++) {
    plate_random(&random, &plate);
    bool outward = i % 2;
    double tolerance = pow(10, random_real(&random, -2.5, 0.5));
    Simplified simple;
    assert_true(simplify(&simple, plate.rings, plate.count,
                         outward ? SIMPLIFY_OUTWARD : SIMPLIFY_INWARD, tolerance));
    assert_int_equal(validity_check(simple.rings, simple.count, NULL), HP_OK);
    assert_true(simple.error <= tolerance);
    check_within(&random, plate.rings, plate.count, simple.rings, simple.count,
                 outward ? 0 : simple.error);
    check_within(&random, simple.rings, simple.count, plate.rings, plate.count,
                 outward ? simple.error : 0);
    simplified_free(&simple);
  }
}

TEST(slits_and_pinholes_are_filled_and_long_edges_stay) {
  Vec outline[] = {{0, 0},   {50, 0},  {50, 30},  {50.5, 30}, {50.5, 0},    {100, 0},  {100, 40},
                   {61, 40}, {60, 41}, {60, 100}, {30, 100},  {29.5, 99.5}, {29, 100}, {0, 100}};
  Vec hole[] = {{10, 10}, {10, 11}, {11, 11}, {11, 10}};
  Ring rings[] = {{outline, 14}, {hole, 4}};
  Simplified simple;
  assert_true(simplify(&simple, rings, 2, SIMPLIFY_OUTWARD, 1.5));
  assert_int_equal(simple.count, 1);
  assert_int_equal(simple.rings[0].count, 7);
  assert_near(ring_area(simple.rings[0]), 7600.5, 0);
  simplified_free(&simple);
  assert_true(simplify(&simple, rings, 2, SIMPLIFY_OUTWARD, 0));
  assert_int_equal(simple.count, 2);
  assert_memory_equal(simple.rings[0].points, outline, sizeof outline);
  simplified_free(&simple);
}

TEST(a_sum_is_the_hull_of_the_sums_of_points) {
  Random random = {5};
  static Vec all[SAMPLE_ROOM * SAMPLE_ROOM];
  static Vec hull[SAMPLE_ROOM * SAMPLE_ROOM + 1];
  for (int i = 0; i < 2000; i++) {
    Sample pair[2];
    sample_pair(&random, pair);
    if (i % 10 < 2)
      pair[1].count = 1 + (size_t)(i / 10 % 2);
    size_t count = 0;
    for (size_t a = 0; a < pair[0].count; a++)
      for (size_t b = 0; b < pair[1].count; b++)
        all[count++] = (i % 2 ? vec_add : vec_sub)(pair[0].points[a], pair[1].points[b]);
    Vec sum[2 * SAMPLE_ROOM];
    Ring ring = {sum, (i % 2 ? minkowski_sum : minkowski_difference)(sample_ring(&pair[0]),
                                                                     sample_ring(&pair[1]), sum)};
    assert_near(ring_area(ring), ring_area((Ring){hull, points_hull(all, count, hull)}), 1e-12);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(pieces_cover_each_point_once),
      cmocka_unit_test(plain_shapes_get_the_fewest_pieces),
      cmocka_unit_test(a_large_outline_is_cut_up_and_simplified),
      cmocka_unit_test(a_simplified_polygon_is_valid_near_and_on_its_side),
      cmocka_unit_test(slits_and_pinholes_are_filled_and_long_edges_stay),
      cmocka_unit_test(a_sum_is_the_hull_of_the_sums_of_points),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
