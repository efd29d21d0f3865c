/* One run of the nester: its budget, its threads, and the best layout so far.
 *
 * Work goes in rounds. Each task of a round has a worker of its own, with its own random numbers,
 * and does a set amount of work; then the results are merged in order. So the layout depends on the
 * number of workers, but not on the threads or the clock, which only say when to stop. */
#ifndef HULLPACK_NEST_RUN_H
#define HULLPACK_NEST_RUN_H

#include "nest/exact/compact.h"
#include "nest/search/shrink.h"
#include "nest/start/greedy.h"

/* Work is counted, not timed, in units that take a few nanoseconds. */
#define WORK_PER_SECOND 4e8

/* What one task works with. Each has cache lines of its own. */
typedef struct NestWorker {
  Shrinker shrinker;
  Compactor compactor;
  Window window;
  size_t sheet;   /* that the window was cut from */
  bool succeeded; /* the window is better than it was, and has been checked */
  bool failed;    /* memory ran out */
  char padding[CACHE_LINE];
} NestWorker;

typedef struct NestBudget {
  double seconds; /* may be INFINITY */
  double work;    /* likewise */
  bool may_stall; /* the run also ends when it has long made no gain */
  double tolerance;
} NestBudget;

/* With neither a time limit nor an effort, a run takes up to `default_seconds`. */
static inline NestBudget nest_budget(const hp_options *options, double effort,
                                     double default_seconds) {
  double seconds = options->time_limit;
  return (NestBudget){.seconds = seconds > 0  ? seconds
                                 : effort > 0 ? INFINITY
                                              : default_seconds,
                      .work = effort > 0 ? effort * WORK_PER_SECOND : INFINITY,
                      .may_stall = effort == 0 && (seconds == 0 || isinf(seconds)),
                      .tolerance = options->tolerance};
}

typedef struct NestRun {
  const Nesting *nesting;
  ThreadPool *pool;
  Deadline *deadline;
  NestBudget budget;
  NestWorker *workers;
  int worker_count;
  uint64_t round_work; /* for each task */
  Random random;
  bool failed; /* memory ran out */

  double work, work_at_gain; /* done so far, and when the best last gained noticeably */
  LayoutCost cost_at_gain;

  Layout best;
  uint64_t best_count; /* how many have been the best, this one included */
  LayoutCost cost;
  double lower_bound;
  bool proved;   /* the best value is within the tolerance of the bound */
  bool finished; /* and nothing else is left to gain */
} NestRun;

/* Call run_free even if `failed` is set. */
void run_init(NestRun *run, const Nesting *nesting, ThreadPool *pool, Deadline *deadline,
              NestBudget budget, uint64_t seed);
void run_free(NestRun *run);

/* The share of the budget that is spent; INFINITY if the run is to stop at once. */
double run_spent(NestRun *run);

/* Runs tasks for the first `count` workers, and then reports progress. */
void run_round(NestRun *run, int count, PoolTask *task, void *context);

/* Takes in a worker's work and failures. A round does that by itself. */
void run_collect(NestRun *run, NestWorker *worker);

/* For a task that is longer than a round should be: reports progress if this is the calling thread,
 * and tells whether to go on. */
bool run_goes_on(NestRun *run, int thread);

/* Keeps a checked layout if it is the best so far, and says whether it was. */
bool run_offer(NestRun *run, const Layout *layout);

/* Whether a sheet that a fill has made passes the check. One fails only where coordinates are so
 * large that their rounding matters. */
bool run_accepts(NestRun *run, const Sheet *sheet);

/* As greedy_complete, within the run's deadline and at its cost. */
bool run_fill(NestRun *run, Greedy *greedy, Layout *layout, GreedyStyle style);

/* As run_offer, for a layout whose sheets from `first` on are not checked yet. */
bool run_check_and_offer(NestRun *run, const Layout *layout, size_t first);

/* Takes the shrinker's best into the window that it was loaded from, settles that and checks it. */
void worker_settle(NestWorker *worker, const Nesting *nesting);

/* Checks the worker's window against the full outlines, and sets `succeeded`. */
void worker_check(NestWorker *worker, const Nesting *nesting);

#endif
