/* The pairs are cut into runs, and each run is one task for the thread pool. The pool is given one
 * window of runs at a time, which bounds the memory.
 *
 * The calling thread solves runs like the others. It also hands the finished runs to the taker, in
 * order, and reports progress: after each run, during a slow pair, and while it waits for the other
 * threads to finish the window. */
#include "job/stream.h"

#include "base/error.h"
#include "base/thread_pool.h"
#include "pair/pair.h"

#include <assert.h>

enum {
  RUN_MAX = 64,         /* pairs: enough that handing out a task costs nothing beside them */
  RUN_VERTICES = 8192,  /* a run's pairs have about this many hull vertices at most */
  RUNS_PER_THREAD = 64, /* at least, so that the threads finish together */
  WINDOW_ROWS = 32768
};

/* A pair that has taken this long stops to deliver rows and report. */
#define SLOW_PAIR_SECONDS 0.01

typedef struct RowStream RowStream;

typedef struct StreamWorker {
  RowStream *stream;
  PairScratch scratch;
  char padding[CACHE_LINE]; /* keeps two threads from writing to one line */
} StreamWorker;

struct RowStream {
  const PairBatch *batch;
  StreamWorker *workers; /* workers[0] is the calling thread */
  int pair_threads;
  size_t run_length;

  /* The window. */
  uint64_t first;        /* the number of its first pair */
  size_t count;          /* of its pairs */
  hp_row *rows;          /* for each pair */
  atomic_bool *finished; /* for each run */

  /* The calling thread's own. */
  Deadline deadline;
  size_t delivered; /* runs of the window */
  bool refused;     /* the taker wants no more */

  _Atomic uint64_t solved; /* pairs of the whole batch */
  atomic_bool halted;
  hp_error failure; /* written by the thread that sets `halted`, and read after all have ended */
};

static uint64_t within(uint64_t x, uint64_t low, uint64_t high) {
  return x < low ? low : x > high ? high : x;
}

static size_t run_count(const RowStream *stream) {
  return (stream->count + stream->run_length - 1) / stream->run_length;
}

static size_t run_size(const RowStream *stream, size_t run) {
  return (size_t)within(stream->count - run * stream->run_length, 1, stream->run_length);
}

/* The first failure is the one that is reported. */
static void halt(RowStream *stream, const hp_error *failure) {
  if (!atomic_exchange(&stream->halted, true))
    stream->failure = *failure;
}

/* Delivers the runs that are ready, and reports progress. Only for the calling thread. */
static void deliver(void *context) {
  RowStream *stream = context;
  const PairBatch *batch = stream->batch;
  while (!stream->refused && stream->delivered < run_count(stream) &&
         atomic_load(&stream->finished[stream->delivered])) {
    size_t run = stream->delivered++;
    stream->refused =
        !batch->take(stream->rows + run * stream->run_length, run_size(stream, run), batch->user);
  }
  hp_progress progress = {
      .hull_area = INFINITY, .done = atomic_load(&stream->solved), .total = batch->count};
  if (stream->refused || !deadline_report(&stream->deadline, progress))
    halt(stream, &(hp_error){HP_ERROR_CANCELLED, "stopped before every pair was solved"});
}

/* ---- Solving ---- */

static bool during_pair(const hp_progress *progress, void *user) {
  StreamWorker *worker = user;
  RowStream *stream = worker->stream;
  if (worker == stream->workers && progress->seconds >= SLOW_PAIR_SECONDS)
    deliver(stream);
  return !atomic_load(&stream->halted);
}

static hp_status solve_pair(StreamWorker *worker, const hp_request *request, hp_row *row,
                            hp_error *error) {
  const PairBatch *batch = worker->stream->batch;
  hp_options options = batch->options;
  options.threads = worker->stream->pair_threads;
  options.progress = during_pair;
  options.user = worker;
  if (request->tolerance > 0)
    options.tolerance = request->tolerance;
  if (request->cutoff > 0)
    options.cutoff = request->cutoff;

  PairResult result;
  TRY(pair_solve(batch->parts[request->a], batch->parts[request->b], &options, &worker->scratch,
                 &result, error));
  *row = (hp_row){.a = request->a,
                  .b = request->b,
                  .proof = result.packing.proof,
                  .hull_area = result.packing.hull_area,
                  .lower_bound = result.packing.lower_bound,
                  .parts_area = result.packing.parts_area,
                  .convex_area = result.packing.convex_area,
                  .placements = {result.placements[0], result.placements[1]}};
  return HP_OK;
}

static void solve_run(void *context, size_t run, int worker) {
  RowStream *stream = context;
  if (atomic_load(&stream->halted))
    return;
  size_t start = run * stream->run_length;
  size_t count = run_size(stream, run);
  hp_request requests[RUN_MAX];
  stream->batch->source(stream->batch->context, stream->first + start, count, requests);
  hp_row *rows = stream->rows + start;
  hp_error failure;
  for (size_t i = 0; i < count && !atomic_load(&stream->halted); i++)
    if (solve_pair(&stream->workers[worker], &requests[i], &rows[i], &failure) != HP_OK)
      halt(stream, &failure);

  if (atomic_load(&stream->halted)) /* a pair may have been cut short */
    return;
  atomic_fetch_add(&stream->solved, count);
  atomic_store(&stream->finished[run], true);
  if (worker == 0)
    deliver(stream);
}

static hp_status solve_windows(RowStream *stream, ThreadPool *pool, size_t window_rows,
                               hp_error *error) {
  const PairBatch *batch = stream->batch;
  deadline_start(&stream->deadline, INFINITY, batch->options.progress, batch->options.user);
  deliver(stream); /* the first report comes before any work */
  for (; stream->first < batch->count && !stream->halted; stream->first += stream->count) {
    stream->count = (size_t)within(batch->count - stream->first, 1, window_rows);
    stream->delivered = 0;
    for (size_t run = 0; run < run_count(stream); run++)
      atomic_init(&stream->finished[run], false);
    thread_pool_run_polling(pool, run_count(stream), solve_run, deliver, stream);
    deliver(stream);
    assert(stream->halted || stream->delivered == run_count(stream));
  }
  if (stream->halted)
    return FAIL(error, stream->failure.status, "%s", stream->failure.message);
  return HP_OK;
}

/* ---- Setting up ---- */

/* Runs are long only where every pair is sure to be quick. */
static size_t choose_run_length(const PairBatch *batch, int threads) {
  size_t vertices = 1;
  for (size_t i = 0; i < batch->part_count; i++) {
    const hp_part_info *info = &batch->parts[i]->info;
    if (!batch->options.convex && !info->convex)
      return 1;
    if (info->hull.count > vertices)
      vertices = info->hull.count;
  }
  uint64_t longest = within(RUN_VERTICES / vertices, 1, RUN_MAX);
  return (size_t)within(batch->count / RUNS_PER_THREAD / (uint64_t)threads, 1, longest);
}

hp_status batch_stream(const PairBatch *batch, hp_error *error) {
  if (batch->count == 0)
    return HP_OK;
  int threads = thread_pool_threads(batch->options.threads);
  ThreadPool *pool = thread_pool_create((int)within(batch->count, 1, (uint64_t)threads));
  int workers = thread_pool_size(pool);

  size_t run_length = choose_run_length(batch, workers);
  size_t window_runs = (size_t)within((batch->count - 1) / run_length + 1, 1,
                                      workers > 1 ? WINDOW_ROWS / run_length : 1);
  RowStream stream = {.batch = batch,
                      .workers = calloc((size_t)workers, sizeof(StreamWorker)),
                      .pair_threads = threads / workers,
                      .run_length = run_length,
                      .rows = array_new(window_runs * run_length, sizeof(hp_row)),
                      .finished = array_new(window_runs, sizeof(atomic_bool))};
  for (int i = 0; stream.workers && i < workers; i++)
    stream.workers[i].stream = &stream;

  hp_status status = stream.workers && stream.rows && stream.finished
                         ? solve_windows(&stream, pool, window_runs * run_length, error)
                         : FAIL_MEMORY(error);
  for (int i = 0; stream.workers && i < workers; i++)
    pair_scratch_free(&stream.workers[i].scratch);
  free(stream.finished);
  free(stream.rows);
  free(stream.workers);
  thread_pool_free(pool);
  return status;
}
