#include "base/memory.h"
#include "base/random.h"
#include "geometry/vec.h"
#include "support/check.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <string.h>

#define RING(...)                                                                                  \
  { (const Vec[]){__VA_ARGS__}, COUNT_OF(((const Vec[]){__VA_ARGS__})) }
#define PLATE RING({0, 0}, {10, 0}, {10, 10}, {0, 10})
#define EXPECT(words, ...)                                                                         \
  expect(words, (const hp_ring[]){__VA_ARGS__}, COUNT_OF(((const hp_ring[]){__VA_ARGS__})))

static hp_status try_rings(const hp_ring *rings, size_t count, hp_error *error) {
  hp_part *part = NULL;
  hp_status status = hp_part_create(rings, count, &part, error);
  if (status == HP_OK)
    hp_part_free(part);
  return status;
}

/* `words` is NULL for a valid part. */
static void expect(const char *words, const hp_ring *rings, size_t count) {
  hp_error error = {HP_OK, ""};
  assert_int_equal(try_rings(rings, count, &error), words ? HP_ERROR_GEOMETRY : HP_OK);
  if (words && !strstr(error.message, words))
    fail_msg("\"%s\" lacks \"%s\"", error.message, words);
}

TEST(a_ring_that_meets_itself_is_refused) {
  EXPECT("the outline crosses itself at (1.5, 1.5)", RING({0, 0}, {3, 3}, {3, 0}, {0, 3}));
  EXPECT("the outline touches or crosses itself at (2, 0)",
         RING({0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}));
  EXPECT("the outline doubles back on itself at (-2, 4)",
         RING({0, 0}, {4, 0}, {4, 4}, {-2, 4}, {0, 4}));
  EXPECT("the outline crosses itself", RING({0, 3}, {6, 3}, {1, 0}, {3, 5}, {5, 0}));
  EXPECT("the outline touches", RING({0, 0}, {1, 0}, {0, 1}, {0, 0}, {1, 0}, {0, 1}));
  EXPECT("hole 1 crosses itself at (2, 2)", PLATE, RING({1, 1}, {3, 3}, {3, 1}, {1, 3}));
}

TEST(rings_may_touch_at_points) {
  EXPECT(NULL, PLATE, RING({0, 0}, {3, 1}, {1, 3}));
  EXPECT(NULL, PLATE, RING({0, 5}, {5, 0}, {10, 5}, {5, 10}));
  EXPECT(NULL, PLATE, RING({5, 5}, {1, 4}, {1, 6}), RING({5, 5}, {9, 4}, {9, 6}),
         RING({5, 5}, {4, 9}, {6, 9}));
}

TEST(a_misplaced_hole_is_refused) {
  EXPECT("hole 1 crosses the outline at (0, 4)", PLATE, RING({-1, 4}, {3, 4}, {3, 6}));
  EXPECT("hole 1 crosses the outline at (10, 4)", PLATE, RING({9, 5}, {10, 4}, {11, 5}, {10, 6}));
  EXPECT("hole 1 shares an edge with the outline at (2, 0)", PLATE, RING({2, 0}, {4, 0}, {3, 1}));
  EXPECT("hole 1 is outside the outline at (10, 5)", PLATE, RING({10, 5}, {12, 4}, {12, 6}));
  EXPECT("hole 1 is outside the outline", RING({1, 1}, {2, 1}, {1, 2}), PLATE);
  EXPECT("hole 1 is inside hole 2 at (2, 2)", PLATE, RING({2, 2}, {3, 2}, {2, 3}),
         RING({1, 1}, {9, 1}, {1, 9}));
}

TEST(a_tiny_edge_does_not_turn_a_part_inside_out) {
  Vec points[] = {{1.8545393555572498, -0.74878820683107761},
                  {4.8322610213611163, 1.2842326196737186},
                  {6.5083189059708193, 2.7643778718154306},
                  {1.85453935555725, -0.74878820683107739}};
  hp_error error;
  assert_int_equal(try_rings(&(hp_ring){points, 4}, 1, &error), HP_OK);
}

TEST(one_unit_in_the_last_place_decides) {
  double above = nextafter(1, 2);
  double below = nextafter(1, 0);
  EXPECT(NULL, RING({0, 0}, {6, 2}, {6, 9}, {3, above}, {0, 9}));
  EXPECT("crosses itself", RING({0, 0}, {6, 2}, {6, 9}, {3, below}, {0, 9}));
}

/* ---- Against GEOS ---- */

enum { MOST_RINGS = 4, MOST_POINTS = 9 };

static GEOSGeometry *geos_polygon(GEOSContextHandle_t geos, hp_ring ring) {
  GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos, (unsigned)ring.count + 1, 2);
  for (unsigned i = 0; i <= ring.count; i++)
    GEOSCoordSeq_setXY_r(geos, points, i, ring.points[i % ring.count].x,
                         ring.points[i % ring.count].y);
  return GEOSGeom_createPolygon_r(geos, GEOSGeom_createLinearRing_r(geos, points), NULL, 0);
}

/* Ring by ring, since GEOS also refuses holes whose touching cuts the material in two. */
static bool geos_accepts(GEOSContextHandle_t geos, const hp_ring *rings, size_t count) {
  GEOSGeometry *polygons[MOST_RINGS];
  bool valid = true;
  for (size_t i = 0; i < count; i++) {
    polygons[i] = geos_polygon(geos, rings[i]);
    valid = valid && GEOSisValid_r(geos, polygons[i]) == 1;
    for (size_t j = 0; j < i && valid; j++)
      valid = GEOSRelatePattern_r(geos, polygons[j], polygons[i], j ? "F********" : "T*****FF*") &&
              !GEOSRelatePattern_r(geos, polygons[j], polygons[i], "****1****");
  }
  for (size_t i = 0; i < count; i++)
    GEOSGeom_destroy_r(geos, polygons[i]);
  return valid;
}

static hp_ring lattice_ring(Random *random, Vec *points, int count, Vec corner, int size) {
  for (int i = 0; i < count; i++)
    points[i] = vec_add(corner, (Vec){random_int(random, 0, size), random_int(random, 0, size)});
  return (hp_ring){points, (size_t)count};
}

static size_t lattice_part(Random *random, Vec points[][MOST_POINTS], hp_ring *rings) {
  static const Vec notched[] = {{0, 0}, {6, 0}, {6, 6}, {3, 4}, {0, 6}};
  int count = random_int(random, 1, MOST_RINGS);
  rings[0] = count > 1 ? (hp_ring){notched, COUNT_OF(notched)}
                       : lattice_ring(random, points[0], random_int(random, 3, MOST_POINTS),
                                      (Vec){0, 0}, random_int(random, 2, 6));
  for (int i = 1; i < count; i++) {
    Vec corner = {random_int(random, 0, 4), random_int(random, 0, 4)};
    rings[i] = lattice_ring(random, points[i], i == 1 ? random_int(random, 3, 4) : 3, corner,
                            random_int(random, 1, 3));
  }
  return (size_t)count;
}

TEST(lattice_rings_agree_with_geos) {
  enum { TRIALS = 40000 };
  GEOSContextHandle_t geos = GEOS_init_r();
  Random random = {1};
  int accepted[MOST_RINGS] = {0};
  for (int trial = 0; trial < TRIALS; trial++) {
    Vec points[MOST_RINGS][MOST_POINTS];
    hp_ring rings[MOST_RINGS];
    size_t count = lattice_part(&random, points, rings);
    hp_error error = {HP_OK, "accepted"};
    bool valid = try_rings(rings, count, &error) == HP_OK;
    if (valid != geos_accepts(geos, rings, count))
      fail_msg("trial %d: %s", trial, error.message);
    accepted[count - 1] += valid;
  }
  for (int i = 0; i < MOST_RINGS; i++)
    assert_in_range(accepted[i], TRIALS / 2000, TRIALS / 8);
  GEOS_finish_r(geos);
}

/* ---- At size ---- */

TEST(a_comb_keeps_every_tooth_on_the_line) {
  enum { TEETH = 50000 };
  size_t count = 2 * TEETH + 1;
  Vec *points = array_new(count, sizeof *points);
  assert_non_null(points);
  Random random = {2};
  for (size_t i = 0; i + 1 < count; i++)
    points[i] = (Vec){random_real(&random, 0, 1) + (i % 2 ? 100 : 0), (double)i};
  points[count - 1] = (Vec){-1e9, TEETH};
  points[0].x = points[count - 2].x = -1;
  hp_ring ring = {points, count};
  expect(NULL, &ring, 1);
  points[TEETH + 1].y += 3;
  expect("the outline crosses itself", &ring, 1);
  free(points);
}

TEST(thousands_of_holes_may_meet_at_one_point) {
  enum { HOLES = 5000 };
  static Vec points[HOLES][3];
  static hp_ring rings[HOLES + 1];
  rings[0] = (hp_ring)PLATE;
  for (int i = 0; i < HOLES; i++) {
    for (int k = 0; k < 3; k++) {
      Vec spoke = turn_from_degrees(120.0 * (3 * i + k) / HOLES);
      points[i][k] = vec_add((Vec){5, 5}, vec_scale(spoke, k ? 4 : 0));
    }
    rings[i + 1] = (hp_ring){points[i], 3};
  }
  expect(NULL, rings, HOLES + 1);
  rings[HOLES] = rings[7];
  expect("hole 5000 shares an edge with hole 7", rings, HOLES + 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_ring_that_meets_itself_is_refused),
      cmocka_unit_test(rings_may_touch_at_points),
      cmocka_unit_test(a_misplaced_hole_is_refused),
      cmocka_unit_test(a_tiny_edge_does_not_turn_a_part_inside_out),
      cmocka_unit_test(one_unit_in_the_last_place_decides),
      cmocka_unit_test(lattice_rings_agree_with_geos),
      cmocka_unit_test(a_comb_keeps_every_tooth_on_the_line),
      cmocka_unit_test(thousands_of_holes_may_meet_at_one_point),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
