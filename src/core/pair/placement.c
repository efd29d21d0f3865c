#include "pair/placement.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/rules.h"

/* Sets the translation that takes the input point `from` to `to`. */
static void translate(hp_placement *placement, Vec from, Vec to) {
  Pose unmoved = {placement->mirror, turn_from_degrees(placement->angle), {0, 0}};
  Vec shift = vec_sub(to, pose_apply(&unmoved, from));
  double rounding = TOLERANCE_COORDINATE * vec_extent(to); /* 0, not 4e-16 */
  placement->translation =
      (Vec){fabs(shift.x) < rounding ? 0 : shift.x, fabs(shift.y) < rounding ? 0 : shift.y};
}

/* Puts A's middle at a point, and carries B along. */
static void translate_both(const hp_part *a, const hp_part *b, const Pose *pose, Vec middle,
                           hp_placement placements[2]) {
  Pose carry = {placements[0].mirror, turn_from_degrees(placements[0].angle), middle};
  translate(&placements[0], a->body->shape.origin, middle);
  translate(&placements[1], b->body->shape.origin, pose_apply(&carry, pose->shift));
}

/* If A has to turn, it does so about its middle. */
void placements_from_pose(const hp_part *a, const hp_part *b, const Pose *pose,
                          hp_placement placements[2]) {
  rules_orient(&a->info.rules, &b->info.rules, pose, placements);
  translate_both(a, b, pose, a->body->shape.origin, placements);
}

void placements_in_box(const hp_part *a, const hp_part *b, const Pose *pose, double a_angle,
                       hp_placement placements[2]) {
  rules_orient_to_axes(&a->info.rules, &b->info.rules, pose, a_angle, placements);
  Pose turned = {placements[0].mirror, turn_from_degrees(placements[0].angle), {0, 0}};
  Vec low = {INFINITY, INFINITY};
  for (int k = 0; k < 2; k++) {
    Ring hull = (k ? b : a)->body->shape.hull;
    for (size_t i = 0; i < hull.count; i++) {
      Vec point = pose_apply(&turned, k ? pose_apply(pose, hull.points[i]) : hull.points[i]);
      low = (Vec){lesser(low.x, point.x), lesser(low.y, point.y)};
    }
  }
  translate_both(a, b, pose, vec_neg(low), placements);
}

void hp_place(const hp_placement *placement, hp_ring ring, hp_point *placed) {
  Pose pose = placement_pose(placement);
  for (size_t i = 0; i < ring.count; i++)
    placed[i] = pose_apply(&pose, ring.points[i]);
}

static bool is_sane(const hp_placement *placement) {
  return isfinite(placement->angle) && isfinite(vec_length(placement->translation));
}

hp_status hp_hull_create(const hp_part *const *parts, const hp_placement *placements, size_t count,
                         hp_ring *hull, hp_error *error) {
  if (!parts || !placements || !hull)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_hull_create needs parts, placements and a ring");
  *hull = (hp_ring){NULL, 0};
  size_t total = 0;
  for (size_t i = 0; i < count; i++) {
    if (!parts[i] || !is_sane(&placements[i]))
      return FAIL(error, HP_ERROR_ARGUMENT, "part %zu is NULL or its placement is not finite", i);
    total += parts[i]->info.hull.count;
  }
  Vec *points = array_new(total, sizeof *points);
  Vec *corners = array_new(total + 1, sizeof *corners);
  if (!points || !corners) {
    free(points);
    free(corners);
    return FAIL_MEMORY(error);
  }
  for (size_t i = 0, at = 0; i < count; at += parts[i++]->info.hull.count)
    hp_place(&placements[i], parts[i]->info.hull, points + at);
  *hull = (hp_ring){corners, points_hull(points, total, corners)};
  free(points);
  return HP_OK;
}

void hp_hull_free(hp_ring hull) { free((void *)hull.points); }
