/* The plain collision query, against measurements that share nothing with it. */
#include "collision/collision.h"
#include "pair/part.h"
#include "support/check.h"
#include "support/outlines.h"

static Pose shape_pose(const hp_part *part, hp_placement placement) {
  Pose pose = placement_pose(&placement);
  pose.shift = pose_apply(&pose, part->body->shape.origin);
  return pose;
}

static bool parts_collide(const hp_part *a, hp_placement a_at, const hp_part *b, hp_placement b_at,
                          double gap, bool with_holes) {
  Pose poses[2] = {shape_pose(a, a_at), shape_pose(b, b_at)};
  return shapes_collide(body_collision(a->body, a_at.mirror, with_holes), &poses[0],
                        body_collision(b->body, b_at.mirror, with_holes), &poses[1], gap);
}

static hp_placement random_placement(Random *random) {
  bool mirror = random_int(random, 0, 1);
  double angle = random_real(random, 0, 360);
  double x = random_real(random, 8.5, 11.5);
  return (hp_placement){mirror, angle, {x, random_real(random, -1.5, 1.5)}};
}

TEST(any_two_poses_agree_with_plain_measurement) {
  Random random = {1};
  int collisions = 0;
  for (int i = 0; i < 100; i++) {
    Outline a = outline_star(&random, 9, 0.1, 1.5);
    Outline b = i % 2 ? outline_blob(&random, 30) : outline_star(&random, 5, 0.05, 0.2);
    hp_part *parts[2] = {outline_part(&a, NULL), outline_part(&b, NULL)};
    for (int j = 0; j < 30; j++) {
      hp_placement a_at = random_placement(&random);
      hp_placement b_at = random_placement(&random);
      Outline placed[2] = {outline_placed(&a, a_at), outline_placed(&b, b_at)};
      double gap = 0.1 * (j % 3);
      bool collide = parts_collide(parts[0], a_at, parts[1], b_at, gap, true);
      assert_int_equal(collide, outlines_clash(&placed[0], &placed[1], gap, 0));
      collisions += collide;
    }
    hp_part_free(parts[0]);
    hp_part_free(parts[1]);
  }
  assert_in_range(collisions, 500, 2500);
}

TEST(an_exact_fit_is_no_collision) {
  Outline frame = outline_with_hole(OUTLINE({0, 0}, {5, 0}, {5, 5}, {0, 5}),
                                    &OUTLINE({1, 1}, {3, 1}, {3, 4}, {1, 4}));
  hp_part *outer = outline_part(&frame, NULL);
  hp_part *inner =
      outline_part(&OUTLINE({1.25, 1.25}, {2.75, 1.25}, {2.75, 3.75}, {1.25, 3.75}), NULL);
  for (int i = 0; i < 100; i++) {
    hp_placement at = {i % 2, 7.3 * i, {i, -3 * i}};
    assert_false(parts_collide(outer, at, inner, at, 0.25, true));
    assert_true(parts_collide(outer, at, inner, at, 0.25 + 1e-9, true));
    assert_true(parts_collide(outer, at, inner, at, 0, false));
    assert_true(parts_collide(outer, at, outer, at, 0, true));
  }
  hp_part_free(outer);
  hp_part_free(inner);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_two_poses_agree_with_plain_measurement),
      cmocka_unit_test(an_exact_fit_is_no_collision),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
