#include "convex/sweep.h"

#include "convex/sweep_piece.h"
#include "geometry/tolerance.h"

#include <assert.h>

/* A smooth minimum takes some 25 halvings, and a corner some 50. */
enum { SHALLOW = 12, DEEPEST = 56, MOST_HALVINGS = 4096 };

enum { BLOCK_STATES = 2000 }; /* what is worth a task of its own */

/* Flush with the floor is an edge of either part, and the floor is either link: the paper's two
 * roles, and its top and bottom support, which are mirror images of each other. */
typedef struct SweepFamily {
  bool flip;     /* B is flipped */
  bool b_fixed;  /* the edge is B's */
  bool mirrored; /* the whole picture is */
} SweepFamily;

/* B's pose against A. */
static Pose family_pose(SweepFamily family, const SweepState *state) {
  LinkQuery query = state_link_query(state);
  Vec turn = query.turn;
  Vec shift =
      vec_sub(query.pins[family.b_fixed], vec_turn(vec_mirror(query.pins[!family.b_fixed]), turn));
  return family.mirrored ? (Pose){family.flip, vec_mirror(turn), vec_mirror(shift)}
                         : (Pose){family.flip, turn, shift};
}

/* The roller's floor direction when B is turned by `turn`. It goes round with B in the plain
 * picture, and against it in the mirrored one. */
static Vec family_along(SweepFamily family, const SweepState *state, Vec turn) {
  return vec_neg(vec_unturn(family.mirrored ? vec_mirror(turn) : turn, state->parts[FIXED].along));
}

static void offer(ConvexSearch *search, SweepFamily family, const SweepState *state) {
  double area = state_area(state);
  if (search_improves(search, area)) {
    search->incumbent.area = area;
    search->incumbent.pose = family_pose(family, state);
  }
}

typedef struct PieceBisection {
  ConvexSearch *search;
  SweepFamily family;
  int halvings;
} PieceBisection;

/* A piece that has come through many halvings is a tie. It then gets the benefit of all rounding,
 * that of the spread included, which a nearly level contact magnifies. */
static bool is_ruled_out(const ConvexSearch *search, const SweepState *state,
                         const RationalArc *arc, int depth) {
  if (depth < SHALLOW)
    return piece_stays_above(state, arc, search_goal(search));
  SweepState loose = *state;
  loose.gap += 2 * search->blur;
  return depth == DEEPEST || piece_stays_above(&loose, arc, search->incumbent.area - search->noise);
}

/* What the paper leaves out: the minimum inside a piece. Halves the arc from the state's angle to
 * `end` for as long as the area might dip below the incumbent there. */
static void bisect_piece(PieceBisection *bisection, const SweepState *state, Vec end, int depth) {
  ConvexSearch *search = bisection->search;
  Vec start = state->parts[ROLLER].along;
  RationalArc arc = arc_between(start, end);
  if (is_ruled_out(search, state, &arc, depth))
    return;
  if (++bisection->halvings > MOST_HALVINGS) {
    search_set_aside(search, search->least);
    return;
  }
  SweepState middle = *state;
  middle.parts[ROLLER].along = vec_unit(vec_add(start, end));
  middle.spread = state_spread(&middle);
  state_settle_link(&middle);
  offer(search, bisection->family, &middle);
  /* The lower half first: it lowers the incumbent for the other. */
  bool falling = state_area(&middle) < state_area(state);
  if (falling)
    bisect_piece(bisection, &middle, end, depth + 1);
  bisect_piece(bisection, state, middle.parts[ROLLER].along, depth + 1);
  if (!falling)
    bisect_piece(bisection, &middle, end, depth + 1);
}

static bool is_before(Vec a, Vec b) { return vec_cross(a, b) > 0 || vec_dot(a, b) < 0; }

/* Moves the roller on to the next vertex for as long as its next edge lies flat: type III. */
static bool tip_over(RestingPart *roller) {
  int floor = roller->floor;
  while (!is_before(roller->along, roller->polygon->directions[floor]))
    floor++;
  if (floor == roller->floor)
    return false;
  int count = roller->polygon->count;
  resting_stand(roller, floor < count ? floor : floor - count, roller->along);
  return true;
}

/* Cuts the arc that ends at *end short at t, though by no less than `least_step` radians. */
static bool cut_short(RationalArc *arc, Vec start, Vec *end, double t, double least_step) {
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
static bool has_changed(const SweepState *before, const SweepState *after) {
  bool changed = before->contact != after->contact;
  for (int side = FIXED; side <= ROLLER; side++)
    changed |= before->parts[side].contact != after->parts[side].contact ||
               before->parts[side].link != after->parts[side].link;
  return changed;
}

/* Rolls a settled state on to `goal`, at most a quarter turn ahead, a piece at a time. */
static void roll(ConvexSearch *search, SweepFamily family, SweepState *state, Vec goal) {
  hp_method method = search->problem->method;
  RestingPart *roller = &state->parts[ROLLER];
  double least_step = TOLERANCE_TURN;
  while (vec_cross(roller->along, goal) > 0 && search_goes_on(search)) {
    Vec start = roller->along;
    Vec flat = roller->polygon->directions[roller->floor];
    Vec end = vec_cross(flat, goal) > 0 ? flat : goal;
    RationalArc arc = arc_between(start, end);
    bool event = cut_short(&arc, start, &end, piece_contact_event(state, &arc), least_step);
    bool pruned = method == HP_METHOD_EXACT && piece_stays_above(state, &arc, search_goal(search));
    if (!pruned)
      event |= cut_short(&arc, start, &end, piece_link_event(state, &arc), least_step);
    search->incumbent.visited += !pruned;
    search->incumbent.pruned += pruned;
    /* Should rounding ever hold the sweep back, its steps grow until it is free. */
    least_step = vec_cross(start, end) < 2 * least_step ? 2 * least_step : TOLERANCE_TURN;

    SweepState piece = *state;
    roller->along = end;
    event |= tip_over(roller);
    state_settle(state);
    if (method != HP_METHOD_PAPER || event || has_changed(&piece, state))
      offer(search, family, state);
    if (!pruned && method != HP_METHOD_PAPER)
      bisect_piece(&(PieceBisection){search, family, 0}, &piece, end, 0);
  }
}

/* Stands the fixed part on an edge, and the roller at the start of the interval. */
static void stand(SweepFamily family, SweepState *state, int edge, AngleInterval interval) {
  RestingPart *fixed = &state->parts[FIXED];
  RestingPart *roller = &state->parts[ROLLER];
  resting_stand(fixed, (edge + 1) % fixed->polygon->count, fixed->polygon->directions[edge]);
  Vec along = family_along(family, state, (family.mirrored ? interval.to : interval.from).turn);
  resting_stand(roller, polygon_resting_vertex(roller->polygon, along, roller->floor), along);
  tip_over(roller);
  state_settle(state);
}

static void sweep_edge(ConvexSearch *search, SweepFamily family, SweepState state,
                       AngleInterval interval) {
  double degrees = interval.to.degrees - interval.from.degrees;
  /* The ends of a rule are candidates even for the paper, but a full turn has no ends. */
  bool has_ends = degrees < 360 || search->problem->method != HP_METHOD_PAPER;
  search->incumbent.visited++;
  if (has_ends)
    offer(search, family, &state);
  if (vec_equal(interval.from.turn, interval.to.turn) && degrees < 180)
    return;
  for (int quarter = 1; 90 * quarter < degrees; quarter++)
    roll(search, family, &state, vec_left(state.parts[ROLLER].along));
  Vec last = family_along(family, &state, (family.mirrored ? interval.from : interval.to).turn);
  roll(search, family, &state, last);
  if (has_ends)
    offer(search, family, &state);
  else /* a hair further, for an event on the seam of the full turn */
    roll(search, family, &state, vec_unit(vec_turn(last, (Vec){1, TOLERANCE_STATE})));
}

/* The edges of all four families, in blocks. */
typedef struct SweepBlocks {
  bool flip;
  AngleInterval interval;
  int edges; /* in one block */
} SweepBlocks;

static void sweep_block(ConvexSearch *search, const void *context, size_t task) {
  const SweepBlocks *blocks = context;
  SweepFamily family = {blocks->flip, task & 1, task & 2};
  const PolygonPair *pair = &search->pairs[family.flip];
  const ConvexPolygon *fixed = &pair->polygons[family.mirrored][family.b_fixed];
  const ConvexPolygon *roller = &pair->polygons[family.mirrored][!family.b_fixed];
  SweepState state = {
      .parts = {{.polygon = fixed}, {.polygon = roller}}, .gap = pair->gap, .blur = search->blur};
  int first = (int)(task / 4) * blocks->edges;
  for (int edge = first;
       edge < first + blocks->edges && edge < fixed->count && search_goes_on(search); edge++) {
    stand(family, &state, edge, blocks->interval);
    sweep_edge(search, family, state, blocks->interval);
  }
}

void sweep(ConvexSearch *search, bool flip, AngleInterval interval) {
  assert(interval.from.degrees <= interval.to.degrees);
  int n = search->parts[0]->polygons[0].count;
  int m = search->parts[1]->polygons[0].count;
  int most = n > m ? n : m;
  /* A full turn has a few pieces for each vertex. A block's first state costs about as much. */
  double turns = (interval.to.degrees - interval.from.degrees) / 360;
  double edges = greater(BLOCK_STATES / (2.5 * (n + m)), 1) / turns;
  SweepBlocks blocks = {flip, interval, edges < most ? (int)edges : most};
  if (blocks.edges < most) {
    search_in_parallel(search, 4 * (size_t)((most - 1) / blocks.edges + 1), sweep_block, &blocks);
    return;
  }
  for (size_t task = 0; task < 4; task++)
    sweep_block(search, &blocks, task);
}

void sweep_windows(ConvexSearch *search) {
  WindowList *windows = &search->scratch->windows;
  bool prunes = search->problem->method == HP_METHOD_EXACT;
  size_t kept = 0;
  for (size_t i = 0; i < windows->count; i++)
    if (!prunes || !search_dismisses(search, windows->items[i].bound))
      windows->items[kept++] = windows->items[i];
  windows->count = kept;
  windows_join(windows, search_vertex_count(search));

  for (size_t i = 0; i < windows->count; i++) {
    AngleWindow window = windows->items[i];
    if (prunes && search_dismisses(search, window.bound))
      continue;
    IntervalCursor cursor = interval_cursor(search->pairs[window.flip].allowed, window.interval);
    for (AngleInterval interval;
         search_goes_on(search) && interval_cursor_next(&cursor, &interval);)
      sweep(search, window.flip, interval);
    if (!search_goes_on(search))
      search_set_aside(search, window.bound);
  }
}
