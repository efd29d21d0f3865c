/* The edges of a part in a bounding-volume hierarchy of oriented boxes: a strip tree (Ballard,
 * 1981). The top of the tree is a coarse outline and its leaves are the full one, so a query pays
 * only for the detail that it needs. */
#ifndef HULLPACK_COLLISION_EDGE_TREE_H
#define HULLPACK_COLLISION_EDGE_TREE_H

#include "geometry/ring.h"
#include "geometry/segment.h"

#include <assert.h>

/* An edge of the eroded boundary. The material is on its left. */
typedef struct TreeEdge {
  Vec from, to;
  Vec given;               /* `from`, before the erosion */
  uint32_t previous, next; /* around its ring */
} TreeEdge;

/* A box around a run of edges, lying along the run's chord. */
typedef struct Strip {
  Vec middle, axis;
  double half_length, half_width;
  uint32_t first, count; /* the edges; a leaf has one */
  uint32_t second;       /* the index of the second child; the first follows its parent */
} Strip;

typedef struct EdgeTree {
  TreeEdge *edges; /* ring after ring, the outline first */
  Strip *strips;
  uint32_t edge_count;
} EdgeTree;

/* No tree is deeper: a run is split in its middle half, and a set of rings is halved. */
enum { EDGE_TREE_MAX_DEPTH = 96 };

/* A point of the boundary. */
typedef struct EdgePoint {
  Vec point;
  uint32_t edge;
  double along; /* from 0 to 1 */
} EdgePoint;

/* How far edges move into the material, and the most that a sharp tip may. */
typedef struct Erosion {
  double edges, tips;
} Erosion;

/* Takes the rings flipped (or not), less `centre`, and moved into the material by `erosion`.
 * False if memory runs out. Free the boundary with edge_tree_free in either case. */
bool edge_tree_init(EdgeTree *tree, const Ring *rings, size_t ring_count, bool flip, Vec centre,
                    Erosion erosion);
void edge_tree_free(EdgeTree *tree);

static inline bool edge_tree_has_holes(const EdgeTree *tree) {
  return tree->edges[0].previous + 1 < tree->edge_count;
}

bool edge_tree_contains(const EdgeTree *tree, Vec point);

/* The nearest point of the boundary, if one is within `limit`; otherwise any point. */
EdgePoint edge_tree_nearest(const EdgeTree *tree, Vec point, double limit);

/* How far a ray in the material goes before it leaves; at most `limit`. */
double edge_tree_ray_cast(const EdgeTree *tree, Vec start, Vec direction, double limit);

/* The unit vector into the material: an edge's normal, or the bisector at a vertex. */
Vec edge_tree_inward(const EdgeTree *tree, EdgePoint at);

/* The point of an edge that is nearest to `point`. */
static inline EdgePoint edge_nearest(const EdgeTree *tree, uint32_t index, Vec point) {
  const TreeEdge *edge = &tree->edges[index];
  double along = segment_project(edge->from, edge->to, point);
  return (EdgePoint){vec_lerp(edge->from, edge->to, along), index, along};
}

/* How far a strip reaches from its middle along a unit vector. */
static inline double strip_reach(const Strip *strip, Vec direction) {
  return strip->half_length * fabs(vec_dot(strip->axis, direction)) +
         strip->half_width * fabs(vec_cross(strip->axis, direction));
}

static inline double strip_distance_squared(const Strip *strip, Vec point) {
  Vec local = vec_unturn(vec_sub(point, strip->middle), strip->axis);
  Vec outside = {greater(fabs(local.x) - strip->half_length, 0),
                 greater(fabs(local.y) - strip->half_width, 0)};
  return vec_dot(outside, outside);
}

/* A walk down the tree, depth first. */
typedef struct TreeWalk {
  uint32_t pending[EDGE_TREE_MAX_DEPTH + 1];
  int count;
} TreeWalk;

static inline void tree_walk_start(TreeWalk *walk) {
  walk->pending[0] = 0;
  walk->count = 1;
}

/* The next strip that was queued, or NULL at the end of the walk. */
static inline const Strip *tree_walk_next(TreeWalk *walk, const EdgeTree *tree) {
  return walk->count ? &tree->strips[walk->pending[--walk->count]] : NULL;
}

/* Queues a strip's children. */
static inline void tree_walk_open(TreeWalk *walk, const EdgeTree *tree, const Strip *strip) {
  assert(walk->count < EDGE_TREE_MAX_DEPTH);
  walk->pending[walk->count++] = strip->second;
  walk->pending[walk->count++] = (uint32_t)(strip - tree->strips) + 1;
}

/* Queues a strip's children, so that the one nearer to `point` comes first. */
static inline void tree_walk_open_towards(TreeWalk *walk, const EdgeTree *tree, const Strip *strip,
                                          Vec point) {
  assert(walk->count < EDGE_TREE_MAX_DEPTH);
  uint32_t first = (uint32_t)(strip - tree->strips) + 1;
  bool swap = strip_distance_squared(&tree->strips[strip->second], point) <
              strip_distance_squared(strip + 1, point);
  walk->pending[walk->count++] = swap ? first : strip->second;
  walk->pending[walk->count++] = swap ? strip->second : first;
}

#endif
