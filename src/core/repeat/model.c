/* The area is bilinear: u x v in the plane, and on a coil u x w plus terms that are convex in u.
 * Each product is replaced by McCormick's envelope (1976) over the bounds of its two factors. */
#include "repeat/model.h"

#include "geometry/tolerance.h"

enum { MOST_FLANK_ROUNDS = 12 };

ModelAxes model_round_axes(const PatternFamily *family) {
  Vec size = box_span(family->box);
  double stretch = sqrt((size.x + family->gap) / (size.y + family->gap));
  return (ModelAxes){vec_scale(family->axis, stretch),
                     vec_scale(vec_left(family->axis), 1 / stretch)};
}

/* Adds to a row a linear function that is at most factor * x[a] * x[b] within the bounds. It is the
 * tangent at one of the two corners, `which`, where (x[a] - p) (x[b] - q) has the factor's sign. */
static void add_product(LpRow *row, const LpBounds *bounds, int a, int b, double factor,
                        int which) {
  double p = which ? bounds->high[a] : bounds->low[a];
  double q = (which != 0) == (factor > 0) ? bounds->high[b] : bounds->low[b];
  row->weights[a] -= factor * q;
  row->weights[b] -= factor * p;
  row->least -= factor * p * q;
}

/* Adds the rows for row.weights . x >= row.least + sign * (u x other). */
static void add_cross(PatternModel *model, const LpBounds *bounds, LpRow row, int other,
                      double sign) {
  int corners = bounds->low[VAR_UX] < bounds->high[VAR_UX] ? 4 : 1;
  for (int corner = 0; corner < corners; corner++) {
    LpRow full = row;
    add_product(&full, bounds, VAR_UX, other + 1, sign, corner & 1);
    add_product(&full, bounds, VAR_UY, other, -sign, corner & 2);
    lp_add(&model->lp, full);
  }
}

/* Adds the rows for one flank, or both, that the point (u, reaches) breaks. Returns whether any. */
static bool add_flanks(PatternModel *model, Vec u, const double reaches[2]) {
  Vec flanks[2];
  ring_flanks(model->family->hull, axes_to_part(model->axes, u), flanks);
  bool added = false;
  for (int side = 0; side < 2; side++) {
    Vec point = vec_scale(axes_from_part(model->axes, flanks[side]), side ? 1 : -1);
    if (vec_cross(u, point) <= reaches[side] + 2 * TOLERANCE_PROGRAM)
      continue;
    LpRow row = {{[VAR_UX] = -point.y, [VAR_UY] = point.x}, 0};
    row.weights[VAR_RIGHT + side] = 1;
    lp_add(&model->lp, row);
    added = true;
  }
  return added;
}

static void add_coil_area(PatternModel *model, const LpBounds *bounds) {
  const PatternFamily *family = model->family;
  const double *low = bounds->low;
  const double *high = bounds->high;
  /* The pitch is at least u . middle, and at most that over the cosine of half the spread. */
  Vec first = vec_unit((Vec){low[VAR_UY] < 0 ? low[VAR_UX] : high[VAR_UX], low[VAR_UY]});
  Vec last = vec_unit((Vec){high[VAR_UY] > 0 ? low[VAR_UX] : high[VAR_UX], high[VAR_UY]});
  /* u is within its sector, however far aside the corners of its bounds are. */
  first.x = greater(first.x, 0.5);
  last.x = greater(last.x, 0.5);
  Vec middle = vec_unit(vec_add(first, last));
  add_flanks(model, middle, (double[]){-INFINITY, -INFINITY});
  LpRow row = {
      {-2 * family->margin * middle.x, -2 * family->margin * middle.y, -1, -1, [VAR_AREA] = 1}, 0};
  if (family_up(family) == 1)
    lp_add(&model->lp, row);
  for (int sign = -1; sign <= 1 && family_up(family) == 2; sign += 2) {
    /* The stagger is |u x w - (left - right)|, or for an upright second copy |u x w|. */
    if (family->kind != HP_PATTERN_MIRROR_ACROSS) {
      row.weights[VAR_RIGHT] = -1 - sign;
      row.weights[VAR_LEFT] = -1 + sign;
    }
    add_cross(model, bounds, row, VAR_WX, sign);
  }
  if (family->max_width < INFINITY) {
    double cosine = lesser(vec_dot(middle, vec_unit(first)), vec_dot(middle, vec_unit(last)));
    Vec most = vec_scale(middle, family->max_width / cosine);
    lp_add(&model->lp, (LpRow){{most.x, most.y, [VAR_AREA] = -1, [VAR_OVERLAP] = 1}, 0});
  }
}

void model_add_area(PatternModel *model, const LpBounds *bounds) {
  if (model->family->coil)
    add_coil_area(model, bounds);
  else
    add_cross(model, bounds, (LpRow){{[VAR_AREA] = 1}, 0}, VAR_VX, 1);
}

void model_add_floor(PatternModel *model) {
  LpRow row = {.least = model->family->floor * family_up(model->family)};
  add_cross(model, &model->lp.bounds, row, VAR_VX, -1);
}

LpRow model_row(const PatternModel *model, Neighbour at, HalfPlane plane) {
  double x = vec_dot(plane.normal, model->axes.along);
  double y = vec_dot(plane.normal, model->axes.across);
  return (LpRow){{at.i * x, at.i * y, at.j * x, at.j * y, at.unlike * x, at.unlike * y, 0, 1},
                 plane.offset};
}

void model_add_wedge(PatternModel *model, Vec from, Vec to) {
  Vec normals[2] = {vec_left(from), vec_neg(vec_left(to))};
  for (int side = 0; side < 2; side++) {
    LpRow row = model_row(model, (Neighbour){.i = 1}, (HalfPlane){normals[side], 0});
    row.weights[VAR_OVERLAP] = 0;
    lp_add(&model->lp, row);
  }
}

double model_solve(PatternModel *model, const double *cost) {
  LinearProgram *lp = &model->lp;
  double bound = cost ? lp_minimise(lp, cost) : lp_resume(lp);
  for (int round = 0; model->family->coil && round < MOST_FLANK_ROUNDS && bound < INFINITY &&
                      add_flanks(model, (Vec){lp->x[VAR_UX], lp->x[VAR_UY]}, &lp->x[VAR_RIGHT]);
       round++)
    bound = lp_resume(lp);
  return bound;
}

Lattice model_lattice(const PatternModel *model) {
  const double *x = model->lp.x;
  return (Lattice){axes_to_part(model->axes, (Vec){x[VAR_UX], x[VAR_UY]}),
                   model->family->coil ? (Vec){0, 0}
                                       : axes_to_part(model->axes, (Vec){x[VAR_VX], x[VAR_VY]}),
                   axes_to_part(model->axes, (Vec){x[VAR_WX], x[VAR_WY]})};
}
