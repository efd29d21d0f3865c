#include "pack/joints.h"

#include "geometry/tolerance.h"
#include "pack/bound.h"
#include "pair/container.h"

/* A pair is only a move here, so a rough proof will do. Its polish is still exact. */
#define PAIR_TOLERANCE 0.005

enum { MOST_PAIR_POINTS = 64, PAIR_STEP_WORK = 2000 };

/* ---- Edges ---- */

static void keep_longest(JointEdges *edges, Ring ring, double scale) {
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = vec_scale(ring.points[i], scale);
    Vec to = vec_scale(ring.points[ring_next(ring, i)], scale);
    JointEdge edge = {from, to, vec_unit(vec_sub(to, from)), vec_distance(from, to)};
    if (edge.length == 0)
      continue;
    int at = edges->count;
    for (; at > 0 && edge.length > edges->items[at - 1].length; at--)
      if (at < JOINT_EDGES)
        edges->items[at] = edges->items[at - 1];
    if (at < JOINT_EDGES)
      edges->items[at] = edge;
    edges->count += edges->count < JOINT_EDGES;
  }
}

static void list_largest(Joints *joints, int kind) {
  const NestKind *kinds = joints->job->nesting.kinds;
  int at = joints->paired_count;
  for (; at > 0 && kinds[kind].size > kinds[joints->paired[at - 1]].size; at--)
    if (at < PAIRED_KINDS)
      joints->paired[at] = joints->paired[at - 1];
  if (at < PAIRED_KINDS)
    joints->paired[at] = kind;
  joints->paired_count += joints->paired_count < PAIRED_KINDS;
}

bool joints_init(Joints *joints, const PackJob *job) {
  const Nesting *nesting = &job->nesting;
  *joints = (Joints){job, .edges = calloc((size_t)nesting->kind_count, sizeof(JointEdges))};
  for (int kind = 0; joints->edges && kind < nesting->kind_count; kind++) {
    const Shape *shape = &nesting->kinds[kind].part->body->shape;
    size_t points = shape->outline.count;
    keep_longest(&joints->edges[kind], shape->outline, nesting->scale);
    for (size_t i = 0; i < shape->hole_count; i++) {
      keep_longest(&joints->edges[kind], shape->holes[i], nesting->scale);
      points += shape->holes[i].count;
    }
    if (points <= MOST_PAIR_POINTS)
      list_largest(joints, kind);
  }
  return joints->edges != NULL;
}

void joints_free(Joints *joints) { free(joints->edges); }

JointEdges joints_edges_of(const Joints *joints, const Copy *copy) {
  JointEdges edges = joints->edges[copy->kind];
  for (JointEdge *edge = edges.items; edge < edges.items + edges.count; edge++) {
    Vec from = copy_apply(copy, edge->from), to = copy_apply(copy, edge->to);
    Vec along = rotation_apply(&copy->rotation, edge->along);
    *edge = copy->rotation.flip ? (JointEdge){to, from, vec_neg(along), edge->length}
                                : (JointEdge){from, to, along, edge->length};
  }
  return edges;
}

/* ---- Proved pairs ---- */

static Copy copy_of(const Nesting *nesting, int kind, hp_placement placement) {
  Rotation rotation = rotation_of(placement.mirror, degrees_wrap(placement.angle));
  Vec origin = rotation_apply(&rotation, nesting->kinds[kind].part->body->shape.origin);
  return (Copy){kind, rotation, vec_scale(vec_add(placement.translation, origin), nesting->scale)};
}

static bool pass_on_progress(const hp_progress *progress, void *deadline) {
  (void)progress;
  return deadline_report(deadline, (hp_progress){0}) && deadline_allows(deadline);
}

static bool prove_pair(Joints *joints, int a, int b, Deadline *deadline) {
  const Nesting *nesting = &joints->job->nesting;
  int kinds[2] = {joints->paired[a], joints->paired[b]};
  hp_options options = HP_OPTIONS_INIT;
  options.gap = nesting->gap / nesting->scale;
  options.tolerance = PAIR_TOLERANCE;
  options.time_limit = deadline->time_limit / 10;
  options.threads = 1;
  options.progress = pass_on_progress;
  options.user = deadline;
  ContainedPair pair;
  if (pair_contain(nesting->kinds[kinds[0]].part, nesting->kinds[kinds[1]].part, &options,
                   CONTAINER_HULL, &pair, NULL) != HP_OK)
    return false;
  for (int i = 0; i < 2; i++)
    joints->pairs[a][b][i] = copy_of(nesting, kinds[i], pair.placements[i]);
  joints->solved[a][b] = true;
  joints->work += PAIR_STEP_WORK * (pair.steps + 10);
  double area = pair.lower_bound * nesting->scale * nesting->scale;
  joints->lower_bound =
      greater(joints->lower_bound, bound_size_by_area(joints->job->objective, area));
  return true;
}

bool joints_prove_pairs(Joints *joints, Deadline *deadline, double work) {
  const NestKind *kinds = joints->job->nesting.kinds;
  for (int b = 0; b < joints->paired_count; b++)
    for (int a = 0; a <= b && (double)joints->work < work && deadline_allows(deadline); a++)
      if ((a < b || kinds[joints->paired[a]].quantity > 1) && !prove_pair(joints, a, b, deadline))
        return false;
  return true;
}

/* ---- Places ---- */

static bool is_allowed(const hp_rules *rules, bool flip, double degrees, Rotation *rotation) {
  *rotation = rotation_nearest(rules, flip, degrees);
  return (rules->mirror || !flip) &&
         fabs(remainder(rotation->degrees - degrees, 360)) <= TOLERANCE_DIRECTION;
}

/* Where `partner` goes when its pair is moved so that `anchor` lies on `copy`. */
static bool place_partner(const Nesting *nesting, const Copy *anchor, const Copy *partner,
                          const Copy *copy, Copy *place) {
  bool flip = anchor->rotation.flip != copy->rotation.flip;
  double sign = flip ? -1 : 1;
  Rotation motion = rotation_of(flip, copy->rotation.degrees - sign * anchor->rotation.degrees);
  place->kind = partner->kind;
  place->shift =
      vec_add(copy->shift, rotation_apply(&motion, vec_sub(partner->shift, anchor->shift)));
  return is_allowed(nesting->kinds[partner->kind].rules, partner->rotation.flip != flip,
                    motion.degrees + sign * partner->rotation.degrees, &place->rotation);
}

static size_t places_of_pairs(const Joints *joints, const Copy *copy, int kind, Copy *places) {
  size_t count = 0;
  for (int b = 0; b < joints->paired_count; b++)
    for (int a = 0; a <= b; a++)
      for (int i = 0; i < 2 && joints->solved[a][b]; i++) {
        const Copy *pair = joints->pairs[a][b];
        if (pair[i].kind == copy->kind && pair[!i].kind == kind)
          count += place_partner(&joints->job->nesting, &pair[i], &pair[!i], copy, &places[count]);
      }
  return count;
}

/* The two edges run opposite ways, the gap apart, and are flush at one end or the other. */
static size_t places_along(const Nesting *nesting, const JointEdge *fixed, const JointEdge *moving,
                           const Copy *unturned, Copy *places) {
  Copy place = {.kind = unturned->kind};
  double degrees = turn_to_degrees(vec_unturn(vec_neg(fixed->along), moving->along));
  if (!is_allowed(nesting->kinds[place.kind].rules, unturned->rotation.flip, degrees,
                  &place.rotation))
    return 0;
  Vec apart = vec_scale(vec_left(fixed->along), -nesting->gap), turn = place.rotation.turn;
  places[0] = places[1] = place;
  places[0].shift = vec_add(apart, vec_sub(fixed->from, vec_turn(moving->to, turn)));
  places[1].shift = vec_add(apart, vec_sub(fixed->to, vec_turn(moving->from, turn)));
  return fabs(fixed->length - moving->length) <= TOLERANCE_COPY ? 1 : 2;
}

size_t joints_against(const Joints *joints, const Copy *copy, int kind, Copy places[MOST_JOINTS]) {
  const Nesting *nesting = &joints->job->nesting;
  size_t count = places_of_pairs(joints, copy, kind, places);
  JointEdges fixed = joints_edges_of(joints, copy);
  for (int flip = 0; flip <= nesting->kinds[kind].rules->mirror; flip++) {
    Copy unturned = {kind, rotation_of(flip, 0), {0, 0}};
    JointEdges moving = joints_edges_of(joints, &unturned);
    for (int i = 0; i < fixed.count; i++)
      for (int j = 0; j < moving.count; j++)
        count +=
            places_along(nesting, &fixed.items[i], &moving.items[j], &unturned, places + count);
  }
  return count;
}
