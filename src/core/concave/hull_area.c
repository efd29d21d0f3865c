/* The two convex hulls are merged in linear time by Andrew's monotone chain (1979), and the area
 * and its gradient come from the shoelace formula. */
#include "concave/hull_area.h"

#include "geometry/predicates.h"

#include <assert.h>

size_t area_scratch_size(const ShapePair *pair) {
  return 3 * (pair->fixed->levels[0].ring.count + pair->moving->levels[0].ring.count) + 8;
}

/* One hull, placed, with its first and last vertices in the order of x. */
typedef struct PlacedHull {
  const JointVertex *points;
  size_t count, ends[2];
} PlacedHull;

static PlacedHull place(Ring ring, Vec shift, Vec turn, bool moves, JointVertex *points) {
  PlacedHull placed = {points, ring.count, {0, 0}};
  Vec first = {INFINITY, 0};
  Vec last = {-INFINITY, 0};
  for (size_t i = 0; i < ring.count; i++) {
    Vec at = vec_add(vec_turn(ring.points[i], turn), shift);
    points[i] = (JointVertex){at, moves};
    if (vec_before(at, first)) {
      first = at;
      placed.ends[0] = i;
    }
    if (vec_before(last, at)) {
      last = at;
      placed.ends[1] = i;
    }
  }
  return placed;
}

static inline bool precedes(Vec a, Vec b, int upper) {
  return upper ? vec_before(b, a) : vec_before(a, b);
}

/* Merges the lower chains of both hulls from left to right, or the upper ones from right to left.
 */
static inline size_t merge_chains(const PlacedHull hulls[2], int upper, JointVertex *merged) {
  size_t at[2];
  size_t left[2];
  for (int k = 0; k < 2; k++) {
    at[k] = hulls[k].ends[upper];
    size_t end = hulls[k].ends[!upper];
    left[k] = (end >= at[k] ? end : end + hulls[k].count) - at[k] + 1;
  }
  size_t count = left[0] + left[1];
  for (size_t i = 0; i < count; i++) {
    int k = !left[0] ||
            (left[1] && precedes(hulls[1].points[at[1]].at, hulls[0].points[at[0]].at, upper));
    JointVertex point = hulls[k].points[at[k]];
    at[k] = at[k] + 1 < hulls[k].count ? at[k] + 1 : 0;
    left[k]--;
    size_t slot = i; /* rounding can disorder an upright stretch of a chain */
    for (; slot > 0 && precedes(point.at, merged[slot - 1].at, upper); slot--)
      merged[slot] = merged[slot - 1];
    merged[slot] = point;
  }
  return count;
}

/* Andrew's scan, in place. The last point is left out, since the other chain starts with it. */
static size_t keep_left_turns(JointVertex *points, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    while (kept >= 2 && orientation(points[kept - 2].at, points[kept - 1].at, points[i].at) <= 0)
      kept--;
    points[kept++] = points[i];
  }
  return kept - 1;
}

TangentPlane area_tangent(const ShapePair *pair, Vec shift, Vec turn, double sag,
                          JointVertex *scratch) {
  Ring fixed = collision_shape_hull(pair->fixed, sag);
  Ring moving = collision_shape_hull(pair->moving, sag);
  PlacedHull hulls[2] = {place(fixed, (Vec){0, 0}, (Vec){1, 0}, false, scratch),
                         place(moving, shift, turn, true, scratch + fixed.count)};
  JointVertex *hull = scratch + fixed.count + moving.count;
  size_t count = keep_left_turns(hull, merge_chains(hulls, 0, hull));
  count += keep_left_turns(hull + count, merge_chains(hulls, 1, hull + count));
  hull[count] = hull[0];

  /* The shoelace formula about the moving part's centre. Sliding the moving part changes only the
   * terms of the fixed vertices, and turning it only those of the links between the two hulls. */
  double doubled = 0;
  double by_turn = 0;
  Vec fixed_run = {0, 0};
  for (size_t i = 0; i < count; i++) {
    Vec from = vec_sub(hull[i].at, shift);
    Vec to = vec_sub(hull[i + 1].at, shift);
    doubled += vec_cross(from, to);
    if (hull[i].moves != hull[i + 1].moves) {
      by_turn += hull[i].moves ? -vec_dot(from, to) : vec_dot(from, to);
      Vec ends = vec_add(from, to);
      fixed_run = hull[i].moves ? vec_sub(fixed_run, ends) : vec_add(fixed_run, ends);
    }
  }
  return (TangentPlane){doubled / 2, {vec_scale(vec_left(fixed_run), 0.5), by_turn / 2 * DEGREE}};
}

/* Move from the centre by a shift d and a turn p, both at a steady rate. Then the area F obeys
 *
 *     F'' >= -p^2 L - |p| |d| diameter,
 *
 * where L is the area of the triangles from the moving part's centre to the links, the hull's edges
 * that join the two parts (docs/theory/concave.md has the proof). L is at most F, and at most the
 * moving part's radius times half the hull's perimeter. Either way F(1) >= F(0) + s F'(0) - loss,
 * with s between sin(p) / p and 1. */
double area_bound(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                  TangentPlane tangent, double target, HalfSpace *cut) {
  double max_turn = extent->max_turn;
  assert(max_turn < PI / 2); /* the comparison with sin(p) needs that */
  double perimeter = pair->fixed->perimeter + pair->moving->perimeter +
                     2 * (vec_length(extent->centre.shift) + extent->max_shift);
  double links = lesser(tangent.area, pair->moving->radius * perimeter / 2);
  double loss = max_turn * (max_turn * links + extent->max_shift * pair->moving->diameter) / 2;
  double allowance = target - tangent.area + loss;
  *cut = (HalfSpace){extent->centre, tangent.slope,
                     allowance > 0 ? allowance / (1 - max_turn * max_turn / 6) : allowance};
  return tangent.area + cell_range(cell, cut).low - loss;
}
