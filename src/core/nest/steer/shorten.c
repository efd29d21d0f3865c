#include "nest/steer/shorten.h"

#include "nest/steer/whole.h"

#define FIRST_SEARCH_SHARE 0.85

static const ShrinkStyle EXPLORING = {
    .first_step = 0.01, .least_step = 0.003, .patience = 400, .explores = true};
static const ShrinkStyle FINISHING = {.least_step = 0.0002, .patience = 150};

static void search(NestRun *run, SheetRange sheets, Detail detail, const ShrinkStyle *style,
                   double until) {
  if (sheets.end - sheets.first == 1 &&
      !sheet_is_large(&sheets.layout->sheets.items[sheets.first])) {
    whole_shrink(run, sheets.layout, sheets.first, detail, style, until);
    return;
  }
  for (double step = style->first_step; windows_shrink(run, sheets, detail, &step, until);)
    run_offer(run, sheets.layout);
}

void shorten_roughly(NestRun *run, SheetRange sheets, double until) {
  search(run, sheets, DETAIL_COARSE, &EXPLORING, until);
}

void shorten(NestRun *run, SheetRange sheets, Detail first_detail, double until) {
  double from = run_spent(run);
  if (from >= until)
    return;
  search(run, sheets, first_detail, &EXPLORING, from + (until - from) * FIRST_SEARCH_SHARE);
  double before = run_spent(run);
  windows_compact(run, sheets, until);
  double reserve =
      1.25 * (run_spent(run) - before) + 0.01 * (until - from); /* for the last compaction */
  search(run, sheets, DETAIL_FINE, &FINISHING, until - reserve);
  windows_compact(run, sheets, until);
}
