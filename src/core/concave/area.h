/* The area of the joint hull at one placement, and what that says about the placements near it. */
#ifndef HULLPACK_CONCAVE_AREA_H
#define HULLPACK_CONCAVE_AREA_H

#include "collision/collision.h"
#include "concave/cell.h"

/* A vertex of either hull. */
typedef struct HullPoint {
  Vec at;
  bool moves;
} HullPoint;

/* The area, and its derivatives by the shift and by the angle in degrees. */
typedef struct Tangent {
  double area;
  Spot slope;
} Tangent;

/* The number of points that area_tangent needs as scratch. */
size_t area_scratch_size(const ShapePair *pair);

/* Measures the hulls at the level of detail `sag`. Less detail can only give less area. */
Tangent area_tangent(const ShapePair *pair, Vec shift, Vec turn, double sag, HullPoint *scratch);

/* Given the tangent at a cell's centre, returns a lower bound on the area in the cell, and sets
 * `cut` to keep every placement of the cell whose area is at most `target`. */
double area_bound(const ShapePair *pair, const Cell *cell, const Extent *extent, Tangent tangent,
                  double target, Cut *cut);

#endif
