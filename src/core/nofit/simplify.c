/* Greedy decimation that only ever adds triangles on one side of the boundary (the progressive
 * hulls of Sander et al. 2000, in the plane). The cheapest step is taken first, and each edge
 * carries a bound on how far it has strayed. With the side that grows on top, the steps are:
 *
 *      fill a notch         extend two edges        extend one edge
 *     a . . . . . c               x                a ---- b . . x
 *       \       /               .   .                      \   /
 *         \   /                b --- c                       c
 *           b                 /       \
 *
 * One binary tree over the vertices, in the rings' order, finds both the cheapest step and the
 * edges that a step might run into. */
#include "nofit/simplify.h"

#include "base/memory.h"
#include "geometry/predicates.h"
#include "geometry/segment.h"

#include <assert.h>

#define LONG_EDGE 0.125 /* of the diagonal of the bounding box */

/* A vertex, with the edge that leaves it. */
typedef struct RingCorner {
  Vec point;
  int previous, next;
  int ring;     /* -1 once it is gone */
  double error; /* how far the edge may be from the input */
  bool fixed;   /* the edge is long, and must stay on its line */
} RingCorner;

typedef enum DecimationKind { DECIMATE_FILL, DECIMATE_CLOSE, DECIMATE_EXTEND } DecimationKind;

/* A step removes corner b. To extend is to move c, the corner after it, to `point`. */
typedef struct Decimation {
  DecimationKind kind;
  double cost, error;
  Vec point;
  bool moves_before, moves_after; /* whether the edges to and from `point` grow */
} Decimation;

typedef struct CornerNode {
  Box box; /* of the edges below */
  double cost;
  int cheapest;
} CornerNode;

typedef struct Simplifier {
  RingCorner *corners;
  CornerNode *tree; /* node i has the children 2i and 2i + 1; corner i is node leaves + i */
  int leaves;
  size_t left;
  int side; /* the turn at a notch: -1 outward, 1 inward */
  double tolerance, rounding, long_edge, error;
} Simplifier;

static const Box NO_BOX = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static Box box_join(Box a, Box b) {
  return (Box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
               {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

static bool boxes_meet(Box a, Box b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static double distance_to_edge(Vec point, Vec from, Vec to) {
  return vec_distance(point, segment_nearest(from, to, point));
}

/* ---- The cost of a step ---- */

/* How far the boundary strays when the path a, b, c is cut short. Outward, it is enough that the
 * triangle stays near the two old sides. */
static double notch_depth(const Simplifier *work, Vec a, Vec b, Vec c) {
  double depth = distance_to_edge(b, a, c);
  return work->side < 0 ? lesser(depth, vec_distance(a, c) / 2) : depth;
}

static Decimation plan_fill(const Simplifier *work, const RingCorner *b) {
  const RingCorner *a = &work->corners[b->previous];
  const RingCorner *c = &work->corners[b->next];
  Decimation none = {.cost = INFINITY};
  double error = greater(a->error, b->error);
  bool is_notch = orientation(a->point, b->point, c->point) == work->side;
  if (c->next == b->previous) {
    /* A hole's last triangle: its inradius is twice its area over its perimeter. */
    double perimeter = vec_distance(a->point, b->point) + vec_distance(b->point, c->point) +
                       vec_distance(c->point, a->point);
    double twice = fabs(vec_cross(vec_sub(b->point, a->point), vec_sub(c->point, a->point)));
    error = greater(error, c->error) + twice / perimeter;
    return is_notch && b->ring > 0 ? (Decimation){DECIMATE_CLOSE, error, .error = error} : none;
  }
  if (distance_to_edge(b->point, a->point, c->point) <= work->rounding)
    return (Decimation){DECIMATE_FILL, 0, .error = error};
  double mouth = lesser(vec_distance(a->point, c->point),
                        lesser(vec_distance(a->point, work->corners[c->next].point),
                               vec_distance(work->corners[a->previous].point, c->point)));
  bool in_slit = work->side < 0 && mouth <= 2 * work->tolerance;
  if (!is_notch || ((a->fixed || b->fixed) && !in_slit))
    return none;
  error += notch_depth(work, a->point, b->point, c->point);
  return (Decimation){DECIMATE_FILL, error, .error = error};
}

/* Replaces the edge from b to c by the point where the edges before and after it meet. */
static Decimation plan_extend(const Simplifier *work, const RingCorner *b) {
  const RingCorner *a = &work->corners[b->previous];
  const RingCorner *c = &work->corners[b->next];
  const RingCorner *d = &work->corners[c->next];
  Decimation step = {DECIMATE_EXTEND, INFINITY,
                     .moves_before = orientation(a->point, b->point, c->point) == -work->side,
                     .moves_after = orientation(b->point, c->point, d->point) == -work->side};
  if (d == a || b->fixed || (!step.moves_before && !step.moves_after))
    return step;
  Vec before = vec_sub(b->point, a->point);
  Vec after = vec_sub(c->point, d->point);
  Vec edge = vec_sub(c->point, b->point);
  double past_b = vec_cross(edge, after) / vec_cross(before, after);
  double past_c = vec_cross(edge, before) / vec_cross(before, after);
  if (!(step.moves_before ? past_b > 0 : past_b < 0 && past_b > -1) ||
      !(step.moves_after ? past_c > 0 : past_c < 0 && past_c > -1) || !isfinite(past_b + past_c))
    return step;
  step.point = vec_add(b->point, vec_scale(before, past_b));
  if (step.moves_before && step.moves_after) {
    step.error = b->error + distance_to_edge(step.point, b->point, c->point);
    step.cost = work->side < 0 ? 2 * step.error : step.error; /* it may grow the hull */
  } else {
    step.error =
        step.moves_before
            ? greater(b->error, c->error) + notch_depth(work, b->point, c->point, step.point)
            : greater(a->error, b->error) + notch_depth(work, step.point, b->point, c->point);
    step.cost = step.error;
  }
  return step;
}

/* ---- Whether a step keeps the rings valid ---- */

/* The path that a step makes, the triangle that it adds, and the edges that it replaces. */
typedef struct Detour {
  Vec path[3], triangle[3];
  int path_count;
  int first, middle, last;
  Box box;
} Detour;

static bool is_on_edge(Vec point, Vec from, Vec to) {
  return orientation(from, to, point) == 0 &&
         boxes_meet((Box){point, point}, ring_box((Ring){(Vec[]){from, to}, 2}));
}

static bool is_in_triangle(Vec point, const Vec corners[3]) {
  int first = orientation(corners[0], corners[1], point);
  return first != 0 && orientation(corners[1], corners[2], point) == first &&
         orientation(corners[2], corners[0], point) == first;
}

static bool edge_blocks(const Simplifier *work, const Detour *detour, int edge) {
  if (edge == detour->first || edge == detour->middle || edge == detour->last)
    return false;
  const RingCorner *corner = &work->corners[edge];
  Vec from = corner->point;
  Vec to = work->corners[corner->next].point;
  bool arrives = corner->next == detour->first;
  bool leaves = corner->previous == detour->last;
  if (is_in_triangle(from, detour->triangle) || is_in_triangle(to, detour->triangle))
    return true;
  for (int i = 0; i + 1 < detour->path_count; i++) {
    Vec a = detour->path[i];
    Vec b = detour->path[i + 1];
    bool shares_a = arrives && i == 0;
    bool shares_b = leaves && i + 2 == detour->path_count;
    if ((!shares_a && (is_on_edge(a, from, to) || is_on_edge(to, a, b))) ||
        (!shares_b && (is_on_edge(b, from, to) || is_on_edge(from, a, b))) ||
        (orientation(a, b, from) * orientation(a, b, to) < 0 &&
         orientation(from, to, a) * orientation(from, to, b) < 0))
      return true;
  }
  return false;
}

static bool is_blocked(const Simplifier *work, const Detour *detour, int node) {
  if (!boxes_meet(work->tree[node].box, detour->box))
    return false;
  if (node >= work->leaves)
    return edge_blocks(work, detour, node - work->leaves);
  return is_blocked(work, detour, 2 * node) || is_blocked(work, detour, 2 * node + 1);
}

static bool is_allowed(const Simplifier *work, int at, const Decimation *step) {
  if (step->kind == DECIMATE_CLOSE)
    return true;
  const RingCorner *b = &work->corners[at];
  Vec a = work->corners[b->previous].point;
  Vec c = work->corners[b->next].point;
  Vec d = work->corners[work->corners[b->next].next].point;
  Detour detour =
      step->kind == DECIMATE_FILL
          ? (Detour){{a, c}, {a, b->point, c}, 2, b->previous, at, .last = at}
          : (Detour){{a, step->point, d}, {b->point, step->point, c}, 3, b->previous, at,
                     .last = b->next};
  if (step->kind == DECIMATE_EXTEND && orientation(a, step->point, d) == 0)
    return false;
  detour.box = box_join(ring_box((Ring){detour.path, (size_t)detour.path_count}),
                        ring_box((Ring){detour.triangle, 3}));
  return !is_blocked(work, &detour, 1);
}

/* ---- The order of steps ---- */

static void refresh_node(Simplifier *work, int node) {
  const CornerNode *left = &work->tree[2 * node];
  const CornerNode *right = left + 1;
  work->tree[node] = right->cost < left->cost ? *right : *left;
  work->tree[node].box = box_join(left->box, right->box);
}

static void set_cost(Simplifier *work, int at, double cost) {
  work->tree[work->leaves + at].cost = cost;
  for (int node = (work->leaves + at) / 2; node > 0; node /= 2)
    refresh_node(work, node);
}

static CornerNode leaf_of(const Simplifier *work, int at) {
  const RingCorner *corner = &work->corners[at];
  if (corner->ring < 0)
    return (CornerNode){NO_BOX, INFINITY, at};
  Vec ends[2] = {corner->point, work->corners[corner->next].point};
  double cost = lesser(plan_fill(work, corner).cost, plan_extend(work, corner).cost);
  return (CornerNode){ring_box((Ring){ends, 2}), cost, at};
}

static void refresh_corner(Simplifier *work, int at) {
  work->tree[work->leaves + at] = leaf_of(work, at);
  set_cost(work, at, work->tree[work->leaves + at].cost);
}

static void drop_corner(Simplifier *work, int at) {
  RingCorner *corner = &work->corners[at];
  work->corners[corner->previous].next = corner->next;
  work->corners[corner->next].previous = corner->previous;
  corner->ring = -1;
  work->left--;
  refresh_corner(work, at);
}

static void take_step(Simplifier *work, int at, const Decimation *step) {
  RingCorner *b = &work->corners[at];
  RingCorner *a = &work->corners[b->previous];
  RingCorner *c = &work->corners[b->next];
  work->error = greater(work->error, step->cost);
  drop_corner(work, at);
  if (step->kind == DECIMATE_CLOSE) {
    drop_corner(work, b->previous);
    drop_corner(work, b->next);
    return;
  }
  if (step->kind == DECIMATE_FILL) {
    a->error = step->error;
    a->fixed = step->cost == 0 && vec_distance(a->point, c->point) >= work->long_edge;
  } else {
    c->point = step->point;
    a->error = step->moves_before ? greater(a->error, step->error) : a->error;
    c->error = step->moves_after ? greater(c->error, step->error) : c->error;
  }
  for (int i = 0, near = a->previous; i < 5; i++, near = work->corners[near].next)
    refresh_corner(work, near);
}

/* Takes the cheaper step at a corner, if it is allowed. If not, the other waits for its turn. */
static void try_corner(Simplifier *work, int at, double cost) {
  Decimation steps[2] = {plan_fill(work, &work->corners[at]),
                         plan_extend(work, &work->corners[at])};
  double later = INFINITY;
  for (int i = 0; i < 2; i++) {
    if (steps[i].cost > cost)
      later = lesser(later, steps[i].cost);
    else if (is_allowed(work, at, &steps[i])) {
      take_step(work, at, &steps[i]);
      return;
    }
  }
  set_cost(work, at, later);
}

static void load_rings(Simplifier *work, const Ring *rings, size_t ring_count) {
  int first = 0;
  for (size_t r = 0; r < ring_count; first += (int)rings[r++].count)
    for (size_t i = 0; i < rings[r].count; i++) {
      size_t next = ring_next(rings[r], i);
      work->corners[first + (int)i] = (RingCorner){
          .point = rings[r].points[i],
          .previous = first + (int)ring_previous(rings[r], i),
          .next = first + (int)next,
          .ring = (int)r,
          .fixed = vec_distance(rings[r].points[i], rings[r].points[next]) >= work->long_edge};
    }
  for (int at = 0; at < work->leaves; at++)
    work->tree[work->leaves + at] = leaf_of(work, at);
  for (int node = work->leaves - 1; node > 0; node--)
    refresh_node(work, node);
}

/* Corners keep their order, so each ring is a run of those that are left. */
static bool write_rings(const Simplifier *work, size_t ring_count, Simplified *result) {
  result->rings = array_new(ring_count * sizeof(Ring) + work->left * sizeof(Vec), 1);
  if (!result->rings)
    return false;
  Vec *room = (Vec *)(result->rings + ring_count);
  size_t count = 0;
  for (int at = 0; at < work->leaves; at++) {
    const RingCorner *corner = &work->corners[at];
    if (corner->ring < 0)
      continue;
    room[count++] = corner->point;
    if (corner->next < at) {
      result->rings[result->count++] = (Ring){room, points_tidy(room, count)};
      room += count;
      count = 0;
    }
  }
  result->error = work->error;
  return true;
}

bool simplify_to_count(Simplified *result, const Ring *rings, size_t ring_count, SimplifySide side,
                       double tolerance, size_t vertices) {
  *result = (Simplified){0};
  Box box = ring_box(rings[0]);
  Simplifier work = {.side = side == SIMPLIFY_OUTWARD ? -1 : 1,
                     .tolerance = tolerance,
                     .rounding =
                         TOLERANCE_COORDINATE * greater(vec_extent(box.low), vec_extent(box.high)),
                     .long_edge = LONG_EDGE * vec_distance(box.low, box.high)};
  for (size_t i = 0; i < ring_count; i++)
    work.left += rings[i].count;
  work.leaves = (int)work.left;
  work.corners = array_new(work.left, sizeof *work.corners);
  work.tree = array_new(2 * work.left, sizeof *work.tree);
  assert(ring_count > 0);
  bool done = work.corners && work.tree;
  if (done) {
    load_rings(&work, rings, ring_count);
    const CornerNode *root = &work.tree[1];
    while (tolerance > 0 && work.left > vertices && root->cost <= lesser(tolerance, DBL_MAX))
      try_corner(&work, root->cheapest, root->cost);
    done = write_rings(&work, ring_count, result);
  }
  free(work.corners);
  free(work.tree);
  return done;
}

bool simplify(Simplified *result, const Ring *rings, size_t ring_count, SimplifySide side,
              double tolerance) {
  return simplify_to_count(result, rings, ring_count, side, tolerance, 0);
}

void simplified_free(Simplified *result) { free(result->rings); }
