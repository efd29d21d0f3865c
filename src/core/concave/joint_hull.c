/* The two convex hulls are merged in linear time by Andrew's monotone chain (1979). */
#include "concave/joint_hull.h"

#include "geometry/predicates.h"

size_t joint_hull_scratch_size(const ShapePair *pair) {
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

JointHull joint_hull(const ShapePair *pair, Vec shift, Vec turn, double sag, JointVertex *scratch) {
  Ring fixed = collision_shape_hull(pair->fixed, sag);
  Ring moving = collision_shape_hull(pair->moving, sag);
  PlacedHull hulls[2] = {place(fixed, (Vec){0, 0}, (Vec){1, 0}, false, scratch),
                         place(moving, shift, turn, true, scratch + fixed.count)};
  JointVertex *hull = scratch + fixed.count + moving.count;
  size_t count = keep_left_turns(hull, merge_chains(hulls, 0, hull));
  count += keep_left_turns(hull + count, merge_chains(hulls, 1, hull + count));
  hull[count] = hull[0];
  return (JointHull){hull, count};
}
