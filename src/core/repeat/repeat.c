/* hp_repeat: checks what is asked, runs the searches, and gives their answers the caller's units.
 */
#include "base/error.h"
#include "base/options.h"
#include "geometry/tolerance.h"
#include "pair/pair.h"
#include "pair/part.h"
#include "repeat/curve.h"

#include <assert.h>

#define DEFAULT_SECONDS 10.0
#define REGIONS_PER_EFFORT 20000.0
#define CURVE_SHARE 0.15 /* of the time limit, which the search leaves for the curve */

/* What hp_repeat allocates. */
typedef struct OwnedRepetition {
  hp_repetition repetition;
  hp_best_pattern ups[2];
  hp_angle_sample curve[CURVE_ROOM];
} OwnedRepetition;

const char *hp_pattern_kind_name(hp_pattern_kind kind) {
  switch (kind) {
  case HP_PATTERN_ONE_UP:
    return "one_up";
  case HP_PATTERN_HALF_TURN:
    return "half_turn";
  case HP_PATTERN_MIRROR_ALONG:
    return "mirror_along";
  case HP_PATTERN_MIRROR_ACROSS:
    return "mirror_across";
  }
  return "unknown";
}

static hp_status repeat_options_adopt(const hp_repeat_options *given, hp_repeat_options *options,
                                      hp_error *error) {
  *options = (hp_repeat_options)HP_REPEAT_OPTIONS_INIT;
  if (!struct_adopt(options, sizeof *options, given))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "start hp_repeat_options from this version's HP_REPEAT_OPTIONS_INIT");
  if (options->up < 0 || options->up > 2)
    return FAIL(error, HP_ERROR_ARGUMENT, "a pattern is one up or two up: give 1 or 2");
  if (!(options->margin >= 0 && options->margin <= HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the margin must be a distance of 0 or more, such as 2.5");
  if (!(options->max_width >= 0))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the coil's greatest width must be a distance, such as 120");
  if (!(options->effort >= 0 && isfinite(options->effort)))
    return FAIL(error, HP_ERROR_ARGUMENT, "the effort must be a number above 0, such as 5");
  return HP_OK;
}

/* Prepares the part, and finds the directions of each kind that is asked for and allowed. */
static hp_status run_prepare(RepeatRun *run, const hp_part *part, const hp_options *options,
                             const hp_repeat_options *asked, BlankDetail finest, hp_error *error) {
  run->rules = &part->info.rules;
  TRY(blank_init(&run->blank, &part->body->shape, options->convex, options->gap, finest, error));
  run->family = run->blank.family;
  run->family.coil = asked->coil;
  if (asked->coil) {
    run->family.margin = asked->margin / run->blank.unit;
    run->family.max_width = asked->max_width > 0 ? asked->max_width / run->blank.unit : INFINITY;
  }
  size_t ranges = 0;
  for (int kind = 0; kind < (asked->coil ? PATTERN_KINDS : 2); kind++) {
    RangeList *directions = &run->kinds[kind].directions;
    if ((asked->up == 0 || asked->up == kind_up(kind)) &&
        !directions_allowed(run->rules, repeat_family(run, kind).kind, directions))
      return FAIL_MEMORY(error);
    ranges += directions->count;
  }
  if (ranges == 0)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "two up needs the part and its half turn%s, which its angles do not allow; "
                "allow both, as in 0,180, or repeat it one up",
                asked->coil && run->rules->mirror ? " or its mirror image" : "");
  return HP_OK;
}

/* The best plain rows of any kind that is searched, one up. False if the coil is too narrow. */
static bool best_boxes(const RepeatRun *run, Lattice *lattice, double *least_width) {
  double least = INFINITY;
  *least_width = INFINITY;
  for (int kind = 0; kind < PATTERN_KINDS; kind++) {
    Lattice boxes;
    double width;
    if (directions_best_box(&run->family, &run->kinds[kind].directions, &boxes, &width) &&
        lattice_value(&run->family, &boxes) < least) {
      least = lattice_value(&run->family, &boxes);
      *lattice = boxes;
    }
    *least_width = lesser(*least_width, width * run->blank.unit);
  }
  return least < INFINITY;
}

/* A pattern of the plane is turned to lay u along x if the rules allow that. */
static hp_pattern make_pattern(const RepeatRun *run, int kind, Lattice lattice) {
  PatternFamily family = repeat_family(run, kind);
  const RangeList *directions = &run->kinds[kind].directions;
  lattice_reduce(&family, &lattice, family.coil);
  double degrees = turn_to_degrees(lattice.u);
  if (!family.coil && !directions_find(directions, degrees))
    degrees = directions->items[0].from;
  return pattern_from_lattice(&run->blank, &family, run->rules, &lattice, degrees,
                              run->blank.shape->origin);
}

static hp_best_pattern make_best(const RepeatRun *run, int up) {
  int kind = repeat_best_kind(run, up);
  hp_best_pattern best = {.pattern = make_pattern(run, kind, run->kinds[kind].best.lattice)};
  for (kind = 0; kind < PATTERN_KINDS; kind++)
    if (run->kinds[kind].directions.count > 0 && (up == 0 || kind_up(kind) == up))
      best.kinds |= 1U << kind;
  double bound = repeat_bound(run, up) * run->blank.unit * run->blank.unit;
  assert(best.pattern.value > 0 && bound >= 0);
  best.lower_bound = lesser(bound, best.pattern.value);
  best.proof = proof_of(best.pattern.value, best.lower_bound, run->tolerance);
  return best;
}

static hp_status solve(RepeatRun *run, const hp_options *options, const hp_repeat_options *asked,
                       OwnedRepetition *owned, hp_error *error) {
  hp_repetition *result = &owned->repetition;
  Lattice boxes;
  double least_width;
  if (!best_boxes(run, &boxes, &least_width))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the part is too wide for a coil of %.10g; with its margins it needs %.10g",
                asked->max_width, least_width * (1 + 5e-10));
  result->boxes = pattern_from_lattice(&run->blank, &run->family, run->rules, &boxes,
                                       turn_to_degrees(boxes.u), run->blank.shape->origin);
  run->tolerance = options->tolerance > 0 ? greater(options->tolerance, TOLERANCE_OPTIMAL)
                   : run->blank.convex && !asked->coil ? TOLERANCE_OPTIMAL
                                                       : TOLERANCE_CONCAVE;
  run->random = (Random){asked->seed ? asked->seed : 1};
  run->most_regions = (uint64_t)lesser(
      asked->effort > 0 ? ceil(asked->effort * REGIONS_PER_EFFORT) : INFINITY, 0x1p63);

  bool curve = asked->coil && asked->curve;
  if (!repeat_search(run, run->ticker.deadline.time_limit * (curve ? 1 - CURVE_SHARE : 1)))
    return FAIL_MEMORY(error);
  if (curve) {
    result->curve = owned->curve;
    if ((result->curve_count = curve_sample(run, owned->curve)) == SIZE_MAX)
      return FAIL_MEMORY(error);
  }
  result->best = make_best(run, 0);
  for (int up = 1; up <= 2; up++)
    if (repeat_best_kind(run, up) >= 0) {
      owned->ups[up - 1] = make_best(run, up);
      *(up == 1 ? &result->one_up : &result->two_up) = &owned->ups[up - 1];
    }
  result->regions = run->regions;
  return HP_OK;
}

hp_status hp_repeat(const hp_part *part, const hp_options *options,
                    const hp_repeat_options *repeat_options, hp_repetition **repetition,
                    hp_error *error) {
  if (!part || !repetition)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_repeat needs a part and a place for the result");
  *repetition = NULL;
  hp_options adopted;
  hp_repeat_options asked;
  TRY(options_adopt(options, &adopted, error));
  TRY(repeat_options_adopt(repeat_options, &asked, error));
  if (!asked.coil && (asked.margin > 0 || asked.max_width > 0))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "a margin or a greatest width needs a coil: the plane has no edge");
  OwnedRepetition *owned = calloc(1, sizeof *owned);
  if (!owned)
    return FAIL_MEMORY(error);
  RepeatRun run = {0};
  double seconds = adopted.time_limit > 0 ? adopted.time_limit
                   : asked.effort > 0     ? INFINITY
                                          : DEFAULT_SECONDS;
  deadline_start(&run.ticker.deadline, seconds, adopted.progress, adopted.user);
  hp_status status = run_prepare(&run, part, &adopted, &asked, DETAIL_FINE, error);
  if (status == HP_OK)
    status = solve(&run, &adopted, &asked, owned, error);
  repeat_free(&run);
  if (status == HP_OK)
    *repetition = &owned->repetition;
  else
    free(owned);
  return status;
}

void hp_repetition_free(hp_repetition *repetition) { free(repetition); }

hp_status hp_coil_least_width(const hp_part *part, const hp_repeat_options *repeat_options,
                              double *width, hp_error *error) {
  if (!part || !width)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_coil_least_width needs a part and a place for the width");
  hp_repeat_options asked;
  TRY(repeat_options_adopt(repeat_options, &asked, error));
  asked.coil = true;
  RepeatRun run = {0};
  hp_options hull = HP_OPTIONS_INIT;
  hull.convex = true;
  hp_status status = run_prepare(&run, part, &hull, &asked, DETAIL_COARSE, error);
  if (status == HP_OK)
    best_boxes(&run, &(Lattice){0}, width);
  repeat_free(&run);
  return status;
}
