/* The free space of two parts, against plain measurements of their outlines. */
#include "nofit/free_space.h"
#include "support/check.h"
#include "support/outlines.h"

static Partition pieces_of(Outline *outline) {
  Ring ring = {outline->points,
               outline->outer_count = points_tidy(outline->points, outline->outer_count)};
  if (ring_area(ring) < 0)
    points_reverse(outline->points, ring.count);
  Partition partition;
  assert_int_equal(partition_init(&partition, &ring, 1, (Vec){0, 0}, NULL), HP_OK);
  return partition;
}

static ShiftWindow window_around(Vec middle, double half) {
  ShiftWindow window = {.plane_count = 4};
  Vec normal = {1, 0};
  for (int i = 0; i < 4; i++, normal = vec_left(normal)) {
    window.corners[i] = vec_add(middle, vec_scale(vec_add(normal, vec_left(normal)), half));
    window.planes[i] = (HalfPlane){normal, vec_dot(normal, middle) - half};
  }
  return window;
}

static bool ring_holds(Ring ring, Vec point) {
  for (size_t i = 0; i < ring.count; i++) {
    Vec edge = vec_sub(ring.points[ring_next(ring, i)], ring.points[i]);
    if (vec_cross(edge, vec_sub(point, ring.points[i])) < -1e-14 * vec_length(edge))
      return false;
  }
  return ring.count > 0;
}

/* Outlines on a grid can overlap with no edges crossing. */
static bool share_a_square(const Outline *a, const Outline *b) {
  for (int x = -8; x < 8; x++)
    for (int y = -8; y < 8; y++) {
      static Outline speck = {.outer_count = 3};
      for (int k = 0; k < 3; k++)
        speck.points[k] = (Vec){x + 0.5 + 0.1 * (k == 1), y + 0.5 + 0.1 * (k == 2)};
      if (outlines_clash(a, &speck, 0, 0) && outlines_clash(b, &speck, 0, 0))
        return true;
    }
  return false;
}

/* Whole shifts of columns touch along edges and fit exactly; the others are in general position. */
static void check_shifts(Random *random, Outline *outline, double gap, bool whole) {
  hp_placement placement = {.mirror = random_int(random, 0, 1),
                            .angle = whole ? 90 * random_int(random, 0, 3)
                                           : random_real(random, 0, 360)};
  Partition pieces = pieces_of(outline);
  FreeSpace space;
  assert_true(free_space_init(&space, pieces, pieces, placement_pose(&placement), gap));
  for (int probe = 0; probe < 60; probe++) {
    Vec shift = whole ? (Vec){random_int(random, -6, 6), random_int(random, -6, 6)}
                      : (Vec){random_real(random, -2, 2), random_real(random, -2, 2)};
    placement.translation = shift;
    Outline placed = outline_placed(outline, placement);
    bool clash =
        outlines_clash(outline, &placed, gap, 1e-9) || (whole && share_a_square(outline, &placed));
    double half = pow(10, random_real(random, -3, 0.5));
    Vec aside = {random_real(random, -half, half), random_real(random, -half, half)};
    ShiftWindow window = window_around(vec_add(shift, aside), half);
    Ring hull = free_space_hull(&space, &window, shift);
    assert_true(clash || ring_holds(hull, shift));
    assert_int_equal(free_space_excludes(&space, shift, 1e-12), clash);
    if (clash) {
      double distance = free_space_distance(&space, shift);
      assert_true(distance > 0);
      window = window_around(shift, distance / 2);
      assert_int_equal(free_space_hull(&space, &window, shift).count, 0);
    }
  }
  assert_false(free_space_failed(&space));
  free_space_free(&space);
  partition_free(&pieces);
}

TEST(a_shift_is_free_when_the_outlines_keep_their_gap) {
  Random random = {1};
  for (int i = 0; i < 120; i++) {
    Outline outline = i % 4 ? outline_star(&random, (size_t)random_int(&random, 4, 24), 0.2, 1)
                            : outline_blob(&random, 60);
    check_shifts(&random, &outline, i % 3 ? 0 : random_real(&random, 0, 0.3), false);
  }
}

TEST(a_fit_with_no_clearance_is_free) {
  Random random = {2};
  for (int i = 0; i < 80; i++) {
    Outline outline = outline_columns(&random, random_int(&random, 2, 7));
    check_shifts(&random, &outline, i % 3 == 0, true);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_shift_is_free_when_the_outlines_keep_their_gap),
      cmocka_unit_test(a_fit_with_no_clearance_is_free),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
