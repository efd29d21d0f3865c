#include "repeat/run.h"

#include "geometry/tolerance.h"
#include "repeat/parallelogram.h"

enum {
  COIL_STARTS = 3,
  PLANE_STARTS = 12
}; /* guesses that are polished, for each copy in a cell */

enum { LAST_REGIONS = 16 };

#define COIL_SPACING 10.0 /* degrees between guesses */
#define PLANE_SPACING 3.0

/* The search aims a little within the tolerance, so that rounding cannot leave it just outside. */
#define TOLERANCE_SHARE 0.99

static bool is_searched(const RepeatRun *run, int kind, int up) {
  return run->kinds[kind].directions.count > 0 && (up == 0 || kind_up(kind) == up);
}

int repeat_best_kind(const RepeatRun *run, int up) {
  int best = -1;
  double least = INFINITY;
  for (int kind = 0; kind < PATTERN_KINDS; kind++)
    if (is_searched(run, kind, up) && run->kinds[kind].best.value < least) {
      least = run->kinds[kind].best.value * (1 - TOLERANCE_ROUNDER);
      best = kind;
    }
  return best;
}

static double best_value(const RepeatRun *run, int up) {
  int kind = repeat_best_kind(run, up);
  return kind < 0 ? INFINITY : run->kinds[kind].best.value;
}

static double kind_bound(const KindSearch *one) {
  return greater(one->bound, one->search ? pattern_search_bound(one->search) : 0);
}

double repeat_bound(const RepeatRun *run, int up) {
  double bound = best_value(run, up);
  for (int kind = 0; kind < PATTERN_KINDS; kind++) {
    const KindSearch *one = &run->kinds[kind];
    if (is_searched(run, kind, up))
      bound = lesser(bound, kind_bound(one));
  }
  return bound;
}

bool repeat_report(RepeatRun *run) {
  double area = run->blank.unit * run->blank.unit;
  run->ticker.progress = (hp_progress){.hull_area = best_value(run, 0) * area,
                                       .lower_bound = repeat_bound(run, 0) * area};
  return ticker_allows(&run->ticker);
}

/* On a coil, the part and half of its gap take what they would in the plane, but for the strip by
 * which half the gap may stand over each edge. */
static double floor_of(const PatternFamily *family) {
  double narrowest = box_span(family->box).y + 2 * family->margin;
  double over = family->coil ? greater(family->gap - 2 * family->margin, 0) : 0;
  return family->floor * narrowest / (narrowest + over);
}

/* Plain rows, which any search can fall back on. */
static void start_with_boxes(RepeatRun *run, int kind) {
  KindSearch *one = &run->kinds[kind];
  PatternFamily family = repeat_family(run, kind);
  one->bound = floor_of(&family);
  one->best.value = INFINITY;
  if (!directions_best_box(&family, &one->directions, &one->best.lattice, &(double){0})) {
    one->bound = INFINITY;
    return;
  }
  one->best.value = lattice_value(&family, &one->best.lattice);
  const hp_angle_range *range =
      directions_find(&one->directions, turn_to_degrees(one->best.lattice.u));
  one->best.directions = family.coil && range ? *range : ANY_DIRECTION;
}

static void offer(KindSearch *one, PatternGuess guess) {
  if (guess.value < one->best.value * (1 - TOLERANCE_TIE))
    one->best = guess;
}

static bool solve_convex(RepeatRun *run, KindSearch *one) {
  PatternGuess guess = {.directions = ANY_DIRECTION};
  if (!parallelogram_solve(&one->start.family, &run->ticker, &guess.lattice, &one->bound))
    return false;
  Polisher *polisher = &one->start.polishers[run->blank.detail_count - 1];
  guess.value = polish(polisher, &guess.lattice, ANY_DIRECTION, 1e-4, TOLERANCE_PROGRAM);
  offer(one, guess);
  return true;
}

static void find_good(RepeatRun *run, KindSearch *one) {
  Multistart *start = &one->start;
  bool coil = start->family.coil;
  if (!coil)
    multistart_guess(start, ANY_DIRECTION, PLANE_SPACING, &run->random);
  for (size_t i = 0; coil && i < one->directions.count; i++)
    multistart_guess(start, one->directions.items[i], COIL_SPACING, &run->random);
  size_t starts = coil ? COIL_STARTS : PLANE_STARTS;
  multistart_polish(start, starts * (size_t)family_up(&start->family));
  if (start->found.count == 0)
    return;
  multistart_refine(start, &start->found.items[0], DETAIL_FINE);
  offer(one, start->found.items[0]);
}

static bool is_proved(const RepeatRun *run, int kind, double tolerance) {
  return kind_bound(&run->kinds[kind]) * (1 + TOLERANCE_SHARE * tolerance) >=
         best_value(run, kind_up(kind));
}

static bool is_exact(const RepeatRun *run) { return run->blank.convex && !run->family.coil; }

static bool has_effort_left(const RepeatRun *run) {
  uint64_t spent = run->regions;
  for (int kind = 0; kind < PATTERN_KINDS; kind++)
    spent += run->kinds[kind].search ? pattern_search_extra_work(run->kinds[kind].search) : 0;
  return spent < run->most_regions;
}

/* Bounds one more region of a kind. Returns whether it had one. */
static bool advance(RepeatRun *run, int kind, bool *failed) {
  KindSearch *one = &run->kinds[kind];
  if (!is_searched(run, kind, 0) || is_proved(run, kind, TOLERANCE_OPTIMAL) || is_exact(run) ||
      (one->search && pattern_search_finished(one->search)))
    return false;
  /* A few regions past the tolerance are often all that an exact proof still needs. */
  if (!one->last_region && is_proved(run, kind, run->tolerance))
    one->last_region = one->regions + one->regions / 16 + LAST_REGIONS;
  if (one->last_region && one->regions >= one->last_region)
    return false;
  one->regions++;
  double value = best_value(run, kind_up(kind));
  if (!one->search)
    one->search = pattern_search_create(&one->start, &run->like, &one->directions,
                                        TOLERANCE_SHARE * run->tolerance, value);
  *failed = !one->search || !pattern_search_step(one->search, value, &one->best);
  run->regions++;
  return true;
}

bool repeat_search(RepeatRun *run, double seconds) {
  for (int kind = 0; kind < PATTERN_KINDS; kind++)
    if (is_searched(run, kind, 0))
      start_with_boxes(run, kind);
  for (int kind = 0; kind < PATTERN_KINDS; kind++) {
    KindSearch *one = &run->kinds[kind];
    PatternFamily family = repeat_family(run, kind);
    if (!is_searched(run, kind, 0))
      continue;
    if (!multistart_init(&one->start, &run->blank, &family, &run->ticker))
      return false;
    if (!repeat_report(run) || is_proved(run, kind, TOLERANCE_OPTIMAL))
      continue;
    if (!is_exact(run))
      find_good(run, one);
    else if (!solve_convex(run, one))
      return false;
    if (multistart_failed(&one->start))
      return false;
  }
  bool failed = false;
  for (bool busy = true;
       busy && !failed && clock_seconds() - run->ticker.deadline.start < seconds;) {
    busy = false;
    for (int kind = 0; kind < PATTERN_KINDS && !failed; kind++)
      busy |= has_effort_left(run) && repeat_report(run) && advance(run, kind, &failed);
  }
  return !failed;
}

void repeat_free(RepeatRun *run) {
  for (int kind = 0; kind < PATTERN_KINDS; kind++) {
    pattern_search_free(run->kinds[kind].search);
    multistart_free(&run->kinds[kind].start);
    free(run->kinds[kind].directions.items);
  }
  covered_space_free(&run->like);
  blank_free(&run->blank);
}
