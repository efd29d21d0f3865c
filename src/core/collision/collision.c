/* Both edge trees are descended together, and pairs of boxes are dismissed by separating axes, as
 * in Gottschalk, Lin and Manocha's OBBTree (1996). Shapes collide if two edges cross, if a vertex
 * is within the gap of an edge, or if one lies wholly in the other. */
#include "collision/collision.h"

#include "geometry/predicates.h"

#include <assert.h>

enum { FIXED, MOVING };

/* More crossings than this would add nothing to the choice of a deep point. */
enum { MAX_CROSSINGS = 48 };

typedef struct EdgeCrossing {
  EdgePoint points[2]; /* on each boundary */
  int enters;          /* the boundary that goes into the other's material here */
} EdgeCrossing;

typedef struct NarrowPhase {
  const EdgeTree *boundaries[2];
  Pose poses[2]; /* from each shape's coordinates to the other's */
  double gap;
  double reach; /* edges that are further apart are of no interest */
  EdgeCrossing crossings[MAX_CROSSINGS];
  int crossing_count;
  bool found;
  bool any_will_do; /* the caller does not ask where */
  Collision collision;
} NarrowPhase;

/* Whether more pairs of edges could add nothing to the answer. */
static bool is_settled(const NarrowPhase *test) {
  return test->any_will_do ? test->found || test->crossing_count > 0
                           : test->crossing_count == MAX_CROSSINGS;
}

static void record(NarrowPhase *test, int side, Witness own, Witness other, double depth) {
  test->found = true;
  test->collision = side == FIXED ? (Collision){own, other, depth} : (Collision){other, own, depth};
}

static Witness witness_at(const EdgeTree *boundary, EdgePoint at) {
  return (Witness){at.point, edge_tree_inward(boundary, at)};
}

/* ---- Edges that cross, or come within the gap ---- */

/* Whether some axis shows the two boxes to be more than `reach` apart. */
static bool strips_apart(const Strip *fixed, const Strip *moving, const Pose *pose, double reach) {
  Vec axis = vec_turn(moving->axis, pose->turn);
  Vec between = vec_sub(vec_add(vec_turn(moving->middle, pose->turn), pose->shift), fixed->middle);
  double along = fabs(vec_dot(fixed->axis, axis));
  double across = fabs(vec_cross(fixed->axis, axis));
  if (fabs(vec_cross(fixed->axis, between)) >
          reach + fixed->half_width + moving->half_length * across + moving->half_width * along ||
      fabs(vec_cross(axis, between)) >
          reach + moving->half_width + fixed->half_length * across + fixed->half_width * along ||
      fabs(vec_dot(fixed->axis, between)) >
          reach + fixed->half_length + moving->half_length * along + moving->half_width * across ||
      fabs(vec_dot(axis, between)) >
          reach + moving->half_length + fixed->half_length * along + fixed->half_width * across)
    return true;
  if (reach <= 0)
    return false;
  double distance = vec_length(between);
  return distance * (distance - reach) >
         strip_reach(fixed, between) + strip_reach(moving, vec_unturn(between, pose->turn));
}

static void try_vertex_near_edge(NarrowPhase *test, int side, EdgePoint vertex, uint32_t edge) {
  const EdgeTree *other = test->boundaries[!side];
  Vec point = pose_apply(&test->poses[side], vertex.point);
  EdgePoint at = edge_nearest(other, edge, point);
  double distance = vec_length(vec_sub(point, at.point));
  if (distance >= test->reach)
    return;
  double depth = test->gap - distance;
  record(test, side, witness_at(test->boundaries[side], vertex), witness_at(other, at), depth);
  test->reach = greater(test->gap - 1.25 * depth, 0); /* look only for much deeper */
}

static EdgePoint edge_point_at(const EdgeTree *boundary, uint32_t index, double along) {
  const TreeEdge *edge = &boundary->edges[index];
  return (EdgePoint){along < 1 ? vec_lerp(edge->from, edge->to, along) : edge->to, index, along};
}

/* Whether `point` is left of the line from a to b, once it has been shifted by a hair: by
 * `sign` * (e, e * e) for a vanishing e. The whole moving shape is shifted one way, so boundaries
 * that touch or run along each other still cross as often as they would beside that placement. */
static bool is_left(Vec a, Vec b, Vec point, int sign) {
  int side = orientation(a, b, point);
  return side ? side > 0 : sign * (a.y != b.y ? a.y - b.y : b.x - a.x) > 0;
}

static void compare_edges(NarrowPhase *test, uint32_t fixed, uint32_t moving) {
  const EdgeTree *const *boundaries = test->boundaries;
  Vec a = boundaries[FIXED]->edges[fixed].from;
  Vec b = boundaries[FIXED]->edges[fixed].to;
  Vec c = pose_apply(&test->poses[MOVING], boundaries[MOVING]->edges[moving].from);
  Vec d = pose_apply(&test->poses[MOVING], boundaries[MOVING]->edges[moving].to);
  bool ends_inside = is_left(a, b, d, 1);
  if (is_left(a, b, c, 1) != ends_inside && is_left(c, d, a, -1) != is_left(c, d, b, -1)) {
    double slant = vec_cross(vec_sub(b, a), vec_sub(d, c));
    double on_fixed = clamp(vec_cross(vec_sub(c, a), vec_sub(d, c)) / slant, 0, 1);
    double on_moving = clamp(vec_cross(vec_sub(c, a), vec_sub(b, a)) / slant, 0, 1);
    test->crossings[test->crossing_count++] =
        (EdgeCrossing){{edge_point_at(boundaries[FIXED], fixed, on_fixed),
                        edge_point_at(boundaries[MOVING], moving, on_moving)},
                       ends_inside ? MOVING : FIXED};
    test->reach = 0;
  }
  for (int end = 0; end < 2 && test->reach > 0; end++) {
    try_vertex_near_edge(test, FIXED, edge_point_at(boundaries[FIXED], fixed, end), moving);
    try_vertex_near_edge(test, MOVING, edge_point_at(boundaries[MOVING], moving, end), fixed);
  }
}

static void compare_boundaries(NarrowPhase *test) {
  const Strip *fixed_strips = test->boundaries[FIXED]->strips;
  const Strip *moving_strips = test->boundaries[MOVING]->strips;
  struct {
    const Strip *fixed, *moving;
  } pending[2 * EDGE_TREE_MAX_DEPTH + 1];
  pending[0].fixed = fixed_strips;
  pending[0].moving = moving_strips;
  for (int count = 1; count > 0 && !is_settled(test);) {
    const Strip *fixed = pending[--count].fixed;
    const Strip *moving = pending[count].moving;
    if (strips_apart(fixed, moving, &test->poses[MOVING], test->reach))
      continue;
    if (fixed->count == 1 && moving->count == 1) {
      compare_edges(test, fixed->first, moving->first);
      continue;
    }
    bool open_fixed = moving->count == 1 ||
                      (fixed->count > 1 && fixed->half_length + 4 * fixed->half_width >
                                               moving->half_length + 4 * moving->half_width);
    pending[count].fixed = open_fixed ? fixed_strips + fixed->second : fixed;
    pending[count++].moving = open_fixed ? moving : moving_strips + moving->second;
    pending[count].fixed = open_fixed ? fixed + 1 : fixed;
    pending[count++].moving = open_fixed ? moving : moving + 1;
  }
}

/* ---- Points of one boundary in the other's material ---- */

static void try_point_inside(NarrowPhase *test, int side, EdgePoint own) {
  const EdgeTree *other = test->boundaries[!side];
  Vec point = pose_apply(&test->poses[side], own.point);
  EdgePoint at = edge_tree_nearest(other, point, INFINITY);
  Vec inward = vec_sub(point, at.point);
  double distance = vec_length(inward);
  double depth = test->gap + distance;
  if (distance > 0 && depth > test->collision.depth && edge_tree_contains(other, point))
    record(test, side, witness_at(test->boundaries[side], own),
           (Witness){at.point, vec_scale(inward, 1 / distance)}, depth);
}

/* Where no edges cross, one vertex tells whether a shape lies wholly in the other. Within
 * `resolution` of the other's boundary, rounding could put it on either side; but eroded shapes
 * that touch are parts that overlap. */
static void try_enclosed(NarrowPhase *test, int side, double resolution) {
  const EdgeTree *other = test->boundaries[!side];
  EdgePoint vertex = edge_point_at(test->boundaries[side], 0, 0);
  Vec point = pose_apply(&test->poses[side], vertex.point);
  EdgePoint at = edge_tree_nearest(other, point, resolution);
  if (vec_length(vec_sub(point, at.point)) < resolution)
    record(test, side, witness_at(test->boundaries[side], vertex), witness_at(other, at),
           test->gap);
  else if (edge_tree_contains(other, point))
    try_point_inside(test, side, vertex);
}

/* Of the crossings on one boundary, the first after `entry`. */
static EdgePoint find_exit(const NarrowPhase *test, int side, EdgePoint entry) {
  double round = test->boundaries[side]->edge_count;
  EdgePoint exit = entry;
  double least = INFINITY;
  for (int i = 0; i < test->crossing_count; i++) {
    EdgePoint at = test->crossings[i].points[side];
    double ahead = ((double)at.edge - entry.edge) + (at.along - entry.along);
    ahead += ahead < 0 ? round : 0;
    if (test->crossings[i].enters != side && ahead < least) {
      least = ahead;
      exit = at;
    }
  }
  return exit;
}

/* A boundary runs through the other's material from `entry` to the next crossing. Likely deep
 * points are the middle of that stretch and the vertex furthest from its chord. */
static void try_stretch(NarrowPhase *test, int side, EdgePoint entry) {
  const EdgeTree *boundary = test->boundaries[side];
  const TreeEdge *edges = boundary->edges;
  EdgePoint exit = find_exit(test, side, entry);
  if (exit.edge == entry.edge && exit.along >= entry.along) {
    try_point_inside(test, side,
                     edge_point_at(boundary, entry.edge, (entry.along + exit.along) / 2));
    return;
  }
  Vec chord = vec_sub(exit.point, entry.point);
  uint32_t furthest = entry.edge;
  uint32_t middle = edges[entry.edge].next;
  double greatest = -INFINITY;
  uint32_t at = entry.edge;
  uint32_t steps = 0;
  do {
    at = edges[at].next;
    double bulge = vec_cross(vec_sub(edges[at].from, entry.point), chord);
    if (bulge > greatest) {
      greatest = bulge;
      furthest = at;
    }
    if (++steps % 2 == 0)
      middle = edges[middle].next;
  } while (at != exit.edge && at != entry.edge);
  try_point_inside(test, side, edge_point_at(boundary, furthest, 0));
  if (middle != furthest)
    try_point_inside(test, side, edge_point_at(boundary, middle, 0));
}

static void start_test(NarrowPhase *test, const ShapePair *pair, const Pose *pose,
                       bool any_will_do) {
  assert(!pose->flip);
  test->boundaries[FIXED] = &pair->fixed->boundary;
  test->boundaries[MOVING] = &pair->moving->boundary;
  test->poses[MOVING] = *pose;
  test->poses[FIXED] =
      (Pose){false, vec_mirror(pose->turn), vec_neg(vec_unturn(pose->shift, pose->turn))};
  test->gap = test->reach = pair->gap;
  test->any_will_do = any_will_do;
  test->crossing_count = 0;
  test->found = false;
  test->collision = (Collision){.depth = 0};
}

bool collision_find(const ShapePair *pair, const Pose *pose, double deep_enough,
                    Collision *collision) {
  NarrowPhase test; /* not zeroed: the crossings are many */
  start_test(&test, pair, pose, false);
  compare_boundaries(&test);
  if (test.crossing_count > 0) {
    const EdgePoint *points = test.crossings[0].points;
    record(&test, FIXED, witness_at(test.boundaries[FIXED], points[FIXED]),
           witness_at(test.boundaries[MOVING], points[MOVING]), pair->gap);
  } else {
    for (int side = FIXED; side <= MOVING; side++)
      try_enclosed(&test, side, shape_pair_resolution(pair));
  }
  for (int i = 0; i < test.crossing_count && test.collision.depth <= deep_enough; i++) {
    int side = test.crossings[i].enters;
    try_stretch(&test, side, test.crossings[i].points[side]);
  }
  *collision = test.collision;
  return test.found;
}

bool shapes_collide(const CollisionShape *a, const Pose *a_pose, const CollisionShape *b,
                    const Pose *b_pose, double gap) {
  assert(a->flip == a_pose->flip && b->flip == b_pose->flip);
  Vec between =
      vec_add(vec_sub(b_pose->shift, a_pose->shift),
              vec_sub(vec_turn(b->centre, b_pose->turn), vec_turn(a->centre, a_pose->turn)));
  double reach = a->radius + b->radius + gap;
  if (vec_dot(between, between) >= reach * reach)
    return false;
  ShapePair pair = {a, b, gap};
  Pose pose = {false, vec_unturn(b_pose->turn, a_pose->turn), vec_unturn(between, a_pose->turn)};
  NarrowPhase test;
  start_test(&test, &pair, &pose, true);
  compare_boundaries(&test);
  for (int side = FIXED; side <= MOVING && !is_settled(&test); side++)
    try_enclosed(&test, side, shape_pair_resolution(&pair));
  return is_settled(&test);
}
