/* A sensitivity bound: an allowed placement of the outlines becomes one of the hulls when the parts
 * are pulled apart by the depth of the pockets in use, and that adds at most the depth times a
 * diameter to the area. Which pockets can be in use is judged by the parts' circumscribed circles.
 * docs/theory/concave.md has the proof. */
#include "concave/pocket_bound.h"

/* ---- Finding the pockets ---- */

static double angle_of(Vec direction) { return atan2(direction.y, direction.x); }

/* The outline leaves the hull at vertex `*at` and comes back at `end`, where this leaves `*at`. The
 * depth is scaled up so that shrinking the hull about its centre, by depth / radius, clears the
 * pocket. A pocket is seen from the centre within its own mouth, or else it is given a full turn.
 */
static Pocket follow_pocket(const CollisionShape *shape, uint32_t *at, Vec end) {
  const TreeEdge *edges = shape->boundary.edges;
  Vec start = edges[*at].given;
  Vec mouth = vec_sub(end, start);
  double deepest = 0;
  double opening = angle_of(vec_unturn(end, start));
  Pocket pocket = {0, angle_of(start) + opening / 2, opening / 2};
  for (*at = edges[*at].next; !vec_equal(edges[*at].given, end); *at = edges[*at].next) {
    Vec point = edges[*at].given;
    deepest = greater(deepest, vec_cross(mouth, vec_sub(point, start)));
    if (vec_cross(start, point) < 0 || vec_cross(point, end) < 0)
      pocket.half_angle = PI;
  }
  double to_centre = vec_cross(start, end);
  pocket.depth = deepest == 0          ? 0
                 : deepest < to_centre ? shape->radius * deepest / to_centre
                                       : INFINITY;
  return pocket;
}

static int compare_depths(const void *first, const void *second) {
  return doubles_compare(&((const Pocket *)second)->depth, &((const Pocket *)first)->depth);
}

static bool list_pockets(const CollisionShape *shape, PocketList *pockets) {
  Ring hull = collision_shape_hull(shape, 0);
  uint32_t at = 0;
  while (!vec_equal(shape->boundary.edges[at].given, hull.points[0]))
    at++;
  for (size_t i = 0; i < hull.count; i++) {
    Pocket pocket = follow_pocket(shape, &at, hull.points[ring_next(hull, i)]);
    if (pocket.depth > 0 && !LIST_PUSH(pockets, pocket))
      return false;
  }
  if (edge_tree_has_holes(&shape->boundary) && !LIST_PUSH(pockets, (Pocket){INFINITY, 0, PI}))
    return false;
  if (pockets->count > 1)
    qsort(pockets->items, pockets->count, sizeof *pockets->items, compare_depths);
  return true;
}

bool pocket_bound_init(PocketBound *bound, const ShapePair *pair, double hulls_bound) {
  *bound = (PocketBound){.hulls_bound = hulls_bound};
  return list_pockets(pair->fixed, &bound->fixed) && list_pockets(pair->moving, &bound->moving);
}

void pocket_bound_free(PocketBound *bound) {
  free(bound->fixed.items);
  free(bound->moving.items);
}

/* ---- The bound ---- */

/* Two circles have their centres at least `distance` apart. How far from the line between them can
 * a point of both be, as an angle at the centre of the first? */
static double lens_angle(double radius, double other_radius, double distance) {
  double across = distance * distance + radius * radius - other_radius * other_radius;
  if (distance <= 0 || across <= 2 * radius * radius)
    return PI; /* the widest point of the lens is not where the circles cross */
  return acos(lesser(across / (2 * distance * radius), 1));
}

/* The depth of the deepest pocket within `spread` of a direction, both in radians. */
static double deepest_near(const PocketList *pockets, double direction, double spread) {
  for (size_t i = 0; i < pockets->count; i++) {
    const Pocket *pocket = &pockets->items[i];
    double turns = (pocket->middle - direction) * (0.5 / PI);
    double apart = 2 * PI * fabs(turns - floor(turns + 0.5));
    if (apart <= pocket->half_angle + spread + TOLERANCE_POCKET_ANGLE)
      return pocket->depth;
  }
  return 0;
}

double pocket_bound_of_cell(const PocketBound *bound, const ShapePair *pair, const Cell *cell,
                            const CellExtent *extent) {
  if (!(bound->hulls_bound > 0))
    return 0;
  double direction = angle_of(extent->centre.shift);
  Vec outward = {cos(direction), sin(direction)};
  double distance = cell_range(cell, &(HalfSpace){.slope = {outward, 0}}).low;
  CellRange aside = cell_range(cell, &(HalfSpace){.slope = {vec_left(outward), 0}});
  double spread = distance > 0 ? greater(aside.high, -aside.low) / distance : PI;

  double fixed_radius = pair->fixed->radius;
  double moving_radius = pair->moving->radius;
  double fixed =
      deepest_near(&bound->fixed, direction,
                   spread + lens_angle(fixed_radius, moving_radius + pair->gap, distance));
  double moving = deepest_near(&bound->moving, direction + PI - extent->centre.angle * DEGREE,
                               spread + extent->max_turn +
                                   lens_angle(moving_radius, fixed_radius + pair->gap, distance));
  /* Hulls that cannot meet are nearest at a vertex of one, so only the other's pocket counts. */
  double pull = fixed + moving < pair->gap ? greater(fixed, moving) : fixed + moving;
  return bound->hulls_bound - pull * (pair->fixed->diameter + pair->moving->diameter) / 2;
}
