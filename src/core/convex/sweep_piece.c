#include "convex/sweep_piece.h"

#include "geometry/tolerance.h"

/* Below, lean(v, e) is the y of the complex product v e, each in its own part's frame. The frames
 * are mirror images, so that is the cross product of the two as they stand in the picture. */

/* A vector of one of the parts, in its own frame, along the arc. */
typedef struct VecAlongArc {
  Quadratic x, y;
} VecAlongArc;

static VecAlongArc track_rolling(const RationalArc *arc, Vec v) {
  return (VecAlongArc){arc->x * v.x + arc->y * v.y, arc->x * v.y - arc->y * v.x};
}

static VecAlongArc track(const SweepState *state, int side, const RationalArc *arc, Vec v) {
  if (side == ROLLER)
    return track_rolling(arc, v);
  v = vec_unturn(v, state->parts[FIXED].along);
  return (VecAlongArc){arc->weight * v.x, arc->weight * v.y};
}

static Vec direction_of(const RestingPart *part, int edge) {
  return part->polygon->directions[edge];
}

/* ---- Contact events ---- */

/* The first t at which `condition`, made of lengths up to `size`, is clearly negative. */
static double fails_at(Quadratic condition, double size, const RationalArc *arc) {
  return quadratic_first_descent(condition + arc->weight * (TOLERANCE_EVENT * size));
}

/* How far the partner's contact vertex meets the line of `edge` above the vertex `end`, must keep
 * the given sign. When it does not, vertex meets vertex: type I. */
static double meeting_event(const SweepState *state, int side, const RationalArc *arc, int edge,
                            int end, double sign) {
  const RestingPart *owner = &state->parts[side];
  Vec vertex = resting_arm(&state->parts[!side], state->parts[!side].contact);
  Vec limit = resting_arm(owner, end);
  /* The height of left(v) is the x of v, so the gap along the normal folds into one vector. */
  Vec shifted = vec_sub(limit, vec_scale(vec_left(direction_of(owner, edge)), state->gap));
  Quadratic above = track(state, !side, arc, vertex).y - track(state, side, arc, shifted).y;
  return fails_at(above * sign, vec_extent(vertex) + vec_extent(limit) + state->gap, arc);
}

/* Two edges must keep the given sign of their lean. When they do not, edge meets edge: type II. */
static double lean_event(const SweepState *state, const RationalArc *arc, int fixed_edge,
                         int roller_edge, double sign) {
  Vec fixed = resting_edge(&state->parts[FIXED], fixed_edge);
  Vec roller = direction_of(&state->parts[ROLLER], roller_edge);
  return fails_at(track_rolling(arc, vec_turn(roller, fixed)).y * sign, 1, arc);
}

/* The roller turns clockwise in its own frame, so the lean of any two edges that face each other
 * only grows: a vertex gives way to the next one, and never to the one before. */
static double edge_contact_event(const SweepState *state, const RationalArc *arc) {
  int side = (int)state->contact;
  int edge = state->parts[side].contact;
  double t = lean_event(state, arc, state->parts[FIXED].contact, state->parts[ROLLER].contact, -1);
  t = lesser(t, meeting_event(state, side, arc, edge, edge, 1));
  return lesser(t, meeting_event(state, side, arc, edge, edge + 1, -1));
}

static double vertex_contact_event(const SweepState *state, const RationalArc *arc) {
  double t = 1;
  for (int side = FIXED; side <= ROLLER; side++) {
    const RestingPart *owner = &state->parts[side];
    int vertex = owner->contact;
    if (vertex > owner->floor)
      t = lesser(t, meeting_event(state, side, arc, vertex - 1, vertex, 1));
    if (resting_edge(owner, vertex).y > 0)
      t = lesser(t, meeting_event(state, side, arc, vertex, vertex, -1));
  }
  /* The roller's top edge may start to rise, and so come into play. Rising edges may come to lean
   * together, which the heights cannot show if the gap is as small as their rounding. */
  const RestingPart *fixed = &state->parts[FIXED];
  const RestingPart *roller = &state->parts[ROLLER];
  if (resting_edge(roller, roller->contact).y <= 0)
    t = lesser(t, fails_at(-track_rolling(arc, direction_of(roller, roller->contact)).y, 1, arc));
  else if (resting_edge(fixed, fixed->contact).y > 0)
    t = lesser(t, lean_event(state, arc, fixed->contact, roller->contact, -1));
  return t;
}

double piece_contact_event(const SweepState *state, const RationalArc *arc) {
  return state->contact == CONTACT_VERTICES ? vertex_contact_event(state, arc)
                                            : edge_contact_event(state, arc);
}

/* ---- The spread ---- */

/* above / below, where `below` is positive. */
typedef struct SpreadAlongArc {
  Quadratic above, below;
} SpreadAlongArc;

/* With the vertex v on the edge that leaves p in the direction e, each in its own frame:
 *
 *     spread = v.x + (cross(p, e) + gap + v.y e.x) / e.y = (cross(p, e) + gap + lean(v, e)) / e.y
 *
 * The cross product does not change as a part turns, and just one of v and e does. */
static SpreadAlongArc edge_spread(const SweepState *state, const RationalArc *arc) {
  int side = (int)state->contact;
  const RestingPart *owner = &state->parts[side];
  Vec e = direction_of(owner, owner->contact);
  Vec v = resting_arm(&state->parts[!side], state->parts[!side].contact);
  double offset = vec_cross(resting_arm(owner, owner->contact), e) + state->gap;
  Vec product = vec_unturn(vec_turn(v, e), state->parts[FIXED].along);
  return (SpreadAlongArc){arc->weight * offset + track_rolling(arc, product).y,
                          track(state, side, arc, e).y};
}

/* Between vertices p and q, spread = p.x + q.x + sqrt(gap^2 - (q.y - p.y)^2). The root is concave
 * in the rise q.y - p.y, so its chord over the range of the rise is a lower bound. */
static SpreadAlongArc vertex_spread(const SweepState *state, const RationalArc *arc) {
  const RestingPart *parts = state->parts;
  VecAlongArc p = track(state, FIXED, arc, resting_arm(&parts[FIXED], parts[FIXED].contact));
  VecAlongArc q = track(state, ROLLER, arc, resting_arm(&parts[ROLLER], parts[ROLLER].contact));
  Quadratic rise = q.y - p.y;
  Quadratic controls = rise / arc->weight;
  double gap = state->gap;
  double low = clamp(lesser(lesser(controls[0], controls[1]), controls[2]), -gap, gap);
  double high = clamp(greater(greater(controls[0], controls[1]), controls[2]), -gap, gap);
  double at_low = sqrt(gap * gap - low * low);
  double at_high = sqrt(gap * gap - high * high);
  double slope = at_low + at_high > 0 ? -(low + high) / (at_low + at_high) : 0;
  return (SpreadAlongArc){p.x + q.x + arc->weight * at_low + (rise - arc->weight * low) * slope,
                          arc->weight};
}

static SpreadAlongArc spread_along(const SweepState *state, const RationalArc *arc) {
  return state->contact == CONTACT_VERTICES ? vertex_spread(state, arc) : edge_spread(state, arc);
}

/* A quartic with the sign of spread * factor + rest. */
static Quartic with_spread(const SpreadAlongArc *spread, Quadratic factor, Quadratic rest) {
  return quartic_from_products(spread->above, factor, spread->below, rest);
}

/* ---- The top link and the area ---- */

/* The partner's end g of the link must stay on the given side of the line through `edge`, which
 * has the direction e and passes through this end f:
 *
 *     cross((spread - g.x, g.y) - f, e) = spread e.y - lean(g, e) - cross(f, e) */
static double link_event(const SweepState *state, int side, const RationalArc *arc,
                         const SpreadAlongArc *spread, int edge, double sign) {
  const RestingPart *owner = &state->parts[side];
  Vec e = direction_of(owner, edge);
  Vec f = resting_arm(owner, owner->link);
  Vec g = resting_arm(&state->parts[!side], state->parts[!side].link);
  Vec product = vec_unturn(vec_turn(g, e), state->parts[FIXED].along);
  double margin = 1.5 * state->blur; /* enough to outweigh the blur in settling */
  Quadratic rest =
      arc->weight * (margin - sign * vec_cross(f, e)) - track_rolling(arc, product).y * sign;
  Quartic condition = with_spread(spread, track(state, side, arc, e).y * sign, rest);
  /* A condition that fails from the start was waived when the state settled. */
  return condition.c[0] < 0 || quartic_is_positive(&condition) ? 1
                                                               : quartic_first_descent(&condition);
}

double piece_link_event(const SweepState *state, const RationalArc *arc) {
  SpreadAlongArc spread = spread_along(state, arc);
  double t = 1;
  for (int side = FIXED; side <= ROLLER; side++) {
    int link = state->parts[side].link;
    t = lesser(t, link_event(state, side, arc, &spread, link, -1));
    if (link > state_first_link(state, side))
      t = lesser(t, link_event(state, side, arc, &spread, link - 1, 1));
  }
  return t;
}

/* 2 area = caps + spread (f.y + g.y) - lean(f, g), where f and g are the ends of the top link. */
bool piece_stays_above(const SweepState *state, const RationalArc *arc, double area) {
  const RestingPart *fixed = &state->parts[FIXED];
  const RestingPart *roller = &state->parts[ROLLER];
  Vec f = resting_point(fixed, fixed->link);
  Vec g = resting_arm(roller, roller->link);
  double caps = resting_cap(fixed) + resting_cap(roller);
  SpreadAlongArc spread = spread_along(state, arc);
  Quartic excess =
      with_spread(&spread, arc->weight * f.y + track_rolling(arc, g).y,
                  arc->weight * (caps - 2 * area) - track_rolling(arc, vec_turn(g, f)).y);
  return quartic_is_positive(&excess);
}
