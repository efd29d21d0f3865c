/* At one angle, the area along a slide is the greatest of some lines, one for each quadruple. Its
 * minimum is where a falling line crosses a rising one, on an extreme curve. Those two quadruples
 * bound the area at every other angle too, and exactly so up to the next event. So a map is decided
 * by looking at a few angles: its two ends, then wherever the bounds from the two sides cross. */
#include "convex/slide.h"

#include "convex/window.h"
#include "geometry/arc.h"

/* A look goes no further once it is this share above the record. It only tunes the speed. */
#define PLENTY 1e-5

/* The effort after which a map is left to the sweep. */
enum { MOST_LOOKS = 128, DEEPEST = 40, MOST_HALVINGS = 3, MOST_CUTS = 16, MOST_SECANTS = 8 };

typedef struct Slide {
  Search *search;
  const Couple *couple;
  const Step *steps;
  Reach reach;
  Vec pins[2][2]; /* pins[end][part] */
  bool real;      /* not the chord of a gap's arc: the packings along it are allowed */
} Slide;

/* Twice the area that one quadruple encloses, at each end of the slide. */
typedef struct Cut {
  Wave ends[2];
} Cut;

/* What was learnt at one angle. */
typedef struct Look {
  Vec turn;
  Cut cuts[2]; /* the one that falls along the slide, and the one that rises */
  Quadruple quadruple;
  double twice_area; /* the least that the cuts allow */
  double place;      /* how far along the slide the quadruple was found */
} Look;

static Cut cut_by(const Slide *slide, const Quadruple *quadruple) {
  Inscribed inscribed = inscribed_by(quadruple, slide->couple);
  Cut cut = {
      {inscribed_wave(&inscribed, slide->pins[0]), inscribed_wave(&inscribed, slide->pins[1])}};
  if (!slide->real) {
    /* An arc lies beyond its chord, which only costs area if parting the two would. */
    const Step *steps = slide->steps;
    double slope = inscribed_slope(&inscribed, 0, steps[0].start.tangent, steps[0].end.tangent) +
                   inscribed_slope(&inscribed, 1, steps[1].start.tangent, steps[1].end.tangent);
    for (int end = 0; end < 2; end++)
      cut.ends[end].level += slide->couple->gap * lesser(slope, 0);
  }
  return cut;
}

static double rise_of(const Cut *cut, Vec turn) {
  return wave_at(cut->ends[1], turn) - wave_at(cut->ends[0], turn);
}

/* The least, along the slide, of the greater of two cuts; and in *place, where it is. */
static double lowest_point(const Cut cuts[2], Vec turn, double *place) {
  double a0 = wave_at(cuts[0].ends[0], turn);
  double a1 = wave_at(cuts[0].ends[1], turn);
  double b0 = wave_at(cuts[1].ends[0], turn);
  double b1 = wave_at(cuts[1].ends[1], turn);
  double start = greater(a0, b0);
  double end = greater(a1, b1);
  double lowest = lesser(start, end);
  *place = end < start;
  if ((a0 > b0) != (a1 > b1)) {
    double t = (a0 - b0) / ((a0 - b0) - (a1 - b1));
    double crossing = a0 + t * (a1 - a0);
    if (crossing < lowest) {
      *place = t;
      lowest = crossing;
    }
  }
  return lowest;
}

/* Offers the record an allowed packing. Its quadruple is made sure of first. */
static void offer(const Slide *slide, const Vec pins[2], Vec turn, Quadruple *quadruple) {
  Search *search = slide->search;
  quadruple_settle(quadruple, slide->couple, slide->reach, pins, turn, search->blur);
  Inscribed inscribed = inscribed_by(quadruple, slide->couple);
  double area = wave_at(inscribed_wave(&inscribed, pins), turn) / 2;
  if (!search_improves(search, area))
    return;
  search->record.area = area;
  search->record.pose =
      (Pose){slide->couple->flip, turn, vec_sub(pins[0], vec_turn(vec_mirror(pins[1]), turn))};
}

static void pins_at(const Slide *slide, double place, Vec pins[2]) {
  for (int part = 0; part < 2; part++)
    pins[part] = vec_lerp(slide->pins[0][part], slide->pins[1][part], place);
}

/* Finds the minimum along the slide by cutting planes, starting from the cuts that `look` has. */
static void look_at(const Slide *slide, Look *look, Vec turn) {
  slide->search->record.visited++;
  look->turn = turn;
  if (rise_of(&look->cuts[0], turn) > rise_of(&look->cuts[1], turn)) {
    Cut rising = look->cuts[0];
    look->cuts[0] = look->cuts[1];
    look->cuts[1] = rising;
  }
  double tie = slide->search->tie;
  double plenty = 2 * slide->search->record.area * (1 + PLENTY);
  double place;
  look->twice_area = lowest_point(look->cuts, turn, &place);
  for (int round = 0; round < MOST_CUTS && look->twice_area < plenty; round++) {
    Vec pins[2];
    look->place = place;
    pins_at(slide, place, pins);
    quadruple_settle(&look->quadruple, slide->couple, slide->reach, pins, turn,
                     slide->search->blur);
    Cut cut = cut_by(slide, &look->quadruple);
    double rise = rise_of(&cut, turn);
    double found = wave_at(cut.ends[0], turn) + place * rise;
    if (found <= look->twice_area + tie / 2)
      return;
    look->cuts[rise > 0] = cut;
    look->twice_area = lowest_point(look->cuts, turn, &place);
    if (found <= look->twice_area + tie / 2)
      return;
  }
}

static Quadratic excess_along(const Arc *arc, Wave wave, double goal) {
  return arc->weight * (wave.level - goal) + (arc->x * wave.swing.y - arc->y * wave.swing.x);
}

/* Whether the look's cuts keep the area at or above the goal, all along the slide and the arc. One
 * cut does so if it is above at both ends. Two do if each is above at its own end, and the places
 * where they go below overlap: which is the sign of a determinant. */
static bool rules_out(const Slide *slide, const Look *look, Vec from, Vec to) {
  Arc arc = arc_between(from, to);
  double goal = 2 * search_goal(slide->search);
  Quadratic a0 = excess_along(&arc, look->cuts[0].ends[0], goal);
  Quadratic a1 = excess_along(&arc, look->cuts[0].ends[1], goal);
  Quadratic b0 = excess_along(&arc, look->cuts[1].ends[0], goal);
  Quadratic b1 = excess_along(&arc, look->cuts[1].ends[1], goal);
  Quartic determinant = quartic_from_products(a0, b1, -a1, b0);
  return quadratic_is_positive(lanes_lesser(a0, a1)) | quadratic_is_positive(lanes_lesser(b0, b1)) |
         (quadratic_is_positive(lanes_lesser(a0, b1)) & quartic_is_positive(&determinant));
}

static double bound_at(const Look *look, Vec turn) {
  double place;
  return lowest_point(look->cuts, turn, &place);
}

/* Where to look next between two looks: where the bound of one gives way to that of the other. If
 * that could be a record, it is an event, and the secant method finds it to the last digit. If not,
 * any angle will do that is well away from both ends. */
static Vec next_turn(const Slide *slide, const Look *left, const Look *right) {
  double tie = slide->search->tie;
  double t[2] = {0, 1};
  double lead[2] = {left->twice_area - bound_at(right, left->turn),
                    bound_at(left, right->turn) - right->twice_area};
  double share = 0.5;
  for (int round = 0; round < MOST_SECANTS && (round > 0 || (lead[0] > tie && lead[1] < -tie));
       round++) {
    double next = t[1] - lead[1] * (t[1] - t[0]) / (lead[1] - lead[0]);
    if (!(next > 0 && next < 1))
      break;
    share = next;
    Vec turn = vec_unit(vec_lerp(left->turn, right->turn, share));
    double from_left = bound_at(left, turn);
    double from_right = bound_at(right, turn);
    if (lesser(from_left, from_right) > 2 * slide->search->record.area + tie)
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

static Vec off_the_boundary(Station station, double gap) {
  return vec_sub(station.point, vec_scale(vec_left(station.tangent), gap));
}

/* Moves A's pin from the chord out to the arc. False if B's corner does not allow that contact. */
static bool move_to_arc(const Slide *slide, const Look *look, Vec pins[2]) {
  const Step *steps = slide->steps;
  Vec tangent = vec_unit(vec_lerp(steps[0].start.tangent, steps[0].end.tangent, look->place));
  Vec of_b = vec_unturn(look->turn, tangent);
  pins[0] = off_the_boundary((Station){steps[0].start.point, tangent}, slide->couple->gap);
  return vec_cross(steps[1].start.tangent, of_b) >= 0 && vec_cross(of_b, steps[1].end.tangent) >= 0;
}

/* Looks at an angle, and offers what it finds. False if the look is below the goal all the same, as
 * the chord of an arc can be. */
static bool look_clears(const Slide *slide, Look *look, Vec turn) {
  look_at(slide, look, turn);
  if (search_improves(slide->search, look->twice_area / 2)) {
    Vec pins[2];
    pins_at(slide, look->place, pins);
    if (slide->real || move_to_arc(slide, look, pins))
      offer(slide, pins, turn, &look->quadruple);
  }
  return look->twice_area >= 2 * search_goal(slide->search);
}

/* Whether the angles from one turn to another could be decided, left to right. The stack holds the
 * right ends of the stretches that are still open, the nearest on top. */
static bool decide(const Slide *slide, Vec from, Vec to, const Look *guess) {
  Look left = *guess;
  if (!look_clears(slide, &left, from))
    return false;
  if (rules_out(slide, &left, from, to))
    return true;
  Look stack[DEEPEST];
  stack[0] = left;
  if (!look_clears(slide, &stack[0], to))
    return false;
  for (int top = 0, looks = 2; top >= 0;) {
    const Look *right = &stack[top];
    if (!rules_out(slide, right, left.turn, right->turn) &&
        !rules_out(slide, &left, left.turn, right->turn)) {
      Vec middle = next_turn(slide, &left, right);
      if (!rules_out(slide, &left, left.turn, middle) ||
          !rules_out(slide, right, middle, right->turn)) {
        if (++looks > MOST_LOOKS || ++top == DEEPEST)
          return false;
        stack[top] = left;
        if (!look_clears(slide, &stack[top], middle))
          return false;
        continue;
      }
    }
    left = stack[top--];
  }
  return true;
}

static Vec turn_between(Station a, Station b) { return vec_turn(a.tangent, b.tangent); }

static bool decide_map(Search *search, const Couple *couple, const Step steps[2],
                       Quadruple *quadruple) {
  Slide slide = {.search = search,
                 .couple = couple,
                 .steps = steps,
                 .reach = {{steps[0].first, steps[1].first}, {steps[0].last, steps[1].last}},
                 .real = steps[0].first < steps[0].last || steps[1].first < steps[1].last};
  /* The gap goes to the part with the edge. Between two vertices, it is the chord of A's arc. */
  int owner = steps[1].first < steps[1].last;
  slide.pins[0][owner] = off_the_boundary(steps[owner].start, slide.couple->gap);
  slide.pins[1][owner] = off_the_boundary(steps[owner].end, slide.couple->gap);
  slide.pins[0][!owner] = slide.pins[1][!owner] = steps[!owner].start.point;

  Look guess;
  guess.quadruple = *quadruple;
  guess.place = 0;
  guess.cuts[0] = guess.cuts[1] = cut_by(&slide, quadruple);
  Vec from = turn_between(steps[0].start, steps[1].start);
  Vec to = turn_between(steps[0].end, steps[1].end);
  if (rules_out(&slide, &guess, from, to)) {
    search->record.pruned++;
    return true;
  }
  if (couple->unruled)
    return decide(&slide, from, to, &guess);
  SpanCursor cursor = span_cursor(couple->angles, span_between(from, to));
  for (Span span; span_cursor_next(&cursor, &span);)
    if (!decide(&slide, span.from.turn, span.to.turn, &guess))
      return false;
  return true;
}

LANES_TWICE(bool, decide_map,
            (Search * search, const Couple *couple, const Step steps[2], Quadruple *quadruple),
            (search, couple, steps, quadruple))

static Step half_of(const Step *step, bool second) {
  Step half = *step;
  *(second ? &half.start : &half.end) =
      (Station){vec_lerp(step->start.point, step->end.point, 0.5),
                vec_unit(vec_add(step->start.tangent, step->end.tangent))};
  return half;
}

/* A map that stays undecided is quartered a few times, which brings a chord closer to its arc. */
static void search_map(Search *search, const Couple *couple, const Step steps[2],
                       Quadruple *quadruple, double bound, int halvings) {
  if (LANES_CHOOSE(search->wide, decide_map)(search, couple, steps, quadruple))
    return;
  if (halvings == MOST_HALVINGS) {
    Span span = span_between(turn_between(steps[0].start, steps[1].start),
                             turn_between(steps[0].end, steps[1].end));
    window_open(search, (Window){span, bound, couple->flip});
    return;
  }
  for (int quarter = 0; quarter < 4; quarter++) {
    Step halves[2] = {half_of(&steps[0], quarter & 1), half_of(&steps[1], quarter & 2)};
    search_map(search, couple, halves, quadruple, bound, halvings + 1);
  }
}

void slide_search(Search *search, const Couple *couple, const Step steps[2], Quadruple quadruple,
                  double bound) {
  search_map(search, couple, steps, &quadruple, bound, 0);
}
