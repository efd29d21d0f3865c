#include "convex/state.h"

#include "geometry/tolerance.h"

static int at_least(int value, int least) { return value > least ? value : least; }

/* A guess, renumbered to lie within the lap that starts at `floor`. */
static int within_lap(int vertex, int floor, int count) {
  vertex += vertex < floor ? count : 0;
  return vertex > floor + count ? vertex - count : vertex;
}

void stance_stand(Stance *stance, int floor, Vec along) {
  int count = stance->polygon.count;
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
  return vec_cross(stance->along, stance->polygon.vertices[edge].direction) > 0;
}

static double height(const Stance *stance, int vertex) {
  return vec_cross(stance->along, stance_arm(stance, vertex));
}

/* Moves the contact to the vertex that reaches furthest towards the partner's rising `edge`. */
static void reach_towards(Stance *stance, Vec edge) {
  const Vertex *vertices = stance->polygon.vertices;
  Vec facing = vec_turn((Vec){-edge.x, edge.y}, stance->along);
  int last = stance->floor + stance->polygon.count - 1;
  int at = stance->contact;
  while (at > stance->floor && vec_cross(vertices[at - 1].direction, facing) < 0)
    at--;
  while (at < last && vec_cross(vertices[at].direction, facing) > 0)
    at++;
  stance->contact = at;
}

/* Moves the contact back to the side that faces the partner: the run of edges that rise from the
 * floor, with the vertex at their top. */
static void face_partner(Stance *stance) {
  while (stance->contact > stance->floor && !rises(stance, stance->contact - 1))
    stance->contact--;
}

/* Walks `owner`'s contact to the edge that its partner's contact vertex meets, and returns true;
 * or to the vertex that lies between an edge too low and one too high, and returns false. The
 * partner's vertex either stays put, or is chosen anew for each edge. */
static bool find_edge(Stance *owner, Stance *partner, double gap, bool choose_vertex) {
  int came_from = 0; /* 1 after a step up, -1 after a step down */
  for (;;) {
    int at = owner->contact;
    Vec edge = stance_edge(owner, at);
    bool too_high = at > owner->floor; /* the top is the end of the rising edges */
    if (edge.y > 0) {
      if (choose_vertex)
        reach_towards(partner, edge);
      double meeting = height(partner, partner->contact) + gap * edge.x;
      too_high = meeting < height(owner, at);
      if (!too_high && meeting <= height(owner, at + 1))
        return true;
    }
    if (too_high && (came_from > 0 || at == owner->floor))
      return false;
    owner->contact += too_high ? -1 : 1;
    if (!too_high && came_from < 0)
      return false;
    came_from = too_high ? -1 : 1;
  }
}

static Contact find_contact(State *state) {
  Stance *fixed = &state->parts[FIXED];
  Stance *roller = &state->parts[ROLLER];
  face_partner(fixed);
  face_partner(roller);
  if (find_edge(fixed, roller, state->gap, true))
    return CONTACT_FIXED_EDGE;
  return find_edge(roller, fixed, state->gap, false) ? CONTACT_ROLLER_EDGE : CONTACT_VERTICES;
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
   * edge keeps the rounding of a nearly level edge from throwing the parts apart or together. */
  Vec edge = stance_edge(owner, owner->contact);
  const Vertex *ends = &owner->polygon.vertices[owner->contact];
  double length = vec_dot(vec_sub(ends[1].point, ends[0].point), ends[0].direction);
  double distance = clamp((rise + gap * edge.x) / edge.y, 0, length);
  return start.x + distance * edge.x + gap * edge.y + vertex.x;
}

/* ---- The top link ---- */

/* The contact's upward tangent, in the fixed part's frame. */
static Vec contact_tangent(const State *state) {
  const Stance *fixed = &state->parts[FIXED];
  const Stance *roller = &state->parts[ROLLER];
  if (state->contact == CONTACT_FIXED_EDGE)
    return stance_edge(fixed, fixed->contact);
  if (state->contact == CONTACT_ROLLER_EDGE) {
    Vec edge = stance_edge(roller, roller->contact);
    return (Vec){-edge.x, edge.y};
  }
  /* Between two vertices the tangent is the earlier of the edges that go on from them, at most. */
  Vec up = stance_edge(fixed, fixed->contact);
  Vec down =
      roller->contact > roller->floor ? stance_edge(roller, roller->contact - 1) : (Vec){1, 0};
  down.x = -down.x;
  Vec latest = vec_cross(up, down) > 0 ? up : down;
  double rise = height(roller, roller->contact) - height(fixed, fixed->contact);
  if (fabs(rise) >= state->gap)
    return latest;
  return (Vec){-rise / state->gap, sqrt(1 - rise * rise / (state->gap * state->gap))};
}

/* Whether `eye` sees the edge from outside. Only edges within half a turn after the contact's
 * `tangent` count: those beyond it are on the way to the other link. A doubtful edge counts as
 * hidden. That costs no area, and it lifts the link out of a contact along two edges, where every
 * test is a tie and the link could otherwise stick. */
static bool hidden_by(const Vertex *vertex, Vec eye, Vec tangent, double blur) {
  return vec_cross(vec_sub(eye, vertex->point), vertex->direction) > -blur &&
         vec_cross(tangent, vertex->direction) >
             -2 * TOLERANCE_EVENT * vec_dot(tangent, vertex->direction);
}

/* Moves one end of the link to where a line from the other end touches; true if it moved. */
static bool settle_link_end(State *state, int side, Vec tangent) {
  Stance *stance = &state->parts[side];
  const Stance *partner = &state->parts[!side];
  const Vertex *vertices = stance->polygon.vertices;
  Vec other = stance_point(partner, partner->link);
  Vec eye = vec_add(vertices[stance->floor].point,
                    vec_turn((Vec){state->spread - other.x, other.y}, stance->along));
  tangent = vec_turn(tangent, stance->along);

  int before = stance->link;
  int at = before;
  int first = state_first_link(state, side);
  while (at < stance->floor + stance->polygon.count &&
         hidden_by(&vertices[at], eye, tangent, state->blur))
    at++;
  if (at == before)
    while (at > first && !hidden_by(&vertices[at - 1], eye, tangent, state->blur))
      at--;
  stance->link = at;
  return at != before;
}

void state_settle_link(State *state) {
  for (int side = FIXED; side <= ROLLER; side++)
    state->parts[side].link = at_least(state->parts[side].link, state_first_link(state, side));
  Vec tangent = contact_tangent(state);
  Vec tangents[2] = {tangent, {-tangent.x, tangent.y}};

  /* Each move raises the link, until neither end can. The limit stops a tie from going on. */
  int moves = state->parts[FIXED].polygon.count + state->parts[ROLLER].polygon.count;
  settle_link_end(state, FIXED, tangents[FIXED]);
  for (int side = ROLLER; moves > 0 && settle_link_end(state, side, tangents[side]); side = !side)
    moves--;
}

void state_settle(State *state) {
  state->contact = find_contact(state);
  state->spread = state_spread(state);
  state_settle_link(state);
}
