#include "nest/steer/whole.h"

#include "nest/bound.h"

/* Settling takes time, so it waits until the search's work has grown by this factor. */
#define SETTLING_INTERVAL 1.2

typedef struct WholeSearch {
  NestRun *run;
  Layout *layout;
  Sheet *sheet;
  Detail detail;
  const ShrinkStyle *style;
  double step;
  Window window; /* that the workers were loaded from */
} WholeSearch;

static void shrink_task(void *context, size_t task, int thread) {
  (void)thread;
  const WholeSearch *search = context;
  shrinker_run(&search->run->workers[task].shrinker, search->style, search->run->round_work);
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

/* Puts the leader's arrangement on the sheet. False if it cannot be settled. */
static bool adopt(WholeSearch *search, NestWorker *leader) {
  NestRun *run = search->run;
  if ((run->failed |= !window_assign(&leader->window, &search->window)))
    return false;
  worker_settle(leader, run->nesting);
  run_collect(run, leader);
  if (leader->succeeded && leader->window.walls.high.x < search->sheet->end) {
    run->failed |= !window_paste(&leader->window, run->nesting, search->sheet);
    run_offer(run, search->layout);
  }
  return leader->succeeded;
}

/* False if the search must start again from the sheet, because what it found could not be settled.
 */
static bool shrink_together(WholeSearch *search, double until) {
  NestRun *run = search->run;
  for (int i = 0; i < run->worker_count; i++)
    shrinker_load(&run->workers[i].shrinker, run->nesting, &search->window, search->detail,
                  search->step);
  float adopted_end = run->workers[0].shrinker.best.end;
  double first_work = run->work, next_work = 0;
  for (bool last = false; !last;) {
    run_round(run, run->worker_count, shrink_task, search);
    if (run->failed)
      return true;
    NestWorker *leader = follow_leader(run);
    last = leader->shrinker.exhausted || run_spent(run) >= until;
    if (leader->shrinker.best.end < adopted_end && (last || run->work > next_work)) {
      adopted_end = leader->shrinker.best.end;
      next_work = first_work + (run->work - first_work) * SETTLING_INTERVAL;
      search->step = leader->shrinker.step;
      if (!adopt(search, leader))
        return false;
    }
  }
  return true;
}

void whole_shrink(NestRun *run, Layout *layout, size_t index, Detail detail,
                  const ShrinkStyle *style, double until) {
  const Nesting *nesting = run->nesting;
  Sheet *sheet = &layout->sheets.items[index];
  WholeSearch search = {run, layout, sheet, detail, style, .step = style->first_step};
  Window *window = &search.window;
  double start = nesting->stocks[sheet->stock].inner.low.x;
  for (bool done = false; !done && run_spent(run) < until;) {
    run->failed = !window_cut(window, nesting, sheet, start, sheet->end);
    window->least_end = lesser(start + bound_length(nesting, sheet), window->to);
    done = run->failed || !arena_takes(window) || shrink_together(&search, until);
  }
  window_free(window);
}
