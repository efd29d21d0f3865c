/* Minorants of the joint hull's area, from the shoelace formula, and of its perimeter, from
 * Cauchy's formula. Each is a tangent plane, lowered by what turning can do within the cell. */
#include "concave/objective.h"

#include <assert.h>

/* ---- Area ---- */

/* The shoelace formula about the moving part's centre. Sliding the moving part changes only the
 * terms of the fixed vertices, and turning it only those of the links. */
static Minorant area_tangent(JointHull hull, Vec centre) {
  double doubled = 0;
  double by_turn = 0;
  Vec fixed_run = {0, 0};
  for (const JointVertex *vertex = hull.vertices; vertex < hull.vertices + hull.count; vertex++) {
    Vec from = vec_sub(vertex[0].at, centre);
    Vec to = vec_sub(vertex[1].at, centre);
    doubled += vec_cross(from, to);
    if (vertex[0].moves != vertex[1].moves) {
      by_turn += vertex->moves ? -vec_dot(from, to) : vec_dot(from, to);
      Vec ends = vec_add(from, to);
      fixed_run = vertex->moves ? vec_sub(fixed_run, ends) : vec_add(fixed_run, ends);
    }
  }
  return (Minorant){.slope = {vec_scale(vec_left(fixed_run), 0.5), by_turn / 2 * DEGREE},
                    .weakest = CELL_ANGLE,
                    .value = doubled / 2};
}

/* Move from the centre by a shift d and a turn p, both at a steady rate. Then the area F obeys
 *
 *     F'' >= -p^2 L - |p| |d| diameter,
 *
 * where L is the area of the triangles from the moving part's centre to the links. L is at most F,
 * and at most the moving part's radius times half the hull's perimeter. Either way
 * F(1) >= F(0) + s F'(0) - allowance, with s between 1 - p^2 / 6 and 1. */
static Minorant area_minorant(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                              double slack, JointVertex *scratch) {
  Vec centre = extent->centre.shift;
  double perimeters = pair->fixed->perimeter + pair->moving->perimeter;
  Minorant tangent =
      area_tangent(joint_hull(pair, centre, extent->turn, slack / perimeters, scratch), centre);
  double p = extent->max_turn;
  assert(p < PI / 2); /* the comparison with sin(p) needs that */
  double perimeter = perimeters + 2 * (vec_length(centre) + extent->max_shift);
  double links = lesser(tangent.value, pair->moving->radius * perimeter / 2);
  double allowance = p * (p * links + extent->max_shift * pair->moving->diameter) / 2;
  double rise = cell_range(cell, &(HalfSpace){extent->centre, tangent.slope, 0}).high;
  tangent.level = tangent.value - allowance - p * p / 6 * rise;
  return tangent;
}

static double same_area(double area) { return area; }

const Objective objective_hull = {area_minorant, polar_bound_hull, same_area, false};

/* ---- Perimeter ---- */

/* A perimeter is the integral, over all directions, of how far the hull reaches that way. Let each
 * vertex keep the directions in which it is furthest at the centre. That is a lower bound anywhere,
 * and it is the sum of dot(edge, its direction at the centre). The moving part's own edges only
 * turn, so they add their length times cos(p); a link also gains or loses the shift. */
static Minorant perimeter_minorant(const ShapePair *pair, const Cell *cell,
                                   const CellExtent *extent, double slack, JointVertex *scratch) {
  (void)cell;
  Vec centre = extent->centre.shift;
  JointHull hull = joint_hull(pair, centre, extent->turn, slack / (2 * PI), scratch);
  Minorant tangent = {.weakest = CELL_ANGLE};
  double by_cosine = 0;
  double by_sine = 0;
  for (const JointVertex *vertex = hull.vertices; vertex < hull.vertices + hull.count; vertex++) {
    double length = vec_distance(vertex[0].at, vertex[1].at);
    tangent.value += length;
    if (vertex[0].moves == vertex[1].moves) {
      by_cosine += vertex->moves ? length : 0;
    } else if (length > 0) {
      Vec moving = vertex[vertex[1].moves].at;
      Vec pull = vec_scale(vec_sub(moving, vertex[vertex[0].moves].at), 1 / length);
      tangent.slope.shift = vec_add(tangent.slope.shift, pull);
      by_cosine += vec_dot(vec_sub(moving, centre), pull);
      by_sine += vec_cross(vec_sub(moving, centre), pull);
    }
  }
  tangent.slope.angle = by_sine * DEGREE;
  tangent.level = tangent.value - turn_allowance(by_cosine, by_sine, extent->max_turn);
  return tangent;
}

/* The isoperimetric inequality. */
static double circle_of_area(double area) { return 2 * sqrt(PI * area); }

const Objective objective_perimeter = {perimeter_minorant, polar_bound_perimeter, circle_of_area,
                                       false};
