/* The tree is built from the top, by splitting runs of edges. Its queries are point in polygon by
 * winding number, nearest point, and ray casting. */
#include "collision/edge_tree.h"

#include "base/memory.h"
#include "geometry/predicates.h"

/* ---- Building ---- */

static Vec direction_or_any(Vec run) {
  double length = vec_length(run);
  return length > 0 ? vec_scale(run, 1 / length) : (Vec){1, 0};
}

/* The step that takes a vertex inside both of its edges. */
static Vec mitre(Vec before, Vec at, Vec after, Erosion erosion) {
  Vec in = direction_or_any(vec_sub(at, before));
  Vec out = direction_or_any(vec_sub(after, at));
  Vec step = vec_scale(vec_left(vec_add(in, out)),
                       erosion.edges / greater(1 + vec_dot(in, out), TOLERANCE_SLIT));
  double length = vec_length(step);
  return vec_cross(in, out) > 0 && length > erosion.tips ? vec_scale(step, erosion.tips / length)
                                                         : step;
}

static void add_ring(EdgeTree *tree, Ring ring, bool flip, Vec centre, Erosion erosion) {
  uint32_t first = tree->edge_count;
  TreeEdge *edges = tree->edges + first;
  for (size_t i = 0; i < ring.count; i++) {
    size_t source = flip ? ring.count - 1 - i : i;
    Vec step = mitre(ring.points[ring_previous(ring, source)], ring.points[source],
                     ring.points[ring_next(ring, source)], erosion);
    edges[i].given = vec_sub(flip ? vec_mirror(ring.points[source]) : ring.points[source], centre);
    edges[i].from = vec_add(edges[i].given, flip ? vec_mirror(step) : step);
    edges[ring_previous(ring, i)].to = edges[i].from;
    edges[i].previous = first + (uint32_t)ring_previous(ring, i);
    edges[i].next = first + (uint32_t)ring_next(ring, i);
  }
  tree->edge_count += (uint32_t)ring.count;
}

static void fit_strip(Strip *strip, const TreeEdge *edges) {
  Vec start = edges[0].from;
  Vec end = edges[strip->count - 1].to;
  strip->axis =
      direction_or_any(vec_sub(vec_equal(start, end) ? edges[strip->count / 2].from : end, start));
  Box box = {{0, 0}, {0, 0}};
  for (uint32_t i = 0; i < strip->count; i++) {
    Vec local = vec_unturn(vec_sub(edges[i].to, start), strip->axis);
    box.low = (Vec){lesser(box.low.x, local.x), lesser(box.low.y, local.y)};
    box.high = (Vec){greater(box.high.x, local.x), greater(box.high.y, local.y)};
  }
  strip->middle = vec_add(start, vec_turn(vec_lerp(box.low, box.high, 0.5), strip->axis));
  double rounding =
      TOLERANCE_COORDINATE * (vec_length(start) + box.high.x - box.low.x + box.high.y - box.low.y);
  strip->half_length = (box.high.x - box.low.x) / 2 + rounding;
  strip->half_width = (box.high.y - box.low.y) / 2 + rounding;
}

/* A run is split at the vertex furthest from its chord, as Douglas and Peucker would. */
static uint32_t split_run(const Strip *strip, const TreeEdge *edges) {
  uint32_t margin = strip->count < 8 ? 1 : strip->count / 4;
  uint32_t split = margin;
  double furthest = -1;
  for (uint32_t i = margin; i <= strip->count - margin; i++) {
    double offset = fabs(vec_cross(strip->axis, vec_sub(edges[i].from, edges[0].from)));
    if (offset > furthest) {
      furthest = offset;
      split = i;
    }
  }
  return split;
}

/* A strip that is yet to be built: whole rings, or a run within one. */
typedef struct PendingStrip {
  uint32_t index, first, count;
  size_t ring, ring_count;
} PendingStrip;

static void build_tree(EdgeTree *tree, const Ring *rings, size_t ring_count) {
  PendingStrip stack[EDGE_TREE_MAX_DEPTH + 1] = {{0, 0, tree->edge_count, 0, ring_count}};
  for (int pending = 1; pending > 0;) {
    PendingStrip next = stack[--pending];
    Strip *strip = &tree->strips[next.index];
    *strip = (Strip){.first = next.first, .count = next.count};
    fit_strip(strip, tree->edges + next.first);
    if (next.count == 1)
      continue;
    size_t half = next.ring_count / 2;
    uint32_t split = half ? 0 : split_run(strip, tree->edges + next.first);
    for (size_t i = 0; i < half; i++)
      split += (uint32_t)rings[next.ring + i].count;
    assert(split > 0 && split < next.count && pending < EDGE_TREE_MAX_DEPTH);
    strip->second = next.index + 2 * split;
    stack[pending++] = (PendingStrip){strip->second, next.first + split, next.count - split,
                                      next.ring + half, next.ring_count - half};
    stack[pending++] = (PendingStrip){next.index + 1, next.first, split, next.ring, half};
  }
}

bool edge_tree_init(EdgeTree *tree, const Ring *rings, size_t ring_count, bool flip, Vec centre,
                    Erosion erosion) {
  size_t count = 0;
  for (size_t i = 0; i < ring_count; i++)
    count += rings[i].count;
  *tree = (EdgeTree){array_new(count, sizeof(TreeEdge)), array_new(2 * count, sizeof(Strip)), 0};
  if (!tree->edges || !tree->strips)
    return false;
  for (size_t i = 0; i < ring_count; i++)
    add_ring(tree, rings[i], flip, centre, erosion);
  build_tree(tree, rings, ring_count);
  return true;
}

void edge_tree_free(EdgeTree *tree) {
  free(tree->edges);
  free(tree->strips);
}

/* ---- Queries ---- */

bool edge_tree_contains(const EdgeTree *tree, Vec point) {
  int winding = 0; /* counted along the ray to the right */
  TreeWalk walk;
  tree_walk_start(&walk);
  for (const Strip *strip; (strip = tree_walk_next(&walk, tree));) {
    if (fabs(point.y - strip->middle.y) > strip_reach(strip, (Vec){0, 1}) ||
        point.x - strip->middle.x > strip_reach(strip, (Vec){1, 0}))
      continue;
    if (strip->count > 1) {
      tree_walk_open(&walk, tree, strip);
      continue;
    }
    const TreeEdge *edge = &tree->edges[strip->first];
    int rise = (edge->to.y > point.y) - (edge->from.y > point.y);
    if (rise && orientation(edge->from, edge->to, point) == rise)
      winding += rise;
  }
  return winding > 0;
}

EdgePoint edge_tree_nearest(const EdgeTree *tree, Vec point, double limit) {
  EdgePoint nearest = {tree->edges[0].from, 0, 0};
  double least = limit * limit;
  TreeWalk walk;
  tree_walk_start(&walk);
  for (const Strip *strip; (strip = tree_walk_next(&walk, tree));) {
    if (strip_distance_squared(strip, point) >= least)
      continue;
    if (strip->count > 1) {
      tree_walk_open_towards(&walk, tree, strip, point);
      continue;
    }
    EdgePoint at = edge_nearest(tree, strip->first, point);
    Vec away = vec_sub(point, at.point);
    if (vec_dot(away, away) < least) {
      least = vec_dot(away, away);
      nearest = at;
    }
  }
  return nearest;
}

double edge_tree_ray_cast(const EdgeTree *tree, Vec start, Vec direction, double limit) {
  TreeWalk walk;
  tree_walk_start(&walk);
  for (const Strip *strip; (strip = tree_walk_next(&walk, tree));) {
    Vec local = vec_unturn(vec_sub(strip->middle, start), direction);
    if (fabs(local.y) > strip_reach(strip, vec_left(direction)) ||
        fabs(local.x - limit / 2) > strip_reach(strip, direction) + limit / 2)
      continue;
    if (strip->count > 1) {
      tree_walk_open(&walk, tree, strip);
      continue;
    }
    const TreeEdge *edge = &tree->edges[strip->first];
    Vec from = vec_unturn(vec_sub(edge->from, start), direction);
    Vec to = vec_unturn(vec_sub(edge->to, start), direction);
    if (from.y <= 0 && to.y > 0) { /* only an edge that crosses from the right leads out */
      double run = vec_cross(from, to) / (to.y - from.y);
      if (run > 0 && !vec_equal(edge->from, start) && !vec_equal(edge->to, start))
        limit = lesser(run, limit);
    }
  }
  return limit;
}

static Vec edge_normal(const TreeEdge *edge) {
  return vec_left(direction_or_any(vec_sub(edge->to, edge->from)));
}

Vec edge_tree_inward(const EdgeTree *tree, EdgePoint at) {
  const TreeEdge *edge = &tree->edges[at.edge];
  if (at.along > 0 && at.along < 1)
    return edge_normal(edge);
  const TreeEdge *other = &tree->edges[at.along > 0 ? edge->next : edge->previous];
  return direction_or_any(vec_add(edge_normal(edge), edge_normal(other)));
}
