/* What the branch and bound minimises. All that it needs of an objective is a minorant: a linear
 * function that is nowhere above the objective in one cell (an outer approximation, as in Kelley's
 * cutting-plane method, 1960). docs/theory/concave.md and containers.md derive each one. */
#ifndef HULLPACK_CONCAVE_OBJECTIVE_H
#define HULLPACK_CONCAVE_OBJECTIVE_H

#include "concave/cell.h"
#include "concave/joint_hull.h"
#include "concave/polar_bound.h"

/* At every configuration x of the cell, the objective is at least level + slope . (x - centre).
 * As a cell shrinks, value - level falls with the square of its size. */
typedef struct Minorant {
  double level;
  Configuration slope;
  CellAxis weakest;   /* halving the cell this way would raise the level most */
  double value;       /* the objective at the centre... */
  double fixed_angle; /* ...with the fixed part at this angle to the container's axes */
} Minorant;

typedef struct Objective {
  /* Coarse hulls may be used if they lower the result by no more than about `slack`. With none,
   * the value is exact. `scratch` is as for joint_hull. */
  Minorant (*minorant)(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                       double slack, JointVertex *scratch);

  PolarBound *polar_bound;

  /* The least value of any container that has this area. */
  double (*least_for_area)(double area);

  /* Whether the value changes when the two parts turn together. */
  bool has_axes;
} Objective;

extern const Objective objective_hull;      /* the area of the joint hull */
extern const Objective objective_perimeter; /* its perimeter */
extern const Objective objective_box;       /* the area of the box along the axes */
extern const Objective objective_square;    /* the longer side of that box */

#endif
