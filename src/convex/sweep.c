#include "convex/sweep.h"

#include "convex/piece.h"
#include "geometry/tolerance.h"

/* A smooth minimum takes some 25 halvings, and a corner some 50. */
enum { SHALLOW = 12, DEEPEST = 56, MOST_HALVINGS = 4096 };

typedef struct Descent {
  Search *search;
  Family family;
  int halvings;
} Descent;

/* A piece that has come through many halvings is a tie. It then gets the benefit of all rounding,
 * that of the spread included, which a nearly level contact magnifies. */
static bool is_ruled_out(const Search *search, const State *state, const Arc *arc, int depth) {
  if (depth < SHALLOW)
    return piece_stays_above(state, arc, search_goal(search));
  State loose = *state;
  loose.gap += 2 * search->blur;
  return depth == DEEPEST || piece_stays_above(&loose, arc, search->record.area - search->noise);
}

/* What the paper leaves out: the minimum inside a piece. Halves the arc from the state's angle to
 * `end` for as long as the area might dip below the record there. */
static void descend(Descent *descent, const State *state, Vec end, int depth) {
  Search *search = descent->search;
  Vec start = state->parts[ROLLER].along;
  Arc arc = arc_between(start, end);
  if (is_ruled_out(search, state, &arc, depth))
    return;
  if (++descent->halvings > MOST_HALVINGS) {
    search->record.doubt = search->least;
    return;
  }
  State middle = *state;
  middle.parts[ROLLER].along = vec_unit(vec_add(start, end));
  middle.spread = state_spread(&middle);
  state_settle_link(&middle);
  search_offer(search, descent->family, &middle);
  /* The lower half first: it lowers the record for the other. */
  bool falling = state_area(&middle) < state_area(state);
  if (falling)
    descend(descent, &middle, end, depth + 1);
  descend(descent, state, middle.parts[ROLLER].along, depth + 1);
  if (!falling)
    descend(descent, &middle, end, depth + 1);
}

static bool is_before(Vec a, Vec b) { return vec_cross(a, b) > 0 || vec_dot(a, b) < 0; }

/* Moves the roller on to the next vertex for as long as its next edge lies flat: type III. */
static bool tip_over(Stance *roller) {
  int floor = roller->floor;
  while (!is_before(roller->along, roller->polygon.vertices[floor].direction))
    floor++;
  if (floor == roller->floor)
    return false;
  int count = roller->polygon.count;
  stance_stand(roller, floor < count ? floor : floor - count, roller->along);
  return true;
}

/* Cuts the arc that ends at *end short at t, though by no less than `least_step` radians. */
static bool cut_short(Arc *arc, Vec start, Vec *end, double t, double least_step) {
  if (t >= 1)
    return false;
  Vec cut = arc_at(arc, t);
  if (vec_cross(start, cut) < least_step)
    cut = vec_unit(vec_add(start, vec_scale(vec_left(start), least_step)));
  if (vec_cross(cut, *end) > 0) {
    *end = cut;
    *arc = arc_between(start, cut);
  }
  return true;
}

/* Whether an event fell on the very end of a piece, as it can where edges are at right angles. */
static bool has_changed(const State *before, const State *after) {
  bool changed = before->contact != after->contact;
  for (int side = FIXED; side <= ROLLER; side++)
    changed |= before->parts[side].contact != after->parts[side].contact ||
               before->parts[side].link != after->parts[side].link;
  return changed;
}

/* Rolls a settled state on to `goal`, at most a quarter turn ahead, a piece at a time. */
static bool roll(Search *search, Family family, State *state, Vec goal) {
  hp_method method = search->problem->method;
  Stance *roller = &state->parts[ROLLER];
  double least_step = TOLERANCE_TURN;
  while (vec_cross(roller->along, goal) > 0) {
    if (!search_goes_on(search))
      return false;
    Vec start = roller->along;
    Vec flat = roller->polygon.vertices[roller->floor].direction;
    Vec end = vec_cross(flat, goal) > 0 ? flat : goal;
    Arc arc = arc_between(start, end);
    bool event = cut_short(&arc, start, &end, piece_contact_event(state, &arc), least_step);
    bool pruned = method == HP_METHOD_EXACT && piece_stays_above(state, &arc, search_goal(search));
    if (!pruned)
      event |= cut_short(&arc, start, &end, piece_link_event(state, &arc), least_step);
    search->record.visited += !pruned;
    search->record.pruned += pruned;
    /* Should rounding ever hold the sweep back, its steps grow until it is free. */
    least_step = vec_cross(start, end) < 2 * least_step ? 2 * least_step : TOLERANCE_TURN;

    State piece = *state;
    roller->along = end;
    event |= tip_over(roller);
    state_settle(state);
    if (method != HP_METHOD_PAPER || event || has_changed(&piece, state))
      search_offer(search, family, state);
    if (!pruned && method != HP_METHOD_PAPER)
      descend(&(Descent){search, family, 0}, &piece, end, 0);
  }
  return true;
}

static void stand(Family family, State *state, Vec turn) {
  Stance *roller = &state->parts[ROLLER];
  Vec along = family_along(family, state, turn);
  stance_stand(roller, polygon_resting_vertex(&roller->polygon, along, roller->floor), along);
  tip_over(roller);
  state_settle(state);
}

void sweep_visit(Search *search, Family family, State *state, Vec turn) {
  stand(family, state, turn);
  search->record.visited++;
  search_offer(search, family, state);
}

bool sweep_span(Search *search, Family family, State *state, Span span) {
  Vec first = (family.mirrored ? span.to : span.from).turn;
  Vec last = family_along(family, state, (family.mirrored ? span.from : span.to).turn);
  double degrees = span.to.degrees - span.from.degrees;
  /* The ends of a rule are candidates even for the paper, but a full turn has no ends. */
  bool has_ends = degrees < 360 || search->problem->method != HP_METHOD_PAPER;
  stand(family, state, first);
  if (has_ends)
    search_offer(search, family, state);
  for (int quarter = 1; 90 * quarter < degrees; quarter++)
    if (!roll(search, family, state, vec_left(state->parts[ROLLER].along)))
      return false;
  if (!roll(search, family, state, last))
    return false;
  if (!has_ends) /* a hair further, for an event on the seam of the full turn */
    return roll(search, family, state, vec_unit(vec_turn(last, (Vec){1, TOLERANCE_STATE})));
  search_offer(search, family, state);
  return true;
}

void sweep_fixed_angle(Search *search, bool flip, Vec turn) {
  for (int kind = 0; kind < 4; kind++) {
    Family family = {.flip = flip, .b_fixed = kind & 1, .mirrored = kind & 2};
    State state = family_state(search, family);
    Stance *fixed = &state.parts[FIXED];
    for (; family.edge < fixed->polygon.count; family.edge++) {
      stance_stand(fixed, family.edge + 1 < fixed->polygon.count ? family.edge + 1 : 0,
                   fixed->polygon.vertices[family.edge].direction);
      sweep_visit(search, family, &state, turn);
    }
  }
}
