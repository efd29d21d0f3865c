#include "formats/drawing/flatten.h"

#include "formats/drawing/boxtree.h"
#include "formats/limits.h"
#include "geometry/tolerance.h"

enum { MAX_HALVINGS = 40 };

static hp_status too_many(hp_error *error) {
  return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES ", or raise --curve-tolerance",
              LIMIT_VERTICES);
}

hp_status points_push(Points *points, Vec point, hp_error *error) {
  if (points->count >= LIMIT_VERTICES)
    return too_many(error);
  return LIST_PUSH(points, point) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status steps_push(FlatSteps *steps, FlatStep step, hp_error *error) {
  if (steps->count >= LIMIT_VERTICES)
    return too_many(error);
  return LIST_PUSH(steps, step) ? HP_OK : FAIL_MEMORY(error);
}

static double rounding_at(Vec point) {
  return 4 * TOLERANCE_COORDINATE * (fabs(point.x) + fabs(point.y));
}

/* The tangents at the ends of an arc of 2h meet 1 / cos(h) from the centre of a unit circle, and an
 * affine map keeps that. Steps divide a quarter turn, so that a circle keeps its true box. */
static hp_status flatten_arc(const Curve *curve, double tolerance, FlatSteps *steps,
                             hp_error *error) {
  const EllipticArc *arc = &curve->arc;
  double share = tolerance / vec_length(arc_ellipse(arc).major);
  double half_angle = atan(sqrt(share * (2 + share)));
  double per_quarter = greater(ceil(PI / 4 / half_angle), CHORDS_PER_QUARTER);
  double needed = greater(ceil(per_quarter * arc->sweep / (PI / 2) * (1 - TOLERANCE_ROUND)), 1);
  if (needed > LIMIT_VERTICES)
    return too_many(error);
  size_t count = (size_t)needed;
  double stretch = 1 / cos(arc->sweep / needed / 2);
  FlatStep step = {.to = curve->from, .bulges = vec_cross(arc->u, arc->v) > 0};
  for (size_t i = 1; i <= count; i++) {
    step.from = step.to;
    step.start = step.end;
    step.end = (double)i / needed;
    step.to = curve_point(curve, step.end);
    step.apex = vec_lerp(arc->centre, curve_point(curve, (step.start + step.end) / 2), stretch);
    TRY(steps_push(steps, step, error));
  }
  return HP_OK;
}

/* The least triangle on one side of the chord that holds the controls, and so the curve. */
typedef struct BoundingTriangle {
  double rise, fall; /* the slopes of its sides; infinite if a control overhangs the chord */
  double height;
  Vec apex;
} BoundingTriangle;

static BoundingTriangle bounding_triangle(const Curve *curve, double side) {
  Vec chord = vec_sub(curve->to, curve->from);
  double length = vec_length(chord);
  BoundingTriangle overhung = {INFINITY, INFINITY, INFINITY, curve->from};
  if (length == 0)
    return overhung;
  Vec along = vec_scale(chord, 1 / length);
  Vec up = vec_scale(vec_left(along), side);
  double rounding = rounding_at(curve->from) + rounding_at(curve->to);
  BoundingTriangle triangle = {0};
  for (int i = 1; i < curve->degree; i++) {
    Vec offset = vec_sub(curve->controls[i].point, curve->from);
    Vec at = {vec_dot(offset, along), vec_dot(offset, up)};
    double slack = at.y > rounding ? 0 : rounding;
    if (at.x <= -slack || at.x >= length + slack)
      return overhung;
    if (at.y > rounding) {
      triangle.rise = greater(triangle.rise, at.y / at.x);
      triangle.fall = greater(triangle.fall, at.y / (length - at.x));
    }
  }
  if (triangle.rise > 0) {
    double x = length * triangle.fall / (triangle.rise + triangle.fall);
    triangle.height = x * triangle.rise;
    triangle.apex =
        vec_add(curve->from, vec_add(vec_scale(along, x), vec_scale(up, triangle.height)));
  }
  return triangle;
}

/* Whether one chord will do for this stretch of a Bezier curve, and if so with what apex. */
static bool is_flat(const Curve *stretch, double tolerance, FlatStep *step) {
  BoundingTriangle left = bounding_triangle(stretch, 1);
  BoundingTriangle right = bounding_triangle(stretch, -1);
  step->bulges = right.height > 0 && isfinite(right.height);
  step->apex = right.apex;
  double turn = left.rise + left.fall + right.rise + right.fall;
  bool gentle = turn <= PI / 2 / (CHORDS_PER_QUARTER - 1) ||
                vec_distance(stretch->to, stretch->from) < tolerance;
  if (left.height + right.height <= tolerance && gentle)
    return true;
  /* Round a cusp no stretch has a bounding triangle, until it is lost in rounding. */
  return box_diagonal(curve_box(stretch)) <=
         TOLERANCE_OVERLAP * tolerance + 4 * rounding_at(stretch->from);
}

/* Walks the tree of halvings from left to right: the stretch is number `index` of 2^depth. */
static hp_status flatten_bezier(const Curve *curve, double tolerance, FlatSteps *steps,
                                hp_error *error) {
  uint64_t index = 0;
  int depth = 0;
  do {
    FlatStep step = {.start = ldexp((double)index, -depth),
                     .end = ldexp((double)index + 1, -depth)};
    Curve stretch = curve_cut(curve, step.start, step.end);
    if (!is_flat(&stretch, tolerance, &step) && depth < MAX_HALVINGS) {
      index *= 2;
      depth++;
      continue;
    }
    step.from = stretch.from;
    step.to = stretch.to;
    TRY(steps_push(steps, step, error));
    for (index++; depth > 0 && index % 2 == 0; depth--)
      index /= 2;
  } while (depth > 0);
  return HP_OK;
}

hp_status flatten_curve(const Curve *curve, double tolerance, FlatSteps *steps, hp_error *error) {
  steps->count = 0;
  if (curve->kind == CURVE_ARC)
    return flatten_arc(curve, tolerance, steps, error);
  if (curve->kind == CURVE_BEZIER)
    return flatten_bezier(curve, tolerance, steps, error);
  return steps_push(steps, (FlatStep){.from = curve->from, .to = curve->to, .end = 1}, error);
}

hp_status flatten_along(const Drawing *drawing, size_t first, size_t count, double tolerance,
                        Points *points, hp_error *error) {
  FlatSteps steps = {0};
  hp_status status = points_push(points, drawing->curves.items[first].from, error);
  for (size_t i = first; status == HP_OK && i < first + count; i++) {
    Curve curve = drawing_curve(drawing, i);
    status = flatten_curve(&curve, tolerance, &steps, error);
    for (size_t j = 0; status == HP_OK && j < steps.count; j++)
      status = points_push(points, steps.items[j].to, error);
  }
  free(steps.items);
  return status;
}

/* Where a curve is smooth, the point between two apexes is on the line through them. */
static bool on_tangent(const FlatStep *before, const FlatStep *step) {
  if (!before->bulges || !step->bulges)
    return false;
  Vec line = vec_sub(step->apex, before->apex);
  Vec offset = vec_sub(step->from, before->apex);
  double along = vec_dot(line, offset);
  return along > 0 && along < vec_dot(line, line) &&
         fabs(vec_cross(line, offset)) <= 16 * rounding_at(step->from) * vec_length(line);
}

static hp_status step_outward(const FlatStep *before, const FlatStep *step, Points *points,
                              hp_error *error) {
  if (!on_tangent(before, step))
    TRY(points_push(points, step->from, error));
  return step->bulges ? points_push(points, step->apex, error) : HP_OK;
}

hp_status flatten_outward(const Drawing *drawing, size_t first, size_t count, double tolerance,
                          Points *points, hp_error *error) {
  FlatSteps steps = {0};
  Curve curve = drawing_curve(drawing, first + count - 1);
  hp_status status = flatten_curve(&curve, tolerance, &steps, error);
  FlatStep before = status == HP_OK && steps.count ? steps.items[steps.count - 1] : (FlatStep){0};
  for (size_t i = first; status == HP_OK && i < first + count; i++) {
    curve = drawing_curve(drawing, i);
    status = flatten_curve(&curve, tolerance, &steps, error);
    for (size_t j = 0; status == HP_OK && j < steps.count; j++) {
      status = step_outward(&before, &steps.items[j], points, error);
      before = steps.items[j];
    }
  }
  free(steps.items);
  return status;
}
