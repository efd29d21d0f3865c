#include "nofit/dent.h"

#include "geometry/segment.h"
#include "geometry/tolerance.h"

#include <string.h>

/* By the parity of crossings, since a cell's shortest edges have no direction to speak of. */
static bool ring_holds(Ring ring, Vec point) {
  bool inside = false;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = vec_sub(ring.points[i], point);
    Vec to = vec_sub(ring.points[ring_next(ring, i)], point);
    inside ^= (from.y > 0) != (to.y > 0) && (vec_cross(from, to) > 0) == (to.y > 0);
  }
  return inside;
}

double cell_distance(Ring ring, Vec point) {
  if (ring_holds(ring, point))
    return 0;
  double least = INFINITY;
  for (size_t i = 0; i < ring.count; i++) {
    Vec way =
        vec_sub(point, segment_nearest(ring.points[i], ring.points[ring_next(ring, i)], point));
    least = lesser(least, vec_dot(way, way));
  }
  return sqrt(least);
}

double grown_sum_depth(GrownSum sum, Vec point) {
  return sum.radius - half_plane_height(sum_separator(sum.convex, point, sum.radius), point);
}

/* The stretch of the polygon's edge `i` that is in the sum, as shares of the edge. An edge that
 * runs along the sum's own counts as in it, whichever way it was rounded. */
static bool covered_stretch(GrownSum sum, Ring ring, size_t i, double shares[2]) {
  Vec from = ring.points[i];
  Vec run = vec_sub(ring.points[ring_next(ring, i)], from);
  double length = vec_length(run);
  if (length == 0) {
    shares[0] = 0;
    shares[1] = 1;
    return grown_sum_depth(sum, from) > 0;
  }
  if (!sum_chord(sum.convex, sum.radius + TOLERANCE_NOFIT_ROUNDING, from,
                 vec_scale(run, 1 / length), shares))
    return false;
  shares[0] = greater(shares[0] / length, 0);
  shares[1] = lesser(shares[1] / length, 1);
  return shares[0] < shares[1];
}

bool cell_is_clear(GrownSum sum, Ring ring) {
  for (size_t i = 0; i < sum.convex.count; i++) {
    size_t k = 0;
    while (k < ring.count && half_plane_height(sum.convex.edges[i].outside, ring.points[k]) >=
                                 sum.radius - TOLERANCE_NOFIT_ROUNDING / 2)
      k++;
    if (k == ring.count)
      return true;
  }
  return false;
}

static bool is_same_corner(Vec a, Vec b) {
  return vec_extent(vec_sub(a, b)) <= TOLERANCE_NOFIT_ROUNDING;
}

static bool is_straight(Vec before, Vec middle, Vec after) {
  Vec in = vec_sub(middle, before);
  Vec out = vec_sub(after, middle);
  return vec_dot(in, out) > 0 &&
         vec_cross(in, out) <= TOLERANCE_NOFIT_ROUNDING / 16 * vec_extent(vec_add(in, out));
}

/* Leaves out what is no corner but for rounding. */
static void add_corner(CellPolygon *polygon, Vec point) {
  const Vec *points = polygon->points;
  while (polygon->count > 1 &&
         is_straight(points[polygon->count - 2], points[polygon->count - 1], point))
    polygon->count--;
  if (polygon->count == 0 || !is_same_corner(point, polygon->points[polygon->count - 1]))
    polygon->points[polygon->count++] = point;
}

bool cell_trim(GrownSum sum, CellPolygon *polygon) {
  if (2 * polygon->count + 2 > MOST_CORNERS)
    return true;
  Ring ring = cell_polygon_ring(polygon);
  CellPolygon left;
  left.count = 0;
  bool met = false;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = ring.points[i];
    Vec to = ring.points[ring_next(ring, i)];
    double shares[2];
    bool covered = covered_stretch(sum, ring, i, shares);
    met |= covered;
    if (!covered || shares[0] > 0) {
      add_corner(&left, from);
      add_corner(&left, covered && shares[1] == 1 ? vec_lerp(from, to, shares[0]) : to);
    } else if (shares[1] < 1) {
      add_corner(&left, vec_lerp(from, to, shares[1]));
      add_corner(&left, to);
    }
  }
  polygon->count =
      left.count - (left.count > 1 && is_same_corner(left.points[0], left.points[left.count - 1]));
  memcpy(polygon->points, left.points, polygon->count * sizeof(Vec));
  return met;
}

static HalfPlane line_through(Vec point, Vec direction) {
  Vec normal = vec_unit(vec_left(direction));
  return (HalfPlane){normal, vec_dot(normal, point)};
}

bool cell_is_divided(HalfPlane line, Ring ring) {
  bool sides[2] = {false, false};
  for (size_t i = 0; i < ring.count; i++) {
    double height = half_plane_height(line, ring.points[i]);
    sides[height > 0] |= fabs(height) > TOLERANCE_NOFIT_ROUNDING;
  }
  return sides[0] && sides[1];
}

/* A sum that enters by one edge, around `mouth`: split at its tip. */
static double split_dent(GrownSum sum, Ring ring, Vec mouth, Vec inward, HalfPlane *split) {
  size_t at = 0;
  for (size_t i = 1; i < sum.convex.count; i++)
    at = vec_dot(sum.convex.edges[i].from, inward) > vec_dot(sum.convex.edges[at].from, inward)
             ? i
             : at;
  Vec tip = vec_add(sum.convex.edges[at].from, vec_scale(inward, sum.radius));
  /* A shrunken sum's tip is not where its corner was, so follow an edge that ends there. */
  HalfPlane edge = {sum.convex.edges[at].outside.normal,
                    sum.convex.edges[at].outside.offset + sum.radius};
  *split = sum.radius > 0 ? line_through(tip, inward) : edge;
  if (!cell_is_divided(*split, ring))
    *split = line_through(mouth, inward);
  double depth = greater(vec_dot(vec_sub(tip, mouth), inward), TOLERANCE_NOFIT_ROUNDING);
  return cell_is_divided(*split, ring) ? depth : 0;
}

double cell_island(GrownSum sum, Ring ring, HalfPlane *split) {
  Vec middle = {0, 0};
  for (size_t i = 0; i < sum.convex.count; i++)
    middle = vec_add(middle, vec_scale(sum.convex.edges[i].from, 1.0 / (double)sum.convex.count));
  if (sum.convex.count == 0 || !ring_holds(ring, middle) ||
      grown_sum_depth(sum, middle) <= TOLERANCE_NOFIT_ROUNDING)
    return 0;
  Box box = ring_box(ring);
  bool wide = box.high.x - box.low.x > box.high.y - box.low.y;
  *split = line_through(middle, wide ? (Vec){0, 1} : (Vec){1, 0});
  double size = vec_distance(middle, sum.convex.edges[0].from) + greater(sum.radius, 0);
  return cell_is_divided(*split, ring) ? size : 0;
}

double cell_dent(GrownSum sum, Ring ring, HalfPlane *split) {
  /* The middles of the two stretches that lie deepest in the sum. */
  Vec mouths[2] = {{0, 0}, {0, 0}};
  double depths[2] = {TOLERANCE_NOFIT_ROUNDING, TOLERANCE_NOFIT_ROUNDING};
  double deepest = 0;
  Vec inward = {0, 0};
  size_t count = 0;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = ring.points[i];
    Vec to = ring.points[ring_next(ring, i)];
    double shares[2];
    if (vec_equal(from, to) || !covered_stretch(sum, ring, i, shares))
      continue;
    Vec mouth = vec_lerp(from, to, (shares[0] + shares[1]) / 2);
    double depth = grown_sum_depth(sum, mouth);
    deepest = greater(deepest, depth);
    depth = lesser(depth, (shares[1] - shares[0]) * vec_distance(from, to));
    if (depth <= depths[1])
      continue;
    size_t rank = depth <= depths[0];
    mouths[1] = mouths[0];
    depths[1] = depths[0];
    mouths[rank] = mouth;
    depths[rank] = depth;
    inward = rank ? inward : vec_unit(vec_left(vec_sub(to, from)));
    count++;
  }
  if (count == 0)
    return cell_island(sum, ring, split);
  /* If it enters by two edges, it parts the free space on one side from that on the other. */
  if (count > 1 && !vec_equal(mouths[0], mouths[1])) {
    *split = line_through(mouths[0], vec_sub(mouths[1], mouths[0]));
    if (cell_is_divided(*split, ring))
      return greater(deepest, vec_distance(mouths[0], mouths[1]));
  }
  return split_dent(sum, ring, mouths[0], inward, split);
}

HalfPlane cell_halving_line(Ring ring) {
  Vec span = box_span(ring_box(ring));
  Vec middle = {0, 0};
  for (size_t i = 0; i < ring.count; i++)
    middle = vec_add(middle, vec_scale(ring.points[i], 1.0 / (double)ring.count));
  return line_through(middle, span.x > span.y ? (Vec){0, 1} : (Vec){1, 0});
}
