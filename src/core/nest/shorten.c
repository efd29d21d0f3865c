#include "nest/shorten.h"

#include "nest/bound.h"
#include "nest/tune.h"

#include <stdio.h>

#define FIRST_STEP 0.01

bool sheet_is_large(const Sheet *sheet) { return sheet->copies.count > (size_t)TUNE(LARGE, 160); }

double window_length(const Nesting *nesting, const Sheet *sheet) {
  double longest = 0;
  for (size_t i = 0; i < sheet->copies.count; i += 1 + sheet->copies.count / 256)
    longest = greater(longest, box_span(copy_box(nesting, &sheet->copies.items[i])).x);
  return greater(sheet_length(sheet, nesting) * TUNE(WINDOW, 100) / (double)sheet->copies.count,
                 TUNE(WINLEN, 3.5) * (longest + nesting->gap));
}

/* What the workers do with their windows in one stage. */
typedef struct ShortenStage {
  NestRun *run;
  Detail detail;
  ShrinkStyle style;
  double step;
  int compaction_steps; /* if positive, they compact and do not search */
  uint64_t work;
} ShortenStage;

static void settle_best(NestWorker *worker, const Nesting *nesting) {
  arena_unload(&worker->shrinker.arena, &worker->shrinker.best, &worker->window);
  worker->succeeded = false;
  if (compact_settle(&worker->compactor, nesting, &worker->window))
    worker_check(worker, nesting);
  if (TUNE(LOG, 0) && !worker->succeeded)
    fprintf(stderr, "settle failed\n");
}

/* ---- Sweeps ---- */

static void shorten_window(void *context, size_t task, int thread) {
  (void)thread;
  const ShortenStage *stage = context;
  const Nesting *nesting = stage->run->nesting;
  NestWorker *worker = &stage->run->workers[task];
  worker->succeeded = false;
  if (stage->compaction_steps > 0) {
    if (compact_fully(&worker->compactor, nesting, &worker->window, stage->compaction_steps,
                      stage->run->deadline))
      worker_check(worker, nesting);
    if (TUNE(LOG, 0) && !worker->succeeded)
      fprintf(stderr, "compaction failed\n");
    return;
  }
  shrinker_load(&worker->shrinker, nesting, &worker->window, stage->detail, stage->step);
  shrinker_run(&worker->shrinker, &stage->style, stage->work);
  if (worker->shrinker.improved && !worker->shrinker.arena.failed)
    settle_best(worker, nesting);
}

/* Where a sweep has got to. */
typedef struct SweepCursor {
  SheetRange left; /* it is on the last of these */
  double to;       /* the end of its next window; NAN before it has started on the sheet */
  double length;
} SweepCursor;

/* Cuts the next window that can be shortened. False at the end of the sweep. */
static bool cut_next(NestRun *run, SweepCursor *cursor, bool small_too, NestWorker *worker) {
  const Nesting *nesting = run->nesting;
  while (cursor->left.end > cursor->left.first && !run->failed) {
    worker->sheet = cursor->left.end - 1;
    const Sheet *sheet = &cursor->left.layout->sheets.items[worker->sheet];
    double start = nesting->stocks[sheet->stock].inner.low.x, to = cursor->to,
           length = cursor->length;
    if (isnan(
            to)) { /* the first is cut short by chance, so that no two sweeps have the same seams */
      to = sheet->end;
      cursor->length = sheet_is_large(sheet) ? window_length(nesting, sheet) : INFINITY;
      length = cursor->length * random_real(&run->random, 0.6, 1.4);
    }
    double from = to - length - cursor->length / 2 > start ? to - length : start;
    cursor->to = from > start ? from - nesting->gap : NAN;
    cursor->left.end -= from == start;
    if (!small_too && !sheet_is_large(sheet))
      continue;
    Window *window = &worker->window;
    run->failed = !window_cut(window, nesting, sheet, from, to);
    if (!run->failed && window->movable_count > 0 && window->copies.count <= ARENA_MAX_COPIES &&
        window->least_end < to)
      return true;
  }
  return false;
}

/* False if no window could be worked on. */
static bool sweep(ShortenStage *stage, SheetRange sheets, bool small_too, double until) {
  NestRun *run = stage->run;
  SweepCursor cursor = {sheets, NAN, 0};
  bool worked = false;
  for (int count = 1; count > 0 && run_spent(run) < until;) {
    for (count = 0;
         count < run->worker_count && cut_next(run, &cursor, small_too, &run->workers[count]);)
      count++;
    run_round(run, count, shorten_window, stage);
    for (int i = 0; i < count && !run->failed; i++) {
      const NestWorker *worker = &run->workers[i];
      const Window *window = &worker->window;
      if (worker->succeeded && window->walls.high.x < window->to)
        run->failed =
            !window_paste(window, run->nesting, &sheets.layout->sheets.items[worker->sheet]);
      double gain =
          worker->succeeded ? (window->to - window->walls.high.x) / (window->to - window->from) : 0;
      stage->step += (gain * TUNE(WSTEP, 0.5) - stage->step) / 8;
      worked |= stage->compaction_steps > 0 || !worker->shrinker.exhausted || worker->succeeded;
    }
  }
  return worked;
}

static ShortenStage window_stage(NestRun *run, Detail detail, double step) {
  ShrinkStyle style = {TUNE(WLEAST, 0.0005), (int)TUNE(WPATIENCE, 100), (int)TUNE(WSTRIKES, 2),
                       false};
  return (ShortenStage){run,  detail, style,
                        step, 0,      (uint64_t)(TUNE(WWORK, 1) * (double)run->round_work)};
}

void shorten_sweep(NestRun *run, SheetRange sheets, double *step, double until) {
  ShortenStage stage = window_stage(run, DETAIL_COARSE, *step);
  sweep(&stage, sheets, false, until);
  *step = stage.step;
}

static void sweep_until(NestRun *run, SheetRange sheets, Detail detail, bool explores,
                        double until) {
  ShortenStage stage = window_stage(run, detail, explores ? FIRST_STEP : 0);
  while (sweep(&stage, sheets, true, until)) {
    run_offer(run, sheets.layout);
    if (TUNE(LOG, 0))
      fprintf(stderr, "%.3f sweep %.4f step %.5f\n", run_spent(run),
              layout_cost(sheets.layout, run->nesting).value, stage.step);
  }
}

static void compact_sheets(NestRun *run, SheetRange sheets, double until) {
  ShortenStage stage = {.run = run, .compaction_steps = (int)TUNE(CSTEPS, 8)};
  sweep(&stage, sheets, true, until);
  run_offer(run, sheets.layout);
  if (TUNE(LOG, 0))
    fprintf(stderr, "%.3f compacted %.4f\n", run_spent(run),
            layout_cost(sheets.layout, run->nesting).value);
}

/* ---- A sheet that is one window ---- */

static void shrink_task(void *context, size_t task, int thread) {
  (void)thread;
  const ShortenStage *stage = context;
  shrinker_run(&stage->run->workers[task].shrinker, &stage->style, stage->work);
}

static NestWorker *follow_leader(NestRun *run) {
  NestWorker *leader = run->workers;
  for (int i = 1; i < run->worker_count; i++)
    if (run->workers[i].shrinker.best.end < leader->shrinker.best.end)
      leader = &run->workers[i];
  for (int i = 0; i < run->worker_count; i++)
    if (run->workers[i].shrinker.best.end > leader->shrinker.best.end)
      shrinker_follow(&run->workers[i].shrinker, &leader->shrinker);
  return leader;
}

/* Puts the leader's arrangement on the sheet, if it can be settled. `whole` is what it was loaded
 * from. */
static bool adopt_leader(NestRun *run, NestWorker *leader, const Window *whole, SheetRange sheets) {
  Sheet *sheet = &sheets.layout->sheets.items[sheets.first];
  if ((run->failed |= !window_assign(&leader->window, whole)))
    return false;
  settle_best(leader, run->nesting);
  if (leader->succeeded && leader->window.walls.high.x < sheet->end) {
    run->failed |= !window_paste(&leader->window, run->nesting, sheet);
    run_offer(run, sheets.layout);
  }
  if (TUNE(LOG, 0))
    fprintf(stderr, "%.3f adopted %.4f step %.5f work %.3f\n", run_spent(run),
            layout_cost(sheets.layout, run->nesting).value, leader->shrinker.step,
            run->work * 1e-9);
  return leader->succeeded;
}

/* Settling takes time, so it is done only now and then. False if the search must start again from
 * the sheet, because an arrangement could not be settled. */
static bool shrink_together(ShortenStage *stage, const Window *whole, SheetRange sheets,
                            double until) {
  NestRun *run = stage->run;
  for (int i = 0; i < run->worker_count; i++)
    shrinker_load(&run->workers[i].shrinker, run->nesting, whole, stage->detail, stage->step);
  float adopted_end = run->workers[0].shrinker.best.end;
  double adopted_work = 0, first_work = run->work;
  for (bool last = false; !last;) {
    run_round(run, run->worker_count, shrink_task, stage);
    if (run->failed)
      return true;
    NestWorker *leader = follow_leader(run);
    last = leader->shrinker.exhausted || run_spent(run) >= until;
    if (leader->shrinker.best.end < adopted_end &&
        (last || run->work - first_work > 1.2 * adopted_work)) {
      adopted_end = leader->shrinker.best.end;
      adopted_work = run->work - first_work;
      stage->step = leader->shrinker.step;
      if (!adopt_leader(run, leader, whole, sheets))
        return false;
    }
  }
  return true;
}

static void shrink_until(NestRun *run, SheetRange sheets, Detail detail, bool explores,
                         double until) {
  const Nesting *nesting = run->nesting;
  const Sheet *sheet = &sheets.layout->sheets.items[sheets.first];
  ShortenStage stage = {run,
                        detail,
                        {TUNE(LEAST, 0.002), (int)TUNE(PATIENCE, 200), (int)TUNE(STRIKES, 1), true},
                        FIRST_STEP,
                        0,
                        run->round_work};
  if (!explores) {
    stage.style = (ShrinkStyle){TUNE(FLEAST, 0.0002), (int)TUNE(FPATIENCE, 100),
                                (int)TUNE(FSTRIKES, 2), false};
    stage.step = 0;
  }
  Window whole = {0};
  double start = nesting->stocks[sheet->stock].inner.low.x;
  for (bool done = false; !done && run_spent(run) < until;) {
    run->failed = !window_cut(&whole, nesting, sheet, start, sheet->end);
    whole.least_end = lesser(start + bound_length(nesting, sheet), whole.to);
    done = run->failed || whole.copies.count > ARENA_MAX_COPIES ||
           shrink_together(&stage, &whole, sheets, until);
  }
  window_free(&whole);
}

static void search(NestRun *run, SheetRange sheets, Detail detail, bool explores, double until) {
  if (sheets.end - sheets.first == 1 && !sheet_is_large(&sheets.layout->sheets.items[sheets.first]))
    shrink_until(run, sheets, detail, explores, until);
  else
    sweep_until(run, sheets, detail, explores, until);
}

void shorten_roughly(NestRun *run, SheetRange sheets, double until) {
  search(run, sheets, DETAIL_COARSE, true, until);
}

void shorten(NestRun *run, SheetRange sheets, Detail first_detail, double until) {
  double from = run_spent(run);
  if (from >= until)
    return;
  search(run, sheets, first_detail, true, from + (until - from) * TUNE(EXPLORE, 0.85));
  double before = run_spent(run);
  compact_sheets(run, sheets, until);
  double compaction = run_spent(run) - before; /* the last one must end in time too */
  search(run, sheets, DETAIL_FINE, false, until - 1.25 * compaction - 0.01 * (until - from));
  compact_sheets(run, sheets, until);
}
