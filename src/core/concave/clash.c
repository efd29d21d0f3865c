#include "concave/clash.h"

#include "geometry/predicates.h"

enum { FIXED, MOVER };

/* More crossings than this would add nothing to the choice of a deep spot. */
enum { MAX_CROSSINGS = 48 };

typedef struct Crossing {
  Foot feet[2]; /* on each boundary */
  int enters;   /* the boundary that goes into the other's material here */
} Crossing;

typedef struct Encounter {
  const Boundary *boundaries[2];
  Pose poses[2]; /* from each solid's coordinates to the other's */
  double gap;
  double reach; /* edges that are further apart are of no interest */
  Crossing crossings[MAX_CROSSINGS];
  int crossing_count;
  bool found;
  Clash clash;
} Encounter;

static void record(Encounter *encounter, int side, Anchor own, Anchor other, double depth) {
  encounter->found = true;
  encounter->clash = side == FIXED ? (Clash){own, other, depth} : (Clash){other, own, depth};
}

static Anchor anchor_at(const Boundary *boundary, Foot foot) {
  return (Anchor){foot.point, boundary_inward(boundary, foot)};
}

/* ---- Edges that cross, or come within the gap ---- */

/* Whether some axis shows the two boxes to be more than `reach` apart. */
static bool strips_apart(const Strip *fixed, const Strip *mover, const Pose *pose, double reach) {
  Vec axis = vec_turn(mover->axis, pose->turn);
  Vec between = vec_sub(vec_add(vec_turn(mover->middle, pose->turn), pose->shift), fixed->middle);
  double along = fabs(vec_dot(fixed->axis, axis));
  double across = fabs(vec_cross(fixed->axis, axis));
  if (fabs(vec_cross(fixed->axis, between)) >
          reach + fixed->half_width + mover->half_length * across + mover->half_width * along ||
      fabs(vec_cross(axis, between)) >
          reach + mover->half_width + fixed->half_length * across + fixed->half_width * along ||
      fabs(vec_dot(fixed->axis, between)) >
          reach + fixed->half_length + mover->half_length * along + mover->half_width * across ||
      fabs(vec_dot(axis, between)) >
          reach + mover->half_length + fixed->half_length * along + fixed->half_width * across)
    return true;
  if (reach <= 0)
    return false;
  double distance = vec_length(between);
  return distance * (distance - reach) >
         strip_reach(fixed, between) + strip_reach(mover, vec_unturn(between, pose->turn));
}

static void try_vertex_near_edge(Encounter *encounter, int side, Foot vertex, uint32_t edge) {
  const Boundary *other = encounter->boundaries[!side];
  Vec point = pose_apply(&encounter->poses[side], vertex.point);
  Foot foot = edge_foot(other, edge, point);
  double distance = vec_length(vec_sub(point, foot.point));
  if (distance >= encounter->reach)
    return;
  double depth = encounter->gap - distance;
  record(encounter, side, anchor_at(encounter->boundaries[side], vertex), anchor_at(other, foot),
         depth);
  encounter->reach = greater(encounter->gap - 1.25 * depth, 0); /* only much deeper is news */
}

static Foot foot_along(const Boundary *boundary, uint32_t index, double along) {
  const Edge *edge = &boundary->edges[index];
  return (Foot){along < 1 ? vec_lerp(edge->from, edge->to, along) : edge->to, index, along};
}

/* Whether `point` is left of the line from a to b, once it has been shifted by a hair: by
 * `sign` * (e, e * e) for a vanishing e. The whole mover is shifted one way, so boundaries that
 * touch or run along each other still cross as often as they would beside that placement. */
static bool is_left(Vec a, Vec b, Vec point, int sign) {
  int side = orientation(a, b, point);
  return side ? side > 0 : sign * (a.y != b.y ? a.y - b.y : b.x - a.x) > 0;
}

static void compare_edges(Encounter *encounter, uint32_t fixed, uint32_t mover) {
  const Boundary *const *boundaries = encounter->boundaries;
  Vec a = boundaries[FIXED]->edges[fixed].from;
  Vec b = boundaries[FIXED]->edges[fixed].to;
  Vec c = pose_apply(&encounter->poses[MOVER], boundaries[MOVER]->edges[mover].from);
  Vec d = pose_apply(&encounter->poses[MOVER], boundaries[MOVER]->edges[mover].to);
  bool ends_inside = is_left(a, b, d, 1);
  if (is_left(a, b, c, 1) != ends_inside && is_left(c, d, a, -1) != is_left(c, d, b, -1)) {
    double slant = vec_cross(vec_sub(b, a), vec_sub(d, c));
    double on_fixed = clamp(vec_cross(vec_sub(c, a), vec_sub(d, c)) / slant, 0, 1);
    double on_mover = clamp(vec_cross(vec_sub(c, a), vec_sub(b, a)) / slant, 0, 1);
    encounter->crossings[encounter->crossing_count++] =
        (Crossing){{foot_along(boundaries[FIXED], fixed, on_fixed),
                    foot_along(boundaries[MOVER], mover, on_mover)},
                   ends_inside ? MOVER : FIXED};
    encounter->reach = 0;
  }
  for (int end = 0; end < 2 && encounter->reach > 0; end++) {
    try_vertex_near_edge(encounter, FIXED, foot_along(boundaries[FIXED], fixed, end), mover);
    try_vertex_near_edge(encounter, MOVER, foot_along(boundaries[MOVER], mover, end), fixed);
  }
}

static void compare_boundaries(Encounter *encounter) {
  const Strip *fixed_strips = encounter->boundaries[FIXED]->strips;
  const Strip *mover_strips = encounter->boundaries[MOVER]->strips;
  struct {
    const Strip *fixed, *mover;
  } pending[2 * BOUNDARY_MAX_DEPTH + 1];
  pending[0].fixed = fixed_strips;
  pending[0].mover = mover_strips;
  for (int count = 1; count > 0 && encounter->crossing_count < MAX_CROSSINGS;) {
    const Strip *fixed = pending[--count].fixed;
    const Strip *mover = pending[count].mover;
    if (strips_apart(fixed, mover, &encounter->poses[MOVER], encounter->reach))
      continue;
    if (fixed->count == 1 && mover->count == 1) {
      compare_edges(encounter, fixed->first, mover->first);
      continue;
    }
    bool open_fixed =
        mover->count == 1 || (fixed->count > 1 && fixed->half_length + 4 * fixed->half_width >
                                                      mover->half_length + 4 * mover->half_width);
    pending[count].fixed = open_fixed ? fixed_strips + fixed->second : fixed;
    pending[count++].mover = open_fixed ? mover : mover_strips + mover->second;
    pending[count].fixed = open_fixed ? fixed + 1 : fixed;
    pending[count++].mover = open_fixed ? mover : mover + 1;
  }
}

/* ---- Points of one boundary in the other's material ---- */

static void try_point_inside(Encounter *encounter, int side, Foot own) {
  const Boundary *other = encounter->boundaries[!side];
  Vec point = pose_apply(&encounter->poses[side], own.point);
  Foot foot = boundary_nearest(other, point, INFINITY);
  Vec inward = vec_sub(point, foot.point);
  double distance = vec_length(inward);
  double depth = encounter->gap + distance;
  if (distance > 0 && depth > encounter->clash.depth && boundary_contains(other, point))
    record(encounter, side, anchor_at(encounter->boundaries[side], own),
           (Anchor){foot.point, vec_scale(inward, 1 / distance)}, depth);
}

/* Where no edges cross, one vertex tells whether a solid lies wholly in the other. Within `speck`
 * of the other's boundary, rounding could put it on either side; but eroded solids that touch are
 * parts that overlap. */
static void try_enclosed(Encounter *encounter, int side, double speck) {
  const Boundary *other = encounter->boundaries[!side];
  Foot vertex = foot_along(encounter->boundaries[side], 0, 0);
  Vec point = pose_apply(&encounter->poses[side], vertex.point);
  Foot foot = boundary_nearest(other, point, speck);
  if (vec_length(vec_sub(point, foot.point)) < speck)
    record(encounter, side, anchor_at(encounter->boundaries[side], vertex), anchor_at(other, foot),
           encounter->gap);
  else if (boundary_contains(other, point))
    try_point_inside(encounter, side, vertex);
}

/* Of the crossings on one boundary, the first after `entry`. */
static Foot find_exit(const Encounter *encounter, int side, Foot entry) {
  double round = encounter->boundaries[side]->edge_count;
  Foot exit = entry;
  double least = INFINITY;
  for (int i = 0; i < encounter->crossing_count; i++) {
    Foot foot = encounter->crossings[i].feet[side];
    double ahead = ((double)foot.edge - entry.edge) + (foot.along - entry.along);
    ahead += ahead < 0 ? round : 0;
    if (encounter->crossings[i].enters != side && ahead < least) {
      least = ahead;
      exit = foot;
    }
  }
  return exit;
}

/* A boundary runs through the other's material from `entry` to the next crossing. Likely deep
 * spots are the middle of that stretch and the vertex furthest from its chord. */
static void try_stretch(Encounter *encounter, int side, Foot entry) {
  const Boundary *boundary = encounter->boundaries[side];
  const Edge *edges = boundary->edges;
  Foot exit = find_exit(encounter, side, entry);
  if (exit.edge == entry.edge && exit.along >= entry.along) {
    try_point_inside(encounter, side,
                     foot_along(boundary, entry.edge, (entry.along + exit.along) / 2));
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
  try_point_inside(encounter, side, foot_along(boundary, furthest, 0));
  if (middle != furthest)
    try_point_inside(encounter, side, foot_along(boundary, middle, 0));
}

bool clash_find(const Couple *couple, const Pose *pose, double deep_enough, Clash *clash) {
  Encounter encounter; /* not zeroed: the crossings are many */
  encounter.boundaries[FIXED] = &couple->fixed->boundary;
  encounter.boundaries[MOVER] = &couple->mover->boundary;
  encounter.poses[MOVER] = *pose;
  encounter.poses[FIXED] =
      (Pose){false, vec_mirror(pose->turn), vec_neg(vec_unturn(pose->shift, pose->turn))};
  encounter.gap = encounter.reach = couple->gap;
  encounter.crossing_count = 0;
  encounter.found = false;
  encounter.clash = (Clash){.depth = 0};

  compare_boundaries(&encounter);
  if (encounter.crossing_count > 0) {
    const Foot *feet = encounter.crossings[0].feet;
    record(&encounter, FIXED, anchor_at(encounter.boundaries[FIXED], feet[FIXED]),
           anchor_at(encounter.boundaries[MOVER], feet[MOVER]), couple->gap);
  } else {
    for (int side = FIXED; side <= MOVER; side++)
      try_enclosed(&encounter, side, couple_speck(couple));
  }
  for (int i = 0; i < encounter.crossing_count && encounter.clash.depth <= deep_enough; i++) {
    int side = encounter.crossings[i].enters;
    try_stretch(&encounter, side, encounter.crossings[i].feet[side]);
  }
  *clash = encounter.clash;
  return encounter.found;
}
