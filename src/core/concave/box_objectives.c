/* Minorants of the least box and the least square along the axes.
 *
 * These depend on a fourth variable: the fixed part's angle to the axes. A cell has a range of it,
 * and the variable is projected out as in Benders' decomposition (1962). Take a plane in all four
 * variables that falls with that angle, and one that rises. The mean of the two that does neither
 * is a minorant in the other three. */
#include "concave/objective.h"

#include <assert.h>

/* The planes that are tried between the two ends of the range. */
enum { INNER_PLANES = 3 };

/* One cell, with the container's axes at the middle of the fixed part's range of angles. */
typedef struct BoxView {
  const Cell *cell;
  const CellExtent *extent;
  Ring fixed, moving;
  bool square;
  double middle;           /* in degrees */
  Vec axes[2];             /* in the fixed part's coordinates */
  double shifts_along[2];  /* the greatest shift from the centre along each */
  double sizes[CELL_AXES]; /* the greatest change from the centre, in lengths and radians */
} BoxView;

/* A linear function of all four variables, about the cell's centre and the middle of its range.
 * Less its allowance, it is a lower bound in all of the cell. */
typedef struct BoxPlane {
  double level;
  Configuration slope;
  double by_fixed_angle; /* per degree */
  double allowance;
  double if_halved[CELL_AXES]; /* the allowance of a cell that was half as long on one axis */
} BoxPlane;

/* ---- One side of the box ---- */

/* From the last vertex in some direction to the first. The vector is fixed + arm, where `arm` turns
 * with the moving part, and `fixed` has the shift in it `shifts` times: -1, 0 or 1. */
typedef struct BoxSpan {
  Vec fixed, arm;
  double shifts;
  double length; /* in that direction */
} BoxSpan;

/* The vertices of a ring that reach least far and furthest along a direction. */
static void find_ends(Ring ring, Vec direction, Vec ends[2]) {
  double low = INFINITY;
  double high = -INFINITY;
  size_t first = 0;
  size_t last = 0;
  for (size_t i = 0; i < ring.count; i++) {
    double reach = vec_dot(ring.points[i], direction);
    first = reach < low ? i : first;
    last = reach > high ? i : last;
    low = lesser(reach, low);
    high = greater(reach, high);
  }
  ends[0] = ring.points[first];
  ends[1] = ring.points[last];
}

static BoxSpan span_along(const BoxView *view, Vec direction) {
  Vec shift = view->extent->centre.shift;
  Vec fixed[2];
  Vec moving[2];
  find_ends(view->fixed, direction, fixed);
  find_ends(view->moving, vec_unturn(direction, view->extent->turn), moving);
  BoxSpan span = {.shifts = 0};
  for (int end = 0; end < 2; end++) {
    double sign = end ? 1 : -1;
    Vec arm = vec_turn(moving[end], view->extent->turn);
    bool moves = sign * vec_dot(vec_sub(vec_add(arm, shift), fixed[end]), direction) > 0;
    span.fixed = vec_add(span.fixed, vec_scale(moves ? shift : fixed[end], sign));
    span.arm = vec_add(span.arm, vec_scale(arm, moves * sign));
    span.shifts += moves * sign;
  }
  span.length = vec_dot(vec_add(span.fixed, span.arm), direction);
  return span;
}

/* After a shift d, a turn p of the moving part and a turn f of both, the side along the axis u is
 * at least u . R(f) (fixed + shifts d) + u . R(f + p) arm. This is that, made linear. */
static BoxPlane side_plane(const BoxSpan *span, Vec axis) {
  Vec whole = vec_add(span->fixed, span->arm);
  return (BoxPlane){.level = vec_dot(whole, axis),
                    .slope = {vec_scale(axis, span->shifts), vec_cross(span->arm, axis) * DEGREE},
                    .by_fixed_angle = vec_cross(whole, axis) * DEGREE};
}

/* How far a side can be below its plane. */
static double side_allowance(const BoxSpan *span, Vec axis, const double sizes[CELL_AXES]) {
  double f = sizes[CELL_FIXED_ANGLE];
  return turn_allowance(vec_dot(span->fixed, axis), vec_cross(span->fixed, axis), f) +
         turn_allowance(vec_dot(span->arm, axis), vec_cross(span->arm, axis),
                        f + sizes[CELL_ANGLE]) +
         fabs(span->shifts) * f * sizes[CELL_SHIFT];
}

/* ---- Both sides ---- */

static BoxPlane weighted_sum(const BoxPlane *a, double a_weight, const BoxPlane *b,
                             double b_weight) {
  BoxPlane sum = {
      .level = a_weight * a->level + b_weight * b->level,
      .slope = {vec_add(vec_scale(a->slope.shift, a_weight), vec_scale(b->slope.shift, b_weight)),
                a_weight * a->slope.angle + b_weight * b->slope.angle},
      .by_fixed_angle = a_weight * a->by_fixed_angle + b_weight * b->by_fixed_angle,
      .allowance = a_weight * a->allowance + b_weight * b->allowance};
  for (int i = 0; i < CELL_AXES; i++)
    sum.if_halved[i] = a_weight * a->if_halved[i] + b_weight * b->if_halved[i];
  return sum;
}

/* A plane is weights[0] * width + weights[1] * height + a constant. For a square, one weight is 1
 * and the other 0. For a box they are the other side's length at the centre, and then
 *
 *     w h = h0 w + w0 h - w0 h0 + (w - w0) (h - h0)
 *
 * leaves a product of two changes, which is taken at its worst. `halved` may be CELL_AXES, for
 * none.
 */
static double plane_allowance(const BoxView *view, const BoxSpan spans[2], const BoxPlane sides[2],
                              const double weights[2], int halved) {
  double sizes[CELL_AXES];
  for (int i = 0; i < CELL_AXES; i++)
    sizes[i] = view->sizes[i] * (i == halved ? 0.5 : 1);
  double allowance = 0;
  double product = 1;
  for (int k = 0; k < 2; k++) {
    double below = side_allowance(&spans[k], view->axes[k], sizes);
    allowance += weights[k] * below;
    product *= below + fabs(sides[k].level - weights[!k]) +
               fabs(spans[k].shifts) * view->shifts_along[k] * (halved == CELL_SHIFT ? 0.5 : 1) +
               fabs(sides[k].slope.angle) / DEGREE * sizes[CELL_ANGLE] +
               fabs(sides[k].by_fixed_angle) / DEGREE * sizes[CELL_FIXED_ANGLE];
  }
  return view->square ? allowance : allowance + product;
}

/* The plane of the vertices that touch the box at one angle of the fixed part. Keeps the least true
 * value so far in `best`. */
static BoxPlane plane_at(const BoxView *view, double fixed_angle, Minorant *best) {
  Vec x_axis = turn_from_degrees(-fixed_angle);
  BoxSpan spans[2] = {span_along(view, x_axis), span_along(view, vec_left(x_axis))};
  double value =
      view->square ? greater(spans[0].length, spans[1].length) : spans[0].length * spans[1].length;
  if (value < best->value) {
    best->value = value;
    best->fixed_angle = fixed_angle;
  }

  BoxPlane sides[2] = {side_plane(&spans[0], view->axes[0]), side_plane(&spans[1], view->axes[1])};
  bool wide = spans[0].length >= spans[1].length;
  double weights[2] = {view->square ? wide : greater(sides[1].level, 0),
                       view->square ? !wide : greater(sides[0].level, 0)};
  BoxPlane plane = weighted_sum(&sides[0], weights[0], &sides[1], weights[1]);
  plane.level -= view->square ? 0 : weights[0] * weights[1];
  plane.allowance = plane_allowance(view, spans, sides, weights, CELL_AXES);
  for (int i = 0; i < CELL_AXES; i++)
    plane.if_halved[i] = plane_allowance(view, spans, sides, weights, i);
  return plane;
}

/* ---- Projecting out the fixed part's angle ---- */

/* A plane that is least at one end of the range. That end is set by the fixed part's own rule, or
 * by the moving part's, and then it goes back as the angle between them goes on. */
static BoxPlane hold_at_end(const BoxView *view, BoxPlane plane) {
  const Cell *cell = view->cell;
  bool low = plane.by_fixed_angle > 0;
  double own = low ? cell->fixed_angles.from : cell->fixed_angles.to;
  double other =
      (low ? cell->moving_angles.from : cell->moving_angles.to) - view->extent->centre.angle;
  bool by_other = low ? other > own : other < own;
  plane.level += plane.by_fixed_angle * ((by_other ? other : own) - view->middle);
  plane.slope.angle -= by_other ? plane.by_fixed_angle : 0;
  return plane;
}

/* Closes in on the best angle at the cell's centre, by cutting planes in that one variable. */
static BoxPlane project(const BoxView *view, Minorant *best) {
  double angle = view->extent->centre.angle;
  hp_angle_range range = cell_fixed_angles(view->cell, angle, angle);
  BoxPlane falling = plane_at(view, range.from, best);
  if (falling.by_fixed_angle >= 0 || range.from == range.to)
    return hold_at_end(view, falling);
  BoxPlane rising = plane_at(view, range.to, best);
  if (rising.by_fixed_angle <= 0)
    return hold_at_end(view, rising);
  for (int i = 0; i < INNER_PLANES; i++) {
    double crossing = view->middle + (falling.level - rising.level) /
                                         (rising.by_fixed_angle - falling.by_fixed_angle);
    BoxPlane plane = plane_at(view, clamp(crossing, range.from, range.to), best);
    BoxPlane *replaced = plane.by_fixed_angle < 0 ? &falling : &rising;
    if (plane.by_fixed_angle == replaced->by_fixed_angle)
      break;
    *replaced = plane;
  }
  double share = rising.by_fixed_angle / (rising.by_fixed_angle - falling.by_fixed_angle);
  assert(share >= 0 && share <= 1);
  return weighted_sum(&falling, share, &rising, 1 - share);
}

static Minorant container_minorant(const ShapePair *pair, const Cell *cell,
                                   const CellExtent *extent, double sag, bool square) {
  hp_angle_range range = extent->fixed_angles;
  BoxView view = {.cell = cell,
                  .extent = extent,
                  .fixed = collision_shape_hull(pair->fixed, sag),
                  .moving = collision_shape_hull(pair->moving, sag),
                  .square = square,
                  .middle = (range.from + range.to) / 2,
                  .sizes = {[CELL_SHIFT] = extent->max_shift,
                            [CELL_ANGLE] = extent->max_turn,
                            [CELL_FIXED_ANGLE] = (range.to - range.from) / 2 * DEGREE}};
  view.axes[0] = turn_from_degrees(-view.middle);
  view.axes[1] = vec_left(view.axes[0]);
  for (int k = 0; k < 2; k++) {
    CellRange along = cell_range(cell, &(HalfSpace){extent->centre, {view.axes[k], 0}, 0});
    view.shifts_along[k] = greater(along.high, -along.low);
  }

  Minorant minorant = {.weakest = CELL_FIXED_ANGLE, .value = INFINITY};
  BoxPlane plane = project(&view, &minorant);
  minorant.level = plane.level - plane.allowance;
  minorant.slope = plane.slope;
  for (int i = 0; i < CELL_AXES; i++)
    if (plane.if_halved[i] < plane.if_halved[minorant.weakest])
      minorant.weakest = (CellAxis)i;
  return minorant;
}

static Minorant box_minorant(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                             double slack, JointVertex *scratch) {
  (void)scratch;
  double sag = slack / (pair->fixed->perimeter + pair->moving->perimeter);
  return container_minorant(pair, cell, extent, sag, false);
}

static Minorant square_minorant(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                                double slack, JointVertex *scratch) {
  (void)scratch;
  return container_minorant(pair, cell, extent, slack / 2, true);
}

static double box_of_area(double area) { return area; }
static double square_of_area(double area) { return sqrt(area); }

const Objective objective_box = {box_minorant, polar_bound_box, box_of_area, true};
const Objective objective_square = {square_minorant, polar_bound_square, square_of_area, true};
