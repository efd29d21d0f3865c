#include "nest/steer/consolidate.h"

#include "nest/exact/check.h"
#include "nest/search/insert.h"

#include <string.h>

#include <assert.h>
/* Shares of the budget. */
#define REPEATS_SHARE 0.7 /* for the sheets that are cut many times */
#define LAST_SHEET_SHARE 0.15

/* Between passes over the large sheets, insertions get this share of the work that the last took.
 */
#define INSERTION_SHARE 0.3

/* A sheet is improved on its own first if it is cut this often, and holds this share of the job. */
#define LEAST_REPEATS 4
#define LEAST_WEIGHT 0.04

/* In each round a kind that waits gains this much worth, up to a limit, and the others lose it
 * again. */
#define WORTH_GROWTH 1.01
#define MOST_WORTH 1.5

typedef struct Consolidation {
  NestRun *run;
  Greedy *greedy;
  Layout open; /* the sheets that take copies */
  Backlog backlog;
  double backlog_area;
  Exchange *exchanges; /* for each worker */
  Window *cuts;        /* likewise: the window as it was cut */
  double step;         /* of the passes over large sheets */
  Layout trial;
} Consolidation;

/* ---- The backlog ---- */

static void list_waiting(Consolidation *state) {
  const Nesting *nesting = state->run->nesting;
  Backlog *backlog = &state->backlog;
  backlog->waiting.count = 0;
  state->backlog_area = 0;
  for (int kind = 0; kind < nesting->kind_count; kind++) {
    double area = nesting->kinds[kind].area;
    double worth = backlog->counts[kind] > 0 ? backlog->worths[kind] * WORTH_GROWTH
                                             : backlog->worths[kind] / sqrt(sqrt(WORTH_GROWTH));
    backlog->worths[kind] = clamp(worth, area, MOST_WORTH * area);
    if (backlog->counts[kind] > 0)
      state->run->failed |= !LIST_PUSH(&backlog->waiting, kind);
    state->backlog_area += area * (double)backlog->counts[kind];
  }
}

/* Breaks up one of the sheets with the least area of parts for its stock. */
static void break_up_sheet(Consolidation *state) {
  const Nesting *nesting = state->run->nesting;
  Sheet *sheets = state->open.sheets.items, *emptiest = sheets;
  for (Sheet *sheet = sheets; sheet < sheets + state->open.sheets.count; sheet++)
    if (sheet->area / nesting->stocks[sheet->stock].area <=
        emptiest->area / nesting->stocks[emptiest->stock].area)
      emptiest = sheet;
  for (size_t i = 0; i < emptiest->copies.count; i++)
    state->backlog.counts[emptiest->copies.items[i].kind]++;
  if (--emptiest->count == 0)
    layout_remove(&state->open, (size_t)(emptiest - sheets));
  list_waiting(state);
}

/* ---- A round of insertions ---- */

static void insert_task(void *context, size_t task, int thread) {
  (void)thread;
  Consolidation *state = context;
  const Nesting *nesting = state->run->nesting;
  NestWorker *worker = &state->run->workers[task];
  Arena *arena = &worker->shrinker.arena;
  uint64_t start = arena_work(arena);
  worker->succeeded = false;
  while (!worker->succeeded && !worker->failed && !arena->failed &&
         arena_work(arena) < start + state->run->round_work / 4) {
    worker->failed = !window_assign(&worker->window, &state->cuts[task]);
    if (!worker->failed &&
        insert_try(arena, &worker->shrinker.separation, nesting, &state->backlog,
                   start + 4 * state->run->round_work, &worker->window, &state->exchanges[task]) &&
        compact_settle(&worker->compactor, nesting, &worker->window))
      worker_check(worker, nesting);
  }
}

/* All of a small sheet. Of a large one, mostly the end, where the passes gather its spare room. */
static void cut_for_insertion(Consolidation *state, const Sheet *sheet, Window *window) {
  NestRun *run = state->run;
  Box inner = run->nesting->stocks[sheet->stock].inner;
  double from = inner.low.x, to = inner.high.x;
  if (sheet_is_large(sheet)) {
    double length = window_length(run->nesting, sheet);
    from = greater(from, sheet->end - length);
    if (random_chance(&run->random, 0.3)) {
      from = random_real(&run->random, inner.low.x, from);
      to = lesser(from + length, to);
    }
  }
  run->failed |= !window_cut(window, run->nesting, sheet, from, to);
  window->least_end = to;
}

/* Cuts a better sheet in place of all that are left of a worse one, if the copies come out so
 * nearly even that the backlog grows by less than one of those. Both are open sheets, and the worse
 * is the last. */
static void replace_worse(Consolidation *state, size_t better) {
  const Nesting *nesting = state->run->nesting;
  Layout *open = &state->open;
  const Sheet *worse = &open->sheets.items[open->sheets.count - 1];
  uint64_t *counts = state->greedy->demand;
  size_t size = (size_t)nesting->kind_count * sizeof *counts;
  memcpy(counts, state->backlog.counts, size);
  for (size_t i = 0; i < worse->copies.count; i++)
    counts[worse->copies.items[i].kind] += worse->count;
  Sheet more = open->sheets.items[better];
  sheet_take_demand(&more, counts, worse->count);
  if (more.area <= worse->area ||
      more.area * (double)more.count <= worse->area * (double)(worse->count - 1))
    return;
  memcpy(state->backlog.counts, counts, size);
  open->sheets.items[better].count += more.count;
  layout_truncate(open, open->sheets.count - 1);
}

/* Makes a worker's exchange on as many of its sheets as the backlog has copies for. */
static void commit(Consolidation *state, const NestWorker *worker, const Exchange *exchange) {
  uint64_t *counts = state->backlog.counts, count = counts[exchange->inserted];
  Layout *open = &state->open;
  Sheet rest = open->sheets.items[worker->sheet];
  count = count < rest.count ? count : rest.count;
  rest.count -= count;
  if ((state->run->failed |= rest.count > 0 && !layout_append(open, &rest)))
    return;
  open->sheets.items[worker->sheet].count = count;
  state->run->failed |=
      !window_paste(&worker->window, state->run->nesting, &open->sheets.items[worker->sheet]);
  counts[exchange->inserted] -= count;
  for (int i = 0; i < exchange->ejected_count; i++)
    counts[exchange->ejected[i]] += count;
  if (rest.count > 0 && !state->run->failed)
    replace_worse(state, worker->sheet);
}

static void insert_round(Consolidation *state) {
  NestRun *run = state->run;
  size_t first = (size_t)random_real(&run->random, 0, (double)state->open.sheets.count);
  for (int i = 0; i < run->worker_count; i++) {
    run->workers[i].sheet = (first + (size_t)i) % state->open.sheets.count;
    cut_for_insertion(state, &state->open.sheets.items[run->workers[i].sheet], &state->cuts[i]);
  }
  if (run->failed)
    return;
  run_round(run, run->worker_count, insert_task, state);
  for (int i = 0; i < run->worker_count && !run->failed; i++) {
    NestWorker *worker = &run->workers[i];
    if (!worker->succeeded || state->backlog.counts[state->exchanges[i].inserted] == 0)
      continue;
    commit(state, worker, &state->exchanges[i]);
    for (int j = i + 1; j < run->worker_count; j++) /* their windows are out of date */
      run->workers[j].succeeded &= run->workers[j].sheet != worker->sheet;
  }
  list_waiting(state);
}

/* ---- Large sheets ---- */

/* Shortens the large sheets, and fills the room that this frees at their ends. */
static void shrink_and_top_up(Consolidation *state, double until) {
  NestRun *run = state->run;
  for (size_t i = 0;
       i < state->open.sheets.count && state->backlog_area > 0 && run_spent(run) < until; i++) {
    Sheet *sheet = &state->open.sheets.items[i];
    if (!sheet_is_large(sheet))
      continue;
    windows_shrink(run, (SheetRange){&state->open, i, i + 1}, DETAIL_COARSE, &state->step, until);
    size_t before = sheet->copies.count;
    greedy_top_up(state->greedy, sheet, state->backlog.counts);
    run->failed |= state->greedy->filler.failed;
    if (sheet->copies.count > before && !run_accepts(run, sheet)) {
      while (sheet->copies.count > before)
        state->backlog.counts[sheet->copies.items[--sheet->copies.count].kind] += sheet->count;
      sheet_measure(sheet, run->nesting);
    }
    list_waiting(state);
  }
}

/* ---- Clearing the backlog ---- */

/* Offers the run a layout that starts with some checked sheets, and has the rest filled in. */
static void offer_completed(Consolidation *state, Layout *layout) {
  NestRun *run = state->run;
  size_t checked = layout->sheets.count;
  if (run_fill(run, state->greedy, layout, state->greedy->style))
    run_check_and_offer(run, layout, checked);
}

static void offer_open(Consolidation *state) {
  state->run->failed |= !layout_assign(&state->trial, &state->open);
  if (!state->run->failed)
    offer_completed(state, &state->trial);
}

static uint64_t sheet_count(const Layout *layout) {
  uint64_t count = 0;
  for (size_t i = 0; i < layout->sheets.count; i++)
    count += layout->sheets.items[i].count;
  return count;
}

/* Works until the backlog is empty. With `offering`, the run hears of each gain.
 */
static void clear_backlog(Consolidation *state, bool offering, double until) {
  NestRun *run = state->run;
  double least_area = state->backlog_area, next_pass = 0;
  uint64_t sheets = sheet_count(&state->open);
  while (state->backlog_area > 0 && run_spent(run) < until) {
    if (run->work >= next_pass) {
      double start = run->work;
      shrink_and_top_up(state, until);
      next_pass = run->work + (run->work - start) * INSERTION_SHARE;
    }
    if (state->backlog_area > 0)
      insert_round(state);
    if (offering && (state->backlog_area < least_area || sheet_count(&state->open) < sheets)) {
      sheets = sheet_count(&state->open);
      least_area = state->backlog_area;
      offer_open(state);
    }
  }
}

static void save_sheets(Consolidation *state, double until) {
  NestRun *run = state->run;
  if ((run->failed |= !layout_assign(&state->open, &run->best)))
    return;
  layout_demand(&state->open, run->nesting, state->backlog.counts);
  list_waiting(state);
  while (run_spent(run) < until) {
    if (state->backlog_area == 0)
      break_up_sheet(state);
    if (state->open.sheets.count == 0)
      return;
    clear_backlog(state, true, until);
  }
}

/* ---- Sheets that are cut many times ---- */

/* Fills one sheet of the best layout better, from the copies of the sheets after it, and lays those
 * out anew. It takes only so many of a kind that it can still be cut most of the times. */
static void improve_repeated(Consolidation *state, size_t index, double until) {
  NestRun *run = state->run;
  const Nesting *nesting = run->nesting;
  Layout *trial = &state->trial;
  uint64_t *counts = state->backlog.counts;
  layout_truncate(&state->open, 0);
  if ((run->failed |= !layout_assign(trial, &run->best) ||
                      !layout_append(&state->open, &trial->sheets.items[index])))
    return;
  Sheet *sheet = state->open.sheets.items;
  uint64_t least_count = sheet->count * 2 / 3;
  double area = sheet->area;
  layout_truncate(trial, index);
  layout_demand(trial, nesting, counts);
  for (int kind = 0; kind < nesting->kind_count; kind++)
    counts[kind] /= least_count;
  sheet_take_demand(sheet, counts, 1);
  list_waiting(state);
  clear_backlog(state, false, until);
  if (run->failed || sheet->area <= area)
    return;
  layout_demand(trial, nesting, counts);
  sheet_take_demand(sheet, counts, layout_stock_left(trial, nesting, sheet->stock));
  if (!(run->failed = !layout_append(trial, sheet)))
    offer_completed(state, trial);
}

static void improve_repeats(Consolidation *state) {
  NestRun *run = state->run;
  double total = 0;
  for (size_t i = 0; i < run->best.sheets.count; i++)
    total += run->best.sheets.items[i].area * (double)run->best.sheets.items[i].count;
  for (size_t i = 0; i < run->best.sheets.count && run_spent(run) < REPEATS_SHARE; i++) {
    const Sheet *sheet = &run->best.sheets.items[i];
    double weight = sheet->area * (double)sheet->count / total, spent = run_spent(run);
    if (sheet->count >= LEAST_REPEATS && weight >= LEAST_WEIGHT)
      improve_repeated(state, i, spent + (REPEATS_SHARE - spent) * lesser(weight, 0.5));
  }
}

/* ---- The last sheet ---- */

static void shorten_last(Consolidation *state) {
  NestRun *run = state->run;
  Layout *layout = &state->trial;
  if (run->best.sheets.count == 0 || (run->failed |= !layout_assign(layout, &run->best)))
    return;
  size_t last = layout_emptiest(layout, run->nesting);
  Sheet rest = layout->sheets.items[last];
  if (--rest.count > 0 && (run->failed = !layout_append(layout, &rest)))
    return;
  layout->sheets.items[last].count = 1;
  shorten(run, (SheetRange){layout, last, last + 1}, DETAIL_COARSE, 1);
}

void consolidate(NestRun *run, Greedy *greedy) {
  size_t kinds = (size_t)run->nesting->kind_count, workers = (size_t)run->worker_count;
  Consolidation state = {.run = run, .greedy = greedy, .step = 0.01};
  state.backlog.counts = calloc(kinds + 1, sizeof *state.backlog.counts);
  state.backlog.worths = calloc(kinds + 1, sizeof *state.backlog.worths);
  state.exchanges = calloc(workers + 1, sizeof *state.exchanges);
  state.cuts = calloc(workers + 1, sizeof *state.cuts);
  run->failed |= !state.backlog.counts || !state.backlog.worths || !state.exchanges || !state.cuts;
  if (!run->failed && run->best.sheets.count > 0) {
    improve_repeats(&state);
    save_sheets(&state, 1 - LAST_SHEET_SHARE);
    shorten_last(&state);
  }
  for (size_t i = 0; state.cuts && i < workers; i++)
    window_free(&state.cuts[i]);
  free(state.cuts);
  free(state.exchanges);
  free(state.backlog.counts);
  free(state.backlog.worths);
  free(state.backlog.waiting.items);
  layout_free(&state.open);
  layout_free(&state.trial);
}
