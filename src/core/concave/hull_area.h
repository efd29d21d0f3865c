/* The objective: the area of the two parts' joint hull, and a linear lower bound on it in a cell
 * (an outer approximation, as in Kelley's cutting-plane method, 1960). */
#ifndef HULLPACK_CONCAVE_HULL_AREA_H
#define HULLPACK_CONCAVE_HULL_AREA_H

#include "collision/collision.h"
#include "concave/cell.h"

/* A vertex of either hull. */
typedef struct JointVertex {
  Vec at;
  bool moves;
} JointVertex;

/* The area, and its derivatives by the shift and by the angle in degrees. */
typedef struct TangentPlane {
  double area;
  Configuration slope;
} TangentPlane;

/* The number of points that area_tangent needs as scratch. */
size_t area_scratch_size(const ShapePair *pair);

/* Measures the hulls at the level of detail `sag`. Less detail can only give less area. */
TangentPlane area_tangent(const ShapePair *pair, Vec shift, Vec turn, double sag,
                          JointVertex *scratch);

/* Given the tangent at a cell's centre, returns a lower bound on the area in the cell, and sets
 * `cut` to keep every placement of the cell whose area is at most `target`. */
double area_bound(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                  TangentPlane tangent, double target, HalfSpace *cut);

#endif
