#include "verify/clearance.h"

enum { DIRECTIONS = 16 };

hp_status indexed_polygon_init(IndexedPolygon *indexed, RecordedPolygon polygon, hp_error *error) {
  *indexed = (IndexedPolygon){.polygon = polygon, .box = BOX_EMPTY};
  for (size_t r = 0; r < polygon.count; r++)
    for (size_t i = 0; i < polygon.rings[r].count; i++) {
      Ring ring = polygon.rings[r];
      PolygonEdge edge = {ring.points[i], ring.points[ring_next(ring, i)]};
      Box box = box_between(edge.from, edge.to);
      indexed->box = box_join(indexed->box, box);
      TRY(boxtree_add(&indexed->tree, box, indexed->edges.count, error));
      if (!LIST_PUSH(&indexed->edges, edge))
        return FAIL_MEMORY(error);
    }
  TRY(boxtree_build(&indexed->tree, error));
  indexed->tree.credit = INT64_MAX / 2; /* a search that ended early would hide a fault */
  return HP_OK;
}

void indexed_polygon_free(IndexedPolygon *indexed) {
  free(indexed->edges.items);
  boxtree_free(&indexed->tree);
}

static double side_of(PolygonEdge edge, Vec point) {
  return vec_cross(vec_sub(edge.to, edge.from), vec_sub(point, edge.from));
}

/* Projected here, since verify shares no geometry with the solvers. */
static double distance_to(PolygonEdge edge, Vec point) {
  Vec along = vec_sub(edge.to, edge.from);
  Vec offset = vec_sub(point, edge.from);
  double share = clamp(vec_dot(offset, along) / vec_dot(along, along), 0, 1); /* 0 for a NaN */
  return vec_distance(offset, vec_scale(along, share));
}

static bool straddles(PolygonEdge edge, PolygonEdge line) {
  return (side_of(line, edge.from) > 0) != (side_of(line, edge.to) > 0);
}

static double edges_distance(PolygonEdge a, PolygonEdge b) {
  Box common = box_common(box_between(a.from, a.to), box_between(b.from, b.to));
  if (common.low.x <= common.high.x && common.low.y <= common.high.y && straddles(a, b) &&
      straddles(b, a))
    return 0;
  return lesser(lesser(distance_to(a, b.from), distance_to(a, b.to)),
                lesser(distance_to(b, a.from), distance_to(b, a.to)));
}

/* A point of `from`, in the own coordinates of `to`. */
static Vec carry(const MovedPolygon *from, const MovedPolygon *to, Vec point) {
  return motion_undo(&to->motion, motion_apply(&from->motion, point));
}

/* Whether a vertex of `inner` is in the material of `outer`, by the crossings of a ray along x. */
static bool holds_vertex(const MovedPolygon *outer, const MovedPolygon *inner) {
  IndexedPolygon *indexed = outer->indexed;
  Vec point = carry(inner, outer, inner->indexed->edges.items[0].from);
  if (!box_holds(indexed->box, (Box){point, point}, 0))
    return false;
  bool inside = false;
  BoxSearch search;
  boxtree_search(&search, &indexed->tree, (Box){point, {indexed->box.high.x, point.y}}, 0);
  for (size_t id; boxtree_next(&search, &id);) {
    PolygonEdge edge = indexed->edges.items[id];
    bool ends_above = edge.to.y > point.y;
    if ((edge.from.y > point.y) != ends_above && (side_of(edge, point) > 0) == ends_above)
      inside = !inside;
  }
  return inside;
}

/* Each edge of `walked` is looked up among those of `searched`. */
static double boundaries_distance(const MovedPolygon *walked, const MovedPolygon *searched,
                                  double reach) {
  IndexedPolygon *indexed = searched->indexed;
  for (size_t i = 0; i < walked->indexed->edges.count && reach > 0; i++) {
    PolygonEdge edge = walked->indexed->edges.items[i];
    edge = (PolygonEdge){carry(walked, searched, edge.from), carry(walked, searched, edge.to)};
    BoxSearch search;
    boxtree_search(&search, &indexed->tree, box_between(edge.from, edge.to), reach);
    for (size_t id; reach > 0 && boxtree_next(&search, &id);)
      search.reach = reach = lesser(edges_distance(edge, indexed->edges.items[id]), reach);
  }
  return reach;
}

/* If the boundaries are apart, an overlap means that one outline lies in the other's material. */
double clearance_between(MovedPolygon a, MovedPolygon b, double reach) {
  if (holds_vertex(&a, &b) || holds_vertex(&b, &a))
    return 0;
  bool a_is_simpler = a.indexed->edges.count <= b.indexed->edges.count;
  return boundaries_distance(a_is_simpler ? &a : &b, a_is_simpler ? &b : &a, reach);
}

static Vec middle_of(const MovedPolygon *moved) {
  Box box = moved->indexed->box;
  return motion_apply(&moved->motion, vec_lerp(box.low, box.high, 0.5));
}

bool clearance_within_step(MovedPolygon a, MovedPolygon b, double step, double clear) {
  Vec away = vec_sub(middle_of(&b), middle_of(&a));
  Vec shift = b.motion.shift;
  for (int i = 0; i < DIRECTIONS; i++) {
    int turns = i % 2 ? -(i + 1) / 2 : i / 2; /* from straight away, outwards on both sides */
    double angle = atan2(away.y, away.x) + 2 * PI * turns / DIRECTIONS;
    b.motion.shift = vec_add(shift, vec_scale((Vec){cos(angle), sin(angle)}, step));
    if (clearance_between(a, b, 2 * clear) > clear)
      return true;
  }
  return false;
}
