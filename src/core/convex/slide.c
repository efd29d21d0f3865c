/* At one angle, the area along a slide is the greatest of some lines, one for each quadruple. Its
 * minimum is where a falling line crosses a rising one, on an extreme curve. Those two quadruples
 * bound the area at every other angle too, and exactly so up to the next event. So a map is decided
 * by looking at a few angles: its two ends, then wherever the bounds from the two sides cross. */
#include "convex/slide.h"

#include "convex/look.h"
#include "convex/window.h"

/* The share of a gap's arc that is cut out around its lowest point, to be searched first. */
#define CLOSER 0.25

/* The effort after which a map is left to the sweep. */
enum { SPARE_LOOKS = 128, DEEPEST = 48, MOST_DIPS = 100, MOST_SECANTS = 8 };

/* ---- All the angles of a slide ---- */

static void look_and_keep(Slide *slide, Look *look, Vec turn) {
  look_at(slide, look, turn);
  if (look->low.twice_area < slide->best.low.twice_area - slide->search->tie / 2) {
    slide->best = *look;
    slide->dips = true;
  }
}

static bool rules_out(const Slide *slide, const Look *look, Vec from, Vec to) {
  return cuts_stay_above(&look->cuts, from, to,
                         slide->best.low.twice_area - 2 * slide->search->tie);
}

static double bound_at(const Look *look, Vec turn) {
  return lines_low(cuts_lines(&look->cuts, turn)).twice_area;
}

/* Where the bound of one look gives way to that of the other. If that could be a record, it is an
 * event, and the secant method finds it to the last digit. If not, any angle will do that is well
 * away from both ends. `lead` is how far the left bound is above the right one, at each end. */
static Vec handover(const Slide *slide, const Look *left, const Look *right, double lead[2]) {
  double tie = slide->search->tie;
  double t[2] = {0, 1};
  double share = 0.5;
  for (int round = 0; round < MOST_SECANTS; round++) {
    double next = t[1] - lead[1] * (t[1] - t[0]) / (lead[1] - lead[0]);
    if (!(next > 0 && next < 1))
      break;
    share = next;
    Vec turn = vec_unit(vec_lerp(left->turn, right->turn, share));
    double from_left = bound_at(left, turn);
    double from_right = bound_at(right, turn);
    if (lesser(from_left, from_right) > slide->best.low.twice_area + tie)
      break;
    if (fabs(from_left - from_right) <= tie / 8)
      return turn;
    t[0] = t[1];
    t[1] = share;
    lead[0] = lead[1];
    lead[1] = from_left - from_right;
  }
  return vec_unit(vec_lerp(left->turn, right->turn, clamp(share, 0.2, 0.8)));
}

/* Where a look's own bound dips. It has a corner where its cuts' crossing runs off the slide, which
 * is an event too. Any other minimum is smooth, and is closed in on by halving. */
static Vec dip(const Slide *slide, const Look *look, Vec from, Vec to) {
  Vec lowest = vec_unit(vec_add(from, to));
  double least = slide->best.low.twice_area - slide->search->tie;
  for (int end = 0; end < 2; end++) {
    Vec turn = lowest;
    double bound = cuts_meet(&look->cuts, end, from, to, &turn) ? bound_at(look, turn) : INFINITY;
    if (bound < least) {
      least = bound;
      lowest = turn;
    }
  }
  return lowest;
}

/* Where to look next between two looks. */
static Vec next_turn(const Slide *slide, const Look *left, const Look *right) {
  double tie = slide->search->tie;
  double lead[2] = {left->low.twice_area - bound_at(right, left->turn),
                    bound_at(left, right->turn) - right->low.twice_area};
  if (lead[0] > tie && lead[1] < -tie)
    return handover(slide, left, right, lead);
  return dip(slide, lead[0] > tie ? left : right, left->turn, right->turn);
}

/* Whether the angles from one turn to another could be brought up to the goal, left to right. The
 * stack holds the right ends of the stretches that are still open, the nearest on top. */
static bool decide(Slide *slide, Vec from, Vec to, const Look *start) {
  Look left = *start;
  look_and_keep(slide, &left, from);
  if (rules_out(slide, &left, from, to))
    return true;
  Look stack[DEEPEST];
  stack[0] = left;
  look_and_keep(slide, &stack[0], to);
  int looks =
      SPARE_LOOKS + slide->couple->polygons[0][0].count + slide->couple->polygons[0][1].count;
  for (int top = 0; top >= 0;) {
    const Look *right = &stack[top];
    if (!rules_out(slide, right, left.turn, right->turn) &&
        !rules_out(slide, &left, left.turn, right->turn)) {
      Vec middle = next_turn(slide, &left, right);
      if (!rules_out(slide, &left, left.turn, middle) ||
          !rules_out(slide, right, middle, right->turn)) {
        if (--looks == 0 || ++top == DEEPEST)
          return false;
        stack[top] = left;
        look_and_keep(slide, &stack[top], middle);
        continue;
      }
    }
    left = stack[top--];
  }
  return true;
}

/* ---- Maps ---- */

static Vec turn_between(Station a, Station b) { return vec_turn(a.tangent, b.tangent); }

/* Offers the record a look's packing, once its quadruple is made sure of. */
static void offer(const Slide *slide, const Look *look) {
  Search *search = slide->search;
  Touch touch = touch_at(slide, look->low.place, look->turn);
  if (!slide->real) {
    /* Out from the chord until the gap is kept: to the arc if B's corner allows that contact, and
     * else a little further, to the line that is the gap away from one of B's edges. */
    Station station = station_between(&slide->steps[0], look->low.place);
    touch.pins[0] =
        station_off(station, slide->couple->gap / vec_dot(station.tangent, touch.tangent));
  }
  Quadruple quadruple = look->quadruple;
  quadruple_settle(&quadruple, slide->couple, reach_of(slide->steps), &touch, search->blur);
  double area = inscribed_area(&quadruple, slide->couple, &touch);
  if (!search_improves(search, area))
    return;
  search->record.area = area;
  search->record.pose =
      (Pose){slide->couple->flip, touch.turn,
             vec_sub(touch.pins[0], vec_turn(vec_mirror(touch.pins[1]), touch.turn))};
}

typedef enum Verdict { DECIDED, DIPS, UNDECIDED } Verdict;

/* If the slide dips, *place is where. */
static Verdict decide_map(Search *search, const Couple *couple, const Step steps[2],
                          const Guess *guess, double *place) {
  Slide slide;
  slide_init(&slide, search, couple, steps);
  slide.rough_cuts = guess->rough ? ROUGH_CUTS : 0;
  Look start;
  start.quadruple = guess->quadruples[0];
  start.cuts = cut_by(&slide, &start.quadruple);
  if (memcmp(&start.quadruple, &guess->quadruples[1], sizeof start.quadruple) != 0)
    start.cuts = cuts_joined(start.cuts, cut_by(&slide, &guess->quadruples[1]));
  Vec from = turn_between(steps[0].start, steps[1].start);
  Vec to = turn_between(steps[0].end, steps[1].end);
  if (rules_out(&slide, &start, from, to)) {
    search->record.pruned++;
    return DECIDED;
  }
  bool decided = true;
  if (couple->unruled) {
    decided = decide(&slide, guess->backwards ? to : from, guess->backwards ? from : to, &start);
  } else {
    SpanCursor cursor = span_cursor(couple->angles, span_between(from, to));
    for (Span span; decided && span_cursor_next(&cursor, &span);)
      decided = decide(&slide, span.from.turn, span.to.turn, &start);
  }
  if (slide.dips) {
    offer(&slide, &slide.best);
    *place = slide.best.low.place;
    if (decided && slide.best.low.twice_area < 2 * search_goal(search))
      return slide.real ? UNDECIDED : DIPS;
  }
  return decided ? DECIDED : UNDECIDED;
}

LANES_VARIANTS(Verdict, decide_map,
               (Search * search, const Couple *couple, const Step steps[2], const Guess *guess,
                double *place),
               (search, couple, steps, guess, place))

/* Where a chord dips, its arc is cut in three, and the small part around the dip is searched first.
 * The new chords are closer to the arc. `dips` counts down. */
static void search_map(Search *search, const Couple *couple, const Step steps[2],
                       const Guess *guess, double bound, int *dips) {
  double place;
  Verdict verdict = LANES_CHOOSE(search->lanes, decide_map)(search, couple, steps, guess, &place);
  if (verdict == DECIDED)
    return;
  if (verdict == UNDECIDED || --*dips < 0) {
    Span span = span_between(turn_between(steps[0].start, steps[1].start),
                             turn_between(steps[0].end, steps[1].end));
    window_open(search, (Window){span, bound, couple->flip});
    return;
  }
  double from = clamp(place - CLOSER / 2, 0, 1 - CLOSER);
  double parts[3][2] = {{from, from + CLOSER}, {0, from}, {from + CLOSER, 1}};
  for (int i = 0; i < 3; i++) {
    Step closer[2] = {steps[0], steps[1]};
    closer[0].start = station_between(&steps[0], parts[i][0]);
    closer[0].end = station_between(&steps[0], parts[i][1]);
    if (parts[i][0] < parts[i][1])
      search_map(search, couple, closer, guess, bound, dips);
  }
}

void slide_search(Search *search, const Couple *couple, const Step steps[2], const Guess *guess,
                  double bound) {
  search_map(search, couple, steps, guess, bound, &(int){MOST_DIPS});
}
