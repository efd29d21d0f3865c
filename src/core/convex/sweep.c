#include "convex/sweep.h"

#include "convex/piece.h"
#include "geometry/tolerance.h"

/* A smooth minimum takes some 25 halvings, and a corner some 50. */
enum { SHALLOW = 12, DEEPEST = 56, MOST_HALVINGS = 4096 };

enum { BLOCK_STATES = 2000 }; /* what is worth a task of its own */

/* Flush with the floor is an edge of either part, and the floor is either link: the paper's two
 * roles, and its top and bottom support, which are mirror images of each other. */
typedef struct Family {
  bool flip;     /* B is flipped */
  bool b_fixed;  /* the edge is B's */
  bool mirrored; /* the whole picture is */
} Family;

/* B's pose against A. */
static Pose family_pose(Family family, const State *state) {
  Meeting meeting = state_meeting(state);
  Vec turn = meeting.turn;
  Vec shift = vec_sub(meeting.pins[family.b_fixed],
                      vec_turn(vec_mirror(meeting.pins[!family.b_fixed]), turn));
  return family.mirrored ? (Pose){family.flip, vec_mirror(turn), vec_mirror(shift)}
                         : (Pose){family.flip, turn, shift};
}

/* The roller's floor direction when B is turned by `turn`. It goes round with B in the plain
 * picture, and against it in the mirrored one. */
static Vec family_along(Family family, const State *state, Vec turn) {
  return vec_neg(vec_unturn(family.mirrored ? vec_mirror(turn) : turn, state->parts[FIXED].along));
}

static void offer(Search *search, Family family, const State *state) {
  double area = state_area(state);
  if (search_improves(search, area)) {
    search->record.area = area;
    search->record.pose = family_pose(family, state);
  }
}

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
    search_set_aside(search, search->least);
    return;
  }
  State middle = *state;
  middle.parts[ROLLER].along = vec_unit(vec_add(start, end));
  middle.spread = state_spread(&middle);
  state_settle_link(&middle);
  offer(search, descent->family, &middle);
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
  while (!is_before(roller->along, roller->polygon->directions[floor]))
    floor++;
  if (floor == roller->floor)
    return false;
  int count = roller->polygon->count;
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
static void roll(Search *search, Family family, State *state, Vec goal) {
  hp_method method = search->problem->method;
  Stance *roller = &state->parts[ROLLER];
  double least_step = TOLERANCE_TURN;
  while (vec_cross(roller->along, goal) > 0 && search_goes_on(search)) {
    Vec start = roller->along;
    Vec flat = roller->polygon->directions[roller->floor];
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
      offer(search, family, state);
    if (!pruned && method != HP_METHOD_PAPER)
      descend(&(Descent){search, family, 0}, &piece, end, 0);
  }
}

/* Stands the fixed part on an edge, and the roller at the start of the span. */
static void stand(Family family, State *state, int edge, Span span) {
  Stance *fixed = &state->parts[FIXED];
  Stance *roller = &state->parts[ROLLER];
  stance_stand(fixed, (edge + 1) % fixed->polygon->count, fixed->polygon->directions[edge]);
  Vec along = family_along(family, state, (family.mirrored ? span.to : span.from).turn);
  stance_stand(roller, polygon_resting_vertex(roller->polygon, along, roller->floor), along);
  tip_over(roller);
  state_settle(state);
}

static void sweep_edge(Search *search, Family family, State state, Span span) {
  double degrees = span.to.degrees - span.from.degrees;
  /* The ends of a rule are candidates even for the paper, but a full turn has no ends. */
  bool has_ends = degrees < 360 || search->problem->method != HP_METHOD_PAPER;
  search->record.visited++;
  if (has_ends)
    offer(search, family, &state);
  if (vec_equal(span.from.turn, span.to.turn) && degrees < 180)
    return;
  for (int quarter = 1; 90 * quarter < degrees; quarter++)
    roll(search, family, &state, vec_left(state.parts[ROLLER].along));
  Vec last = family_along(family, &state, (family.mirrored ? span.from : span.to).turn);
  roll(search, family, &state, last);
  if (has_ends)
    offer(search, family, &state);
  else /* a hair further, for an event on the seam of the full turn */
    roll(search, family, &state, vec_unit(vec_turn(last, (Vec){1, TOLERANCE_STATE})));
}

/* The edges of all four families, in blocks. */
typedef struct Blocks {
  bool flip;
  Span span;
  int edges; /* in one block */
} Blocks;

static void sweep_block(Search *search, const void *context, size_t task) {
  const Blocks *blocks = context;
  Family family = {blocks->flip, task & 1, task & 2};
  const Couple *couple = &search->couples[family.flip];
  const Polygon *fixed = &couple->polygons[family.mirrored][family.b_fixed];
  const Polygon *roller = &couple->polygons[family.mirrored][!family.b_fixed];
  State state = {
      .parts = {{.polygon = fixed}, {.polygon = roller}}, .gap = couple->gap, .blur = search->blur};
  int first = (int)(task / 4) * blocks->edges;
  for (int edge = first;
       edge < first + blocks->edges && edge < fixed->count && search_goes_on(search); edge++) {
    stand(family, &state, edge, blocks->span);
    sweep_edge(search, family, state, blocks->span);
  }
}

void sweep(Search *search, bool flip, Span span) {
  int n = search->parts[0]->polygons[0].count;
  int m = search->parts[1]->polygons[0].count;
  int most = n > m ? n : m;
  /* A full turn has a few pieces for each vertex. A block's first state costs about as much. */
  double turns = (span.to.degrees - span.from.degrees) / 360;
  double edges = greater(BLOCK_STATES / (2.5 * (n + m)), 1) / turns;
  Blocks blocks = {flip, span, edges < most ? (int)edges : most};
  if (blocks.edges < most) {
    search_in_parallel(search, 4 * (size_t)((most - 1) / blocks.edges + 1), sweep_block, &blocks);
    return;
  }
  for (size_t task = 0; task < 4; task++)
    sweep_block(search, &blocks, task);
}
