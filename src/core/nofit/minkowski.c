/* Merges the edges of two convex rings by direction (de Berg et al., Computational Geometry,
 * section 13.3). */
#include "nofit/minkowski.h"

#include "geometry/predicates.h"

/* Goes once round a ring times `sign`, from its first point by vec_before. */
typedef struct RingWalk {
  Ring ring;
  double sign;
  size_t at, left;
} RingWalk;

static Vec walk_point(const RingWalk *walk, size_t i) {
  return vec_scale(walk->ring.points[i], walk->sign);
}

static RingWalk walk_start(Ring ring, double sign) {
  RingWalk walk = {ring, sign, 0, ring.count > 1 ? ring.count : 0};
  for (size_t i = 1; i < ring.count; i++)
    if (vec_before(walk_point(&walk, i), walk_point(&walk, walk.at)))
      walk.at = i;
  return walk;
}

static Vec walk_edge(const RingWalk *walk) {
  return vec_sub(walk_point(walk, ring_next(walk->ring, walk->at)), walk_point(walk, walk->at));
}

static void walk_step(RingWalk *walk) {
  walk->at = ring_next(walk->ring, walk->at);
  walk->left--;
}

/* Positive if a walk meets direction `a` before `b`. It goes right along the bottom, then left. */
static int direction_order(Vec a, Vec b) {
  int halves = vec_before((Vec){0, 0}, a) - vec_before((Vec){0, 0}, b);
  return halves ? halves : orientation(a, b, (Vec){0, 0});
}

/* Whether rounding has left no corner at `middle`. The end of a segment is a corner. */
static bool is_dent(Vec before, Vec middle, Vec after) {
  return orientation(before, middle, after) <= 0 &&
         vec_dot(vec_sub(middle, before), vec_sub(after, middle)) >= 0;
}

static size_t drop_dents(const Vec *sum, size_t count, Vec next) {
  while (count >= 2 && is_dent(sum[count - 2], sum[count - 1], next))
    count--;
  return count;
}

static size_t merge_edges(RingWalk a, RingWalk b, Vec *sum) {
  size_t count = 0;
  do {
    Vec point = vec_add(walk_point(&a, a.at), walk_point(&b, b.at));
    if (count == 0 || !vec_equal(point, sum[count - 1])) {
      count = drop_dents(sum, count, point);
      sum[count++] = point;
    }
    int order = !a.left ? -1 : !b.left ? 1 : direction_order(walk_edge(&a), walk_edge(&b));
    if (order >= 0)
      walk_step(&a);
    if (order <= 0 && b.left)
      walk_step(&b);
  } while (a.left || b.left);
  return drop_dents(sum, count, sum[0]);
}

size_t minkowski_sum(Ring a, Ring b, Vec *sum) {
  return merge_edges(walk_start(a, 1), walk_start(b, 1), sum);
}

size_t minkowski_difference(Ring a, Ring b, Vec *sum) {
  return merge_edges(walk_start(a, 1), walk_start(b, -1), sum);
}
