/* The edges of a part, in a tree of oriented boxes (a strip tree). The top of the tree is a coarse
 * outline and its leaves are the full one, so a query pays only for the detail that it needs. */
#ifndef HULLPACK_CONCAVE_BOUNDARY_H
#define HULLPACK_CONCAVE_BOUNDARY_H

#include "geometry/ring.h"

/* The material is on the left. */
typedef struct Edge {
  Vec from, to;
  Vec given;               /* `from`, before the erosion */
  uint32_t previous, next; /* around its ring */
} Edge;

/* A box around a run of edges, lying along the run's chord. */
typedef struct Strip {
  Vec middle, axis;
  double half_length, half_width;
  uint32_t first, count; /* the edges; a leaf has one */
  uint32_t second;       /* the index of the second child; the first follows its parent */
} Strip;

typedef struct Boundary {
  Edge *edges; /* ring after ring, the outline first */
  Strip *strips;
  uint32_t edge_count;
} Boundary;

/* No tree is deeper: a run is split in its middle half, and a set of rings is halved. */
enum { BOUNDARY_MAX_DEPTH = 96 };

/* A point of the boundary. */
typedef struct Foot {
  Vec point;
  uint32_t edge;
  double along; /* from 0 to 1 */
} Foot;

/* How far edges move into the material, and the most that a sharp tip may. */
typedef struct Erosion {
  double edges, tips;
} Erosion;

/* Takes the rings flipped (or not), less `centre`, and moved into the material by `erosion`.
 * False if memory runs out. Free the boundary with boundary_free in either case. */
bool boundary_init(Boundary *boundary, const Ring *rings, size_t ring_count, bool flip, Vec centre,
                   Erosion erosion);
void boundary_free(Boundary *boundary);

bool boundary_contains(const Boundary *boundary, Vec point);

/* The nearest point, if one is within `limit`; otherwise any point. */
Foot boundary_nearest(const Boundary *boundary, Vec point, double limit);

/* How far a ray in the material goes before it leaves; at most `limit`. */
double boundary_run(const Boundary *boundary, Vec start, Vec direction, double limit);

/* The unit vector into the material: an edge's normal, or the bisector at a vertex. */
Vec boundary_inward(const Boundary *boundary, Foot foot);

/* The point of an edge that is nearest to `point`. */
static inline Foot edge_foot(const Boundary *boundary, uint32_t index, Vec point) {
  const Edge *edge = &boundary->edges[index];
  Vec run = vec_sub(edge->to, edge->from);
  double along = clamp(vec_dot(vec_sub(point, edge->from), run) / vec_dot(run, run), 0, 1);
  return (Foot){vec_lerp(edge->from, edge->to, along), index, along};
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
typedef struct Descent {
  uint32_t pending[BOUNDARY_MAX_DEPTH + 1];
  int count;
} Descent;

static inline void descent_start(Descent *descent) {
  descent->pending[0] = 0;
  descent->count = 1;
}

/* NULL at the end. */
static inline const Strip *descent_next(Descent *descent, const Boundary *boundary) {
  return descent->count ? &boundary->strips[descent->pending[--descent->count]] : NULL;
}

static inline void descent_open(Descent *descent, const Boundary *boundary, const Strip *strip) {
  descent->pending[descent->count++] = strip->second;
  descent->pending[descent->count++] = (uint32_t)(strip - boundary->strips) + 1;
}

/* The same, but the child that is nearer to `point` comes first. */
static inline void descent_open_towards(Descent *descent, const Boundary *boundary,
                                        const Strip *strip, Vec point) {
  uint32_t first = (uint32_t)(strip - boundary->strips) + 1;
  bool swap = strip_distance_squared(&boundary->strips[strip->second], point) <
              strip_distance_squared(strip + 1, point);
  descent->pending[descent->count++] = swap ? first : strip->second;
  descent->pending[descent->count++] = swap ? strip->second : first;
}

#endif
