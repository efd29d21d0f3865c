#include "convex/state.h"

static int at_least(int value, int least) { return value > least ? value : least; }

/* A guess, renumbered to lie within the lap that starts at `floor`. */
static int within_lap(int vertex, int floor, int count) {
  vertex += vertex < floor ? count : 0;
  return vertex > floor + count ? vertex - count : vertex;
}

void stance_stand(Stance *stance, int floor, Vec along) {
  int count = stance->polygon->count;
  int ahead = within_lap(floor, stance->floor, count) - stance->floor;
  if (2 * ahead > count)
    ahead -= count;
  /* Guesses that the floor has overtaken stay at the floor, rather than fall a whole lap ahead. */
  int renumber = floor - (stance->floor + ahead);
  int last = floor + count - 1;
  stance->contact = at_least(stance->contact + renumber, floor);
  stance->contact = stance->contact < last ? stance->contact : last;
  stance->link = stance->link + renumber < last ? stance->link + renumber : last;
  stance->floor = floor;
  stance->along = along;
}

/* ---- The contact ---- */

static bool rises(const Stance *stance, int edge) {
  return vec_cross(stance->along, stance->polygon->directions[edge]) > 0;
}

static double height(const Stance *stance, int vertex) {
  return vec_cross(stance->along, stance_arm(stance, vertex));
}

/* Moves the contact to the vertex that reaches furthest towards the partner's rising `edge`. */
static void reach_towards(Stance *stance, Vec edge) {
  const Vec *directions = stance->polygon->directions;
  Vec facing = vec_turn((Vec){-edge.x, edge.y}, stance->along);
  int last = stance->floor + stance->polygon->count - 1;
  int at = stance->contact;
  while (at > stance->floor && vec_cross(directions[at - 1], facing) < 0)
    at--;
  while (at < last && vec_cross(directions[at], facing) > 0)
    at++;
  stance->contact = at;
}

/* Moves the contact back to the side that faces the partner: the run of edges that rise from the
 * floor, with the vertex at their top. */
static void face_partner(Stance *stance) {
  while (stance->contact > stance->floor && !rises(stance, stance->contact - 1))
    stance->contact--;
}

/* The vertices from `low` to `high`. */
typedef struct Run {
  int low, high;
} Run;

static Run whole_lap(const Stance *stance) {
  return (Run){stance->floor, stance->floor + stance->polygon->count - 1};
}

/* Walks `owner`'s contact, within `run`, to the edge that the partner's contact vertex meets, and
 * returns true; or to the vertex between an edge too low and one too high, and returns false.
 * With `reached`, the partner's vertex is chosen anew for each edge, and `reached` is narrowed to
 * the partner's vertices that are still in question. */
static bool find_edge(Stance *owner, Run run, Stance *partner, Run *reached, double gap) {
  for (;;) {
    int at = owner->contact;
    Vec edge = stance_edge(owner, at);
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

static Contact find_contact(State *state) {
  Stance *fixed = &state->parts[FIXED];
  Stance *roller = &state->parts[ROLLER];
  face_partner(fixed);
  face_partner(roller);
  Run run = whole_lap(roller);
  if (find_edge(fixed, whole_lap(fixed), roller, &run, state->gap))
    return CONTACT_FIXED_EDGE;
  if (run.low >= run.high)
    return CONTACT_VERTICES;
  roller->contact = roller->contact < run.high ? roller->contact : run.high - 1;
  return find_edge(roller, run, fixed, NULL, state->gap) ? CONTACT_ROLLER_EDGE : CONTACT_VERTICES;
}

double state_spread(const State *state) {
  double gap = state->gap;
  int edge_side = state->contact == CONTACT_ROLLER_EDGE ? ROLLER : FIXED;
  const Stance *owner = &state->parts[edge_side];
  const Stance *partner = &state->parts[!edge_side];
  Vec start = stance_point(owner, owner->contact);
  Vec vertex = stance_point(partner, partner->contact);
  double rise = vertex.y - start.y;
  if (state->contact == CONTACT_VERTICES)
    return start.x + vertex.x + sqrt(greater(gap * gap - rise * rise, 0));

  /* The vertex is `gap` along the normal from a point of the edge. Keeping that point within the
   * edge keeps the rounding of a nearly level edge from throwing the parts apart or together. Nor
   * may it take one floor vertex past the other, as the floor would then be no link. */
  Vec edge = stance_edge(owner, owner->contact);
  double length = polygon_edge_length(owner->polygon, owner->contact);
  double distance = clamp((rise + gap * edge.x) / edge.y, 0, length);
  return greater(start.x + distance * edge.x + gap * edge.y + vertex.x, 0);
}

/* ---- The top link ---- */

static int last_link(const State *state, int side) {
  const Stance *stance = &state->parts[side];
  return stance->floor + stance->polygon->count - (state_first_link(state, side) == stance->floor);
}

/* The line that parts the two, in the fixed part's coordinates: along the edge that is touched, or
 * else across the gap, as nearly as both corners allow. */
static Vec parting_line(const State *state, Vec turn) {
  const Stance *parts = state->parts;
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
Meeting state_meeting(const State *state) {
  const Stance *fixed = &state->parts[FIXED];
  const Stance *roller = &state->parts[ROLLER];
  Vec foot =
      vec_add(polygon_point(fixed->polygon, fixed->floor), vec_scale(fixed->along, state->spread));
  Vec turn = vec_neg(vec_turn(fixed->along, roller->along));
  Vec tangent = parting_line(state, turn);
  return (Meeting){{fixed->polygon, roller->polygon},
                   {foot, polygon_point(roller->polygon, roller->floor)},
                   turn,
                   {tangent, vec_unturn(turn, tangent)},
                   {state_first_link(state, FIXED), state_first_link(state, ROLLER)},
                   {last_link(state, FIXED), last_link(state, ROLLER)}};
}

void state_settle_link(State *state) {
  Meeting meeting = state_meeting(state);
  int link[2] = {state->parts[FIXED].link, state->parts[ROLLER].link};
  link_settle(&meeting, link, state->blur);
  state->parts[FIXED].link = link[FIXED];
  state->parts[ROLLER].link = link[ROLLER];
}

void state_settle(State *state) {
  state->contact = find_contact(state);
  state->spread = state_spread(state);
  state_settle_link(state);
}
