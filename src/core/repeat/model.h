/* The area of a cell, and the conditions on its copies, as rows of a linear program. The polish and
 * the branch and bound share them. */
#ifndef HULLPACK_REPEAT_MODEL_H
#define HULLPACK_REPEAT_MODEL_H

#include "nofit/sums.h"
#include "repeat/lattice.h"
#include "repeat/linear_program.h"

/* The variables. A coil has no v, and keeps in its place how far the first copy reaches to the
 * right and to the left of the row, times the pitch. Only the polish lets VAR_OVERLAP above 0. */
enum { VAR_UX, VAR_UY, VAR_VX, VAR_VY, VAR_WX, VAR_WY, VAR_AREA, VAR_OVERLAP };
enum { VAR_RIGHT = VAR_VX, VAR_LEFT = VAR_VY };

/* The axes of the variables: (x, y) stands for x * along + y * across. They span an area of 1, and
 * for a coil they are a rotation. u is always well ahead, at x > 0. */
typedef struct ModelAxes {
  Vec along, across;
} ModelAxes;

static inline Vec axes_to_part(ModelAxes axes, Vec point) {
  return vec_add(vec_scale(axes.along, point.x), vec_scale(axes.across, point.y));
}

static inline Vec axes_from_part(ModelAxes axes, Vec point) {
  return (Vec){vec_cross(point, axes.across), vec_cross(axes.along, point)};
}

/* Axes in which the part, with its gap, is about as wide as it is long. */
ModelAxes model_round_axes(const PatternFamily *family);

typedef struct PatternModel {
  const PatternFamily *family;
  ModelAxes axes;
  LinearProgram lp;
} PatternModel;

/* Adds rows that hold VAR_AREA to the cell's area or more, and the coil to its greatest width. They
 * are valid for all vectors within `bounds`, and their error is of the order of its size squared.
 * For bounds that are one point, they are the tangents there. */
void model_add_area(PatternModel *model, const LpBounds *bounds);

/* Adds rows that hold the area of a cell of the plane to the family's floor or more. */
void model_add_floor(PatternModel *model);

/* Adds rows that keep u between two directions of the part, less than half a turn apart. */
void model_add_wedge(PatternModel *model, Vec from, Vec to);

/* The row that keeps a copy's place in a half-plane, but for VAR_OVERLAP. */
LpRow model_row(const PatternModel *model, Neighbour at, HalfPlane plane);

/* As lp_minimise, or lp_resume for a NULL cost, adding rows for the coil's edges as it needs. */
double model_solve(PatternModel *model, const double *cost);

/* The vectors of the last solution. */
Lattice model_lattice(const PatternModel *model);

#endif
