#include "nest/run.h"

#include "geometry/tolerance.h"
#include "nest/bound.h"
#include "nest/exact/check.h"

/* With a budget of work there are always this many workers, so that threads change nothing. */
enum { EFFORT_WORKERS = 4 };

/* A round takes about this long, unless the budget would then have too few of them. */
#define ROUND_SECONDS 0.025
#define LEAST_ROUNDS 32

enum { CHECK_WORK = 4000 /* for each copy */, ROUND_OVERHEAD = 10000 };

/* A gain of less than this share does not put off a stall. */
#define NOTICEABLE_GAIN 5e-4

/* A run that has stalled is taken to have spent this much, so that it still has its last stages. */
#define SPENT_AT_STALL 0.9

void run_init(NestRun *run, const Nesting *nesting, ThreadPool *pool, Deadline *deadline,
              NestBudget budget, uint64_t seed) {
  *run = (NestRun){.nesting = nesting,
                   .pool = pool,
                   .deadline = deadline,
                   .budget = budget,
                   .random = {seed},
                   .cost = {INFINITY, INFINITY, INFINITY}};
  run->cost_at_gain = run->cost;
  int count = isfinite(budget.work) ? EFFORT_WORKERS : thread_pool_size(pool);
  double each = lesser(budget.seconds * WORK_PER_SECOND, budget.work / count);
  run->round_work = (uint64_t)clamp(each / LEAST_ROUNDS, 1e4, ROUND_SECONDS * WORK_PER_SECOND);
  run->workers = calloc((size_t)count, sizeof *run->workers);
  run->failed = !run->workers;
  for (; run->workers && run->worker_count < count; run->worker_count++)
    run->workers[run->worker_count].shrinker.arena.random = (Random){random_bits(&run->random)};
}

void run_free(NestRun *run) {
  for (int i = 0; i < run->worker_count; i++) {
    shrinker_free(&run->workers[i].shrinker);
    compactor_free(&run->workers[i].compactor);
    window_free(&run->workers[i].window);
  }
  free(run->workers);
  layout_free(&run->best);
}

/* The search has stalled when it has gone as long without a gain as it took to make the last one,
 * and long enough for the size of the job. Once the value is proved, only the free end is at stake.
 */
static bool has_stalled(const NestRun *run) {
  double seconds = clamp(0.3 * (double)run->nesting->copy_count, 1, 20) / (run->proved ? 4 : 1);
  double idle = run->work - run->work_at_gain;
  return (run->budget.may_stall || run->proved) && idle > seconds * WORK_PER_SECOND &&
         idle > run->work_at_gain / (run->proved ? 2 : 1);
}

double run_spent(NestRun *run) {
  if (run->failed || run->finished || !deadline_allows(run->deadline))
    return INFINITY;
  if (has_stalled(run)) {
    run->budget.work = lesser(run->budget.work, run->work / SPENT_AT_STALL);
    run->work_at_gain = INFINITY;
  }
  return greater((clock_seconds() - run->deadline->start) / run->budget.seconds,
                 run->work / run->budget.work);
}

bool run_goes_on(NestRun *run, int thread) {
  return thread == 0 ? deadline_report(run->deadline, (hp_progress){0})
                     : deadline_allows(run->deadline);
}

void run_collect(NestRun *run, NestWorker *worker) {
  Arena *arena = &worker->shrinker.arena;
  SparseProgram *program = &worker->compactor.contacts.program;
  run->failed |= worker->failed || arena->failed || program->failed;
  run->work += (double)(arena_work(arena) + program->work);
  arena->near.work = arena->raster.work = program->work = 0;
}

typedef struct NestRound {
  NestRun *run;
  PoolTask *task;
  void *context;
} NestRound;

static void report(void *context) { run_goes_on(((NestRound *)context)->run, 0); }

static void do_task(void *context, size_t task, int thread) {
  const NestRound *round = context;
  round->task(round->context, task, thread);
}

void run_round(NestRun *run, int count, PoolTask *task, void *context) {
  NestRound round = {run, task, context};
  thread_pool_run_polling(run->pool, (size_t)count, do_task, report, &round);
  run->work += ROUND_OVERHEAD;
  for (int i = 0; i < count; i++)
    run_collect(run, &run->workers[i]);
  report(&round);
}

static bool gains_noticeably(LayoutCost now, LayoutCost before) {
  double share = 1 - NOTICEABLE_GAIN;
  return now.unplaced < share * before.unplaced || now.value < share * before.value ||
         now.last < share * before.last;
}

bool run_offer(NestRun *run, const Layout *layout) {
  const Nesting *nesting = run->nesting;
  LayoutCost cost = layout_cost(layout, nesting);
  if (run->failed || (run->best_count > 0 && !cost_is_less(cost, run->cost)))
    return false;
  if ((run->failed = !layout_assign(&run->best, layout)))
    return false;
  if (run->best_count++ == 0 || run->cost.unplaced > 0)
    run->lower_bound = bound_value(nesting, layout);
  run->cost = cost;
  if (gains_noticeably(cost, run->cost_at_gain)) {
    run->cost_at_gain = cost;
    run->work_at_gain = greater(run->work_at_gain, run->work);
  }
  double slack = 1 + greater(run->budget.tolerance, TOLERANCE_OPTIMAL);
  run->proved = cost.unplaced == 0 && cost.value <= run->lower_bound * slack;
  run->finished =
      run->proved &&
      (cost.last == 0 || run->budget.tolerance > 0 ||
       cost.last <=
           slack * bound_length(nesting, &layout->sheets.items[layout_emptiest(layout, nesting)]));
  return true;
}

bool run_accepts(NestRun *run, const Sheet *sheet) {
  LayoutFault fault = check_sheet(run->nesting, sheet);
  run->failed |= fault == FAULT_MEMORY;
  run->work += CHECK_WORK * (double)sheet->copies.count;
  return fault == FAULT_NONE;
}

bool run_fill(NestRun *run, Greedy *greedy, Layout *layout, GreedyStyle style) {
  greedy->filler.work = 0;
  bool done = greedy_complete(greedy, layout, style, run->deadline);
  run->work += greedy->filler.work;
  run->failed |= greedy->filler.failed;
  return done;
}

bool run_check_and_offer(NestRun *run, const Layout *layout, size_t first) {
  if (run->failed ||
      (run->best_count > 0 && !cost_is_less(layout_cost(layout, run->nesting), run->cost)))
    return false;
  for (size_t i = first; i < layout->sheets.count; i++)
    if (!run_accepts(run, &layout->sheets.items[i]))
      return false;
  return run_offer(run, layout);
}

void worker_check(NestWorker *worker, const Nesting *nesting) {
  LayoutFault fault = check_window(nesting, &worker->window);
  worker->failed |= fault == FAULT_MEMORY;
  worker->succeeded = fault == FAULT_NONE;
  worker->compactor.contacts.program.work += CHECK_WORK * worker->window.movable_count;
}

void worker_settle(NestWorker *worker, const Nesting *nesting) {
  arena_unload(&worker->shrinker.arena, &worker->shrinker.best, &worker->window);
  worker->succeeded = false;
  if (compact_settle(&worker->compactor, nesting, &worker->window))
    worker_check(worker, nesting);
}
