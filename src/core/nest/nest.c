/* The public face of the nester: its arguments, refusals and progress. docs/theory/nest.md has the
 * method.
 */
#include "base/error.h"
#include "base/options.h"
#include "nest/exchange.h"
#include "nest/steer/solve.h"

#define DEFAULT_SECONDS 30.0

typedef struct NestCall {
  hp_options options;
  hp_nest_options nest_options;
  Deadline deadline;
  Nesting nesting;
  Greedy greedy;
  NestRun run;
  hp_layout *given;     /* the best layout, as the caller was last told of it */
  uint64_t given_count; /* the run's best_count then */
} NestCall;

/* ---- Whether a part fits ---- */

static bool kind_fits(Filler *filler, int kind) {
  Sheet sheet = {0};
  bool fits = false;
  for (; sheet.stock < filler->nesting->stock_count && !fits; sheet.stock++) {
    const NestKind *own = &filler->nesting->kinds[kind];
    const NestStock *stock = &filler->nesting->stocks[sheet.stock];
    fits = rotations_fit(&own->rotations, own->hull, box_span(stock->inner));
    if (fits && stock->obstacles.count > 0) {
      filler_open(filler, &sheet);
      fits = filler_add(filler, kind, 1) == 1;
    }
  }
  free(sheet.copies.items);
  return fits;
}

static hp_status check_parts(const hp_part *const *parts, size_t count, const hp_stock *stocks,
                             hp_error *error) {
  if ((count > 0 && !parts) || !stocks)
    return FAIL(error, HP_ERROR_ARGUMENT, "nesting needs parts and stock");
  for (size_t i = 0; i < count; i++)
    if (!parts[i])
      return FAIL(error, HP_ERROR_ARGUMENT, "part %zu is NULL", i);
  return HP_OK;
}

hp_status hp_part_fits(const hp_part *part, const hp_stock *stocks, size_t stock_count,
                       double margin, bool *fits, hp_error *error) {
  if (!fits)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_part_fits needs a place for its answer");
  *fits = false;
  TRY(check_parts(&part, 1, stocks, error));
  Nesting nesting;
  hp_status status = nesting_init(&nesting, &part, NULL, 1, stocks, stock_count,
                                  &(hp_options)HP_OPTIONS_INIT, margin, NULL, error);
  if (status == HP_OK) {
    Filler filler;
    filler_init(&filler, &nesting);
    *fits = kind_fits(&filler, 0);
    status = filler.failed ? FAIL_MEMORY(error) : HP_OK;
    filler_free(&filler);
  }
  nesting_free(&nesting);
  return status;
}

/* ---- Progress ---- */

static bool refresh_given(NestCall *call) {
  NestRun *run = &call->run;
  if (call->given_count != run->best_count) {
    hp_layout_free(call->given);
    call->given =
        layout_export(&run->best, &call->nesting, run->lower_bound, call->options.tolerance);
    call->given_count = run->best_count;
  }
  if (call->given)
    call->given->seconds = clock_seconds() - call->deadline.start;
  return !(run->failed |= !call->given);
}

static bool report_best(const hp_progress *progress, void *user) {
  (void)progress;
  NestCall *call = user;
  return call->run.best_count == 0 || call->run.failed ||
         (refresh_given(call) && call->nest_options.progress(call->given, call->nest_options.user));
}

/* ---- The whole ---- */

static hp_status search(NestCall *call, hp_error *error) {
  const Nesting *nesting = &call->nesting;
  NestRun *run = &call->run;
  for (int kind = 0; kind < nesting->kind_count; kind++)
    if (!kind_fits(&call->greedy.filler, kind) && !call->greedy.filler.failed)
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "part %zu fits no stock, at any angle that its rules allow",
                  nesting->parts.list.items[kind].first);
  if (run->failed || call->greedy.filler.failed)
    return FAIL_MEMORY(error);
  Layout layout = {0};
  hp_status status = layout_import(&layout, nesting, call->nest_options.start,
                                   call->nest_options.start_count, error);
  if (status == HP_OK)
    solve_nesting(run, &call->greedy, &layout);
  layout_free(&layout);
  TRY(status);
  if (!run->failed && run->best_count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY,
                "the parts and the stock differ too much in size to be placed exactly");
  return !run->failed && refresh_given(call) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status adopt_options(NestCall *call, const hp_options *options,
                               const hp_nest_options *nest_options, hp_error *error) {
  TRY(options_adopt(options, &call->options, error));
  hp_nest_options *own = &call->nest_options;
  *own = (hp_nest_options)HP_NEST_OPTIONS_INIT;
  if (!struct_adopt(own, sizeof *own, nest_options))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "start hp_nest_options from this version's HP_NEST_OPTIONS_INIT");
  if (!(own->effort >= 0 && isfinite(own->effort)))
    return FAIL(error, HP_ERROR_ARGUMENT, "the effort must be an amount of work, such as 10");
  if (own->start_count > 0 && !own->start)
    return FAIL(error, HP_ERROR_ARGUMENT, "the layout to start from is NULL");
  return HP_OK;
}

hp_status hp_nest(const hp_part *const *parts, const uint64_t *quantities, size_t part_count,
                  const hp_stock *stocks, size_t stock_count, const hp_options *options,
                  const hp_nest_options *nest_options, hp_layout **layout, hp_error *error) {
  if (!layout)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_nest needs a place for the layout");
  *layout = NULL;
  NestCall call = {0};
  TRY(check_parts(parts, part_count, stocks, error));
  TRY(adopt_options(&call, options, nest_options, error));
  NestBudget budget = nest_budget(&call.options, call.nest_options.effort, DEFAULT_SECONDS);
  deadline_start(&call.deadline, budget.seconds, call.nest_options.progress ? report_best : NULL,
                 &call);
  ThreadPool *pool = thread_pool_create(call.options.threads);
  hp_status status = nesting_init(&call.nesting, parts, quantities, part_count, stocks, stock_count,
                                  &call.options, call.nest_options.margin, pool, error);
  if (status == HP_OK) {
    uint64_t seed = call.nest_options.seed ? call.nest_options.seed : 1;
    run_init(&call.run, &call.nesting, pool, &call.deadline, budget, seed);
    greedy_init(&call.greedy, &call.nesting, &call.deadline);
    status = search(&call, error);
    greedy_free(&call.greedy);
    run_free(&call.run);
  }
  nesting_free(&call.nesting);
  thread_pool_free(pool);
  if (status == HP_OK)
    *layout = call.given;
  else
    hp_layout_free(call.given);
  return status;
}
