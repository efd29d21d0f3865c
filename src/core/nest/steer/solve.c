#include "nest/steer/solve.h"

#include "geometry/tolerance.h"
#include "nest/steer/consolidate.h"

/* Shares of the budget. */
#define STARTS_SHARE 0.25     /* after this, no more first answers are tried */
#define LOOSE_TRIAL_SHARE 0.1 /* to see how far a loose layout gets beside a pattern */

/* How much a loose layout may still gain on a pattern after that trial. */
#define LOOSE_PROMISE 0.02

static const GreedyStyle FIRST_STYLE = {.mixed = true, .pattern_utilization = INFINITY};

static const GreedyStyle OTHER_STYLES[] = {
    {.mixed = true, .pattern_utilization = 0},
    {.mixed = true, .pattern_utilization = 0.78},
    {.mixed = true, .pattern_utilization = 0.87},
    {.mixed = false, .pattern_utilization = INFINITY},
};

static int kinds_for_patterns(const Greedy *greedy) {
  int count = 0;
  for (int kind = 0; kind < greedy->filler.nesting->kind_count; kind++)
    count += cropper_suits(&greedy->cropper, kind);
  return count;
}

/* Whether a style could give a layout that the ones before it did not. On a roll, a mixed start is
 * the better one to search from, even when it is the longer. */
static bool is_worth_trying(const Greedy *greedy, GreedyStyle style) {
  const Nesting *nesting = greedy->filler.nesting;
  if (!style.mixed)
    return nesting->kind_count > 1 && nesting->measure != HP_MEASURE_LENGTH;
  return kinds_for_patterns(greedy) > 0 &&
         (style.pattern_utilization == 0 || nesting->kind_count > 1);
}

static void try_other_styles(NestRun *run, Greedy *greedy) {
  Layout layout = {0};
  for (size_t i = 0; i < COUNT_OF(OTHER_STYLES) && run_spent(run) < STARTS_SHARE; i++) {
    layout_truncate(&layout, 0);
    if (is_worth_trying(greedy, OTHER_STYLES[i]) &&
        run_fill(run, greedy, &layout, OTHER_STYLES[i]) && run_check_and_offer(run, &layout, 0))
      greedy->style = OTHER_STYLES[i];
  }
  layout_free(&layout);
}

static SheetRange all_of(Layout *layout) { return (SheetRange){layout, 0, layout->sheets.count}; }

/* A loose layout starts far longer than a pattern, and gains far more. So it gets a trial. */
static void solve_roll(NestRun *run, const Greedy *greedy, Layout *loose) {
  if (isinf(greedy->style.pattern_utilization)) {
    shorten(run, all_of(loose), DETAIL_COARSE, 1);
    return;
  }
  Layout patterned = {0};
  run->failed |= !layout_assign(&patterned, &run->best);
  windows_compact(run, all_of(&patterned), 1); /* which bends a pattern to its stock */
  double to_beat = run->cost.value * (1 + LOOSE_PROMISE);
  shorten_roughly(run, all_of(loose), run_spent(run) + LOOSE_TRIAL_SHARE);
  if (layout_cost(loose, run->nesting).value < to_beat)
    shorten(run, all_of(loose), DETAIL_COARSE, 1);
  else
    shorten(run, all_of(&patterned), DETAIL_FINE, 1);
  layout_free(&patterned);
}

/* Adds the copies that a layout lacks to its own sheets, as far as they go. */
static void top_up(Greedy *greedy, Layout *layout) {
  layout_demand(layout, greedy->filler.nesting, greedy->demand);
  for (size_t i = 0; i < layout->sheets.count && greedy_has_demand(greedy); i++)
    greedy_top_up(greedy, &layout->sheets.items[i], greedy->demand);
}

static bool complete_and_offer(NestRun *run, Greedy *greedy, Layout *layout) {
  if (!greedy->filler.failed)
    top_up(greedy, layout);
  run->failed |= !greedy_complete(greedy, layout, FIRST_STYLE, NULL);
  return run_check_and_offer(run, layout, 0);
}

/* The fill may leave a contact that the check takes for a collision, as with a wall that is thinner
 * than the erosion. Then it is done again, with the copies a hair further apart. */
static bool offer_first_layout(NestRun *run, Greedy *greedy, Layout *layout) {
  Layout start = {0};
  run->failed |= !layout_assign(&start, layout);
  bool offered = complete_and_offer(run, greedy, layout);
  if (!offered && !run->failed && !(run->failed = !layout_assign(layout, &start))) {
    Nesting wider = *run->nesting;
    wider.gap += TOLERANCE_ARENA;
    Greedy again;
    greedy_init(&again, &wider, run->deadline);
    offered = complete_and_offer(run, &again, layout);
    greedy_free(&again);
  }
  layout_free(&start);
  return offered;
}

void solve_nesting(NestRun *run, Greedy *greedy, Layout *layout) {
  bool afresh = layout->sheets.count == 0;
  greedy->style = FIRST_STYLE;
  if (!offer_first_layout(run, greedy, layout))
    return;
  deadline_report(run->deadline, (hp_progress){0});
  if (afresh)
    try_other_styles(run, greedy);
  if (run->nesting->measure == HP_MEASURE_LENGTH)
    solve_roll(run, greedy, layout);
  else
    consolidate(run, greedy);
}
