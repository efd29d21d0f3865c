#include "convex/sweep_state.h"

#include <assert.h>

static int at_least(int value, int least) { return value > least ? value : least; }

/* A guess, renumbered to lie within the lap that starts at `floor`. */
static int within_lap(int vertex, int floor, int count) {
  vertex += vertex < floor ? count : 0;
  return vertex > floor + count ? vertex - count : vertex;
}

void resting_stand(RestingPart *part, int floor, Vec along) {
  int count = part->polygon->count;
  int ahead = within_lap(floor, part->floor, count) - part->floor;
  if (2 * ahead > count)
    ahead -= count;
  /* Guesses that the floor has overtaken stay at the floor, rather than fall a whole lap ahead. */
  int renumber = floor - (part->floor + ahead);
  int last = floor + count - 1;
  part->contact = at_least(part->contact + renumber, floor);
  part->contact = part->contact < last ? part->contact : last;
  part->link = part->link + renumber < last ? part->link + renumber : last;
  part->floor = floor;
  part->along = along;
}

/* ---- The contact ---- */

static bool rises(const RestingPart *part, int edge) {
  return vec_cross(part->along, part->polygon->directions[edge]) > 0;
}

static double height(const RestingPart *part, int vertex) {
  return vec_cross(part->along, resting_arm(part, vertex));
}

/* Moves the contact to the vertex that reaches furthest towards the partner's rising `edge`. */
static void reach_towards(RestingPart *part, Vec edge) {
  const Vec *directions = part->polygon->directions;
  Vec facing = vec_turn((Vec){-edge.x, edge.y}, part->along);
  int last = part->floor + part->polygon->count - 1;
  int at = part->contact;
  while (at > part->floor && vec_cross(directions[at - 1], facing) < 0)
    at--;
  while (at < last && vec_cross(directions[at], facing) > 0)
    at++;
  part->contact = at;
}

/* Moves the contact back to the side that faces the partner: the run of edges that rise from the
 * floor, with the vertex at their top. */
static void face_partner(RestingPart *part) {
  while (part->contact > part->floor && !rises(part, part->contact - 1))
    part->contact--;
}

/* The vertices from `low` to `high`. */
typedef struct ContactVertices {
  int low, high;
} ContactVertices;

static ContactVertices whole_lap(const RestingPart *part) {
  return (ContactVertices){part->floor, part->floor + part->polygon->count - 1};
}

/* Walks `owner`'s contact, within `run`, to the edge that the partner's contact vertex meets, and
 * returns true; or to the vertex between an edge too low and one too high, and returns false.
 * With `reached`, the partner's vertex is chosen anew for each edge, and `reached` is narrowed to
 * the partner's vertices that are still in question. */
static bool find_edge(RestingPart *owner, ContactVertices run, RestingPart *partner,
                      ContactVertices *reached, double gap) {
  for (;;) {
    int at = owner->contact;
    Vec edge = resting_edge(owner, at);
    /* The roller's edge may lie flat on the floor; any other edge that does not rise is past the
     * top. */
    bool too_high = at > owner->floor || edge.x < 0;
    if (edge.y > 0) {
      if (reached)
        reach_towards(partner, edge);
      double meeting = height(partner, partner->contact) + gap * edge.x;
      too_high = meeting < height(owner, at);
      if (!too_high && meeting <= height(owner, at + 1))
        return true;
      if (reached)
        *(too_high ? &reached->low : &reached->high) = partner->contact;
    }
    if (too_high)
      run.high = at;
    else
      run.low = at + 1;
    owner->contact = too_high && at > run.low ? at - 1 : run.low;
    if (run.low >= run.high)
      return false;
  }
}

static SweepContact find_contact(SweepState *state) {
  RestingPart *fixed = &state->parts[FIXED];
  RestingPart *roller = &state->parts[ROLLER];
  face_partner(fixed);
  face_partner(roller);
  ContactVertices run = whole_lap(roller);
  if (find_edge(fixed, whole_lap(fixed), roller, &run, state->gap))
    return CONTACT_FIXED_EDGE;
  if (run.low >= run.high)
    return CONTACT_VERTICES;
  roller->contact = roller->contact < run.high ? roller->contact : run.high - 1;
  return find_edge(roller, run, fixed, NULL, state->gap) ? CONTACT_ROLLER_EDGE : CONTACT_VERTICES;
}

double state_spread(const SweepState *state) {
  double gap = state->gap;
  int edge_side = state->contact == CONTACT_ROLLER_EDGE ? ROLLER : FIXED;
  const RestingPart *owner = &state->parts[edge_side];
  const RestingPart *partner = &state->parts[!edge_side];
  Vec start = resting_point(owner, owner->contact);
  Vec vertex = resting_point(partner, partner->contact);
  double rise = vertex.y - start.y;
  if (state->contact == CONTACT_VERTICES)
    return start.x + vertex.x + sqrt(greater(gap * gap - rise * rise, 0));

  /* The vertex is `gap` along the normal from a point of the edge. Keeping that point within the
   * edge keeps the rounding of a nearly level edge from throwing the parts apart or together. Nor
   * may it take one floor vertex past the other, as the floor would then be no link. */
  Vec edge = resting_edge(owner, owner->contact);
  double length = polygon_edge_length(owner->polygon, owner->contact);
  double distance = clamp((rise + gap * edge.x) / edge.y, 0, length);
  return greater(start.x + distance * edge.x + gap * edge.y + vertex.x, 0);
}

/* ---- The top link ---- */

static int last_link(const SweepState *state, int side) {
  const RestingPart *part = &state->parts[side];
  return part->floor + part->polygon->count - (state_first_link(state, side) == part->floor);
}

/* The line that parts the two, in the fixed part's coordinates: along the edge that is touched, or
 * else across the gap, as nearly as both corners allow. */
static Vec parting_line(const SweepState *state, Vec turn) {
  const RestingPart *parts = state->parts;
  const Vec *fixed = &parts[FIXED].polygon->directions[parts[FIXED].contact];
  const Vec *roller = &parts[ROLLER].polygon->directions[parts[ROLLER].contact];
  if (state->contact != CONTACT_VERTICES)
    return state->contact == CONTACT_FIXED_EDGE ? fixed[0] : vec_unturn(turn, roller[0]);
  double rise =
      height(&parts[ROLLER], parts[ROLLER].contact) - height(&parts[FIXED], parts[FIXED].contact);
  double sine = state->gap > 0 ? clamp(rise / state->gap, -1, 1) : 0;
  Vec across = vec_turn((Vec){-sine, sqrt(1 - sine * sine)}, parts[FIXED].along);
  return direction_within(direction_within(across, fixed[-1], fixed[0]),
                          vec_unturn(turn, roller[0]), vec_unturn(turn, roller[-1]));
}

/* With u and v the floor directions, the roller's floor vertex is the spread along u from the fixed
 * one's, and its mirror image takes v to -u: a turn by -u v. */
LinkQuery state_link_query(const SweepState *state) {
  const RestingPart *fixed = &state->parts[FIXED];
  const RestingPart *roller = &state->parts[ROLLER];
  Vec foot =
      vec_add(polygon_point(fixed->polygon, fixed->floor), vec_scale(fixed->along, state->spread));
  Vec turn = vec_neg(vec_turn(fixed->along, roller->along));
  Vec tangent = parting_line(state, turn);
  return (LinkQuery){{fixed->polygon, roller->polygon},
                     {foot, polygon_point(roller->polygon, roller->floor)},
                     turn,
                     {tangent, vec_unturn(turn, tangent)},
                     {state_first_link(state, FIXED), state_first_link(state, ROLLER)},
                     {last_link(state, FIXED), last_link(state, ROLLER)}};
}

void state_settle_link(SweepState *state) {
  LinkQuery query = state_link_query(state);
  int link[2] = {state->parts[FIXED].link, state->parts[ROLLER].link};
  link_settle(&query, link, state->blur);
  state->parts[FIXED].link = link[FIXED];
  state->parts[ROLLER].link = link[ROLLER];
}

/* The area of a state is a bound only if no walk from floor to contact to link goes backwards. */
static inline __attribute__((unused)) bool is_in_order(const RestingPart *part) {
  return part->floor <= part->contact && part->contact <= part->link &&
         part->link <= part->floor + part->polygon->count;
}

void state_settle(SweepState *state) {
  state->contact = find_contact(state);
  state->spread = state_spread(state);
  state_settle_link(state);
  assert(is_in_order(&state->parts[FIXED]) && is_in_order(&state->parts[ROLLER]));
}
