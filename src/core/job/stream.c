/* The pairs are cut into runs, which threads claim in order and solve into a circular window:
 *
 *          delivered             claimed
 *     ... ---->| done | busy | done |<---- free ... up to delivered + slot_count
 *
 * There is no barrier, so a slow pair holds up only its own thread until the window is full. The
 * calling thread solves runs like the rest and, between runs and during slow pairs, delivers the
 * finished runs at the head of the window. */
#include "job/stream.h"

#include "base/error.h"
#include "base/thread_pool.h"
#include "pair/pair.h"

#include <pthread.h>
#include <time.h>

enum {
  RUN_MAX = 64,         /* pairs: enough to hide the lock behind the quickest of them */
  RUN_VERTICES = 8192,  /* a run's pairs have about this many hull vertices at most */
  RUNS_PER_THREAD = 64, /* at least, so that the threads finish together */
  WINDOW_ROWS = 32768,
  WAIT_NANOSECONDS = 20000000 /* between reports, when the caller has nothing left to solve */
};

/* A pair that has taken this long stops to deliver rows and report. */
#define SLOW_PAIR_SECONDS 0.01

typedef struct Stream {
  const Batch *batch;
  int pair_threads;
  size_t run_length, slot_count;
  uint64_t run_count;
  hp_row *rows; /* run_length for each slot */

  /* The calling thread's own. */
  Deadline deadline;
  bool refused; /* `take` wants no more */

  pthread_mutex_t lock; /* guards the rest */
  pthread_cond_t changed;
  bool *finished;              /* for each slot */
  uint64_t claimed, delivered; /* runs */
  uint64_t solved;             /* pairs */
  atomic_bool halted;          /* may be read without the lock */
  hp_error failure;
} Stream;

static size_t run_size(const Stream *stream, uint64_t run) {
  uint64_t left = stream->batch->count - run * stream->run_length;
  return left < stream->run_length ? (size_t)left : stream->run_length;
}

static size_t run_slot(const Stream *stream, uint64_t run) { return run % stream->slot_count; }

static hp_row *run_rows(const Stream *stream, uint64_t run) {
  return stream->rows + run_slot(stream, run) * stream->run_length;
}

/* The first failure is the one that is reported. */
static void halt(Stream *stream, const hp_error *failure) {
  pthread_mutex_lock(&stream->lock);
  if (!atomic_exchange(&stream->halted, true))
    stream->failure = *failure;
  pthread_cond_broadcast(&stream->changed);
  pthread_mutex_unlock(&stream->lock);
}

static void cancel(Stream *stream) {
  hp_error failure;
  error_set(&failure, HP_ERROR_CANCELLED, "stopped before every pair was solved");
  halt(stream, &failure);
}

/* ---- The calling thread's duties ---- */

static bool head_is_finished(const Stream *stream) {
  return stream->finished[run_slot(stream, stream->delivered)];
}

/* Delivers no more than one window, so that a slow taker cannot starve the reports. Returns the
 * number of pairs solved. */
static uint64_t deliver(Stream *stream) {
  pthread_mutex_lock(&stream->lock);
  for (size_t i = 0; i < stream->slot_count && head_is_finished(stream) && !stream->refused; i++) {
    uint64_t run = stream->delivered;
    pthread_mutex_unlock(&stream->lock);
    stream->refused =
        !stream->batch->take(run_rows(stream, run), run_size(stream, run), stream->batch->user);
    pthread_mutex_lock(&stream->lock);
    stream->finished[run_slot(stream, stream->delivered++)] = false;
    pthread_cond_broadcast(&stream->changed);
  }
  uint64_t solved = stream->solved;
  pthread_mutex_unlock(&stream->lock);
  return solved;
}

static void attend(Stream *stream) {
  hp_progress progress = {
      .hull_area = INFINITY, .done = deliver(stream), .total = stream->batch->count};
  if (stream->refused || !deadline_report(&stream->deadline, progress))
    cancel(stream);
}

/* ---- Solving ---- */

typedef struct Worker {
  Stream *stream;
  bool leads; /* it is the calling thread */
  PairScratch scratch;
} Worker;

static bool during_pair(const hp_progress *progress, void *user) {
  Worker *worker = user;
  if (worker->leads && progress->seconds >= SLOW_PAIR_SECONDS)
    attend(worker->stream);
  return !atomic_load(&worker->stream->halted);
}

static hp_status solve_pair(Worker *worker, const hp_request *request, hp_row *row,
                            hp_error *error) {
  const Batch *batch = worker->stream->batch;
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

static void solve_run(Worker *worker, uint64_t run) {
  Stream *stream = worker->stream;
  size_t count = run_size(stream, run);
  hp_request requests[RUN_MAX];
  stream->batch->source(stream->batch->context, run * stream->run_length, count, requests);
  hp_row *rows = run_rows(stream, run);
  hp_error failure;
  for (size_t i = 0; i < count && !atomic_load(&stream->halted); i++)
    if (solve_pair(worker, &requests[i], &rows[i], &failure) != HP_OK)
      halt(stream, &failure);

  pthread_mutex_lock(&stream->lock);
  if (!atomic_load(&stream->halted)) { /* or else a pair may have been cut short */
    stream->finished[run_slot(stream, run)] = true;
    stream->solved += count;
    pthread_cond_broadcast(&stream->changed);
  }
  pthread_mutex_unlock(&stream->lock);
}

static void wait_briefly(Stream *stream) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += WAIT_NANOSECONDS;
  until.tv_sec += until.tv_nsec / 1000000000;
  until.tv_nsec %= 1000000000;
  pthread_cond_timedwait(&stream->changed, &stream->lock, &until);
}

typedef enum Claim { CLAIM_RUN, CLAIM_LATER, CLAIM_NO_MORE } Claim;

static Claim claim_run(Worker *worker, uint64_t *run) {
  Stream *stream = worker->stream;
  Claim claim = CLAIM_LATER;
  pthread_mutex_lock(&stream->lock);
  uint64_t reached = worker->leads ? stream->delivered : stream->claimed;
  if (atomic_load(&stream->halted) || reached == stream->run_count) {
    claim = CLAIM_NO_MORE;
  } else if (stream->claimed < stream->run_count &&
             stream->claimed < stream->delivered + stream->slot_count) {
    *run = stream->claimed++;
    claim = CLAIM_RUN;
  } else if (!worker->leads || !head_is_finished(stream)) {
    wait_briefly(stream);
  }
  pthread_mutex_unlock(&stream->lock);
  return claim;
}

static void work(void *context, size_t task, int member) {
  (void)task;
  Worker worker = {.stream = context, .leads = member == 0};
  uint64_t run = 0;
  for (Claim claim = CLAIM_LATER; claim != CLAIM_NO_MORE;) {
    if (worker.leads)
      attend(worker.stream);
    claim = claim_run(&worker, &run);
    if (claim == CLAIM_RUN)
      solve_run(&worker, run);
  }
  pair_scratch_free(&worker.scratch);
}

/* ---- Setting up ---- */

static uint64_t within(uint64_t x, uint64_t low, uint64_t high) {
  return x < low ? low : x > high ? high : x;
}

/* Runs are long only where every pair is sure to be quick. */
static size_t choose_run_length(const Batch *batch, int threads) {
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

static hp_status stream_run(Stream *stream, ThreadPool *pool, hp_error *error) {
  pthread_mutex_init(&stream->lock, NULL);
  pthread_cond_init(&stream->changed, NULL);
  deadline_start(&stream->deadline, INFINITY, stream->batch->options.progress,
                 stream->batch->options.user);
  thread_pool_run(pool, (size_t)thread_pool_size(pool), work, stream);
  /* Rows remain after a halt, or if the others finished before the calling thread began. */
  attend(stream);
  pthread_cond_destroy(&stream->changed);
  pthread_mutex_destroy(&stream->lock);
  if (atomic_load(&stream->halted))
    return FAIL(error, stream->failure.status, "%s", stream->failure.message);
  return HP_OK;
}

hp_status batch_stream(const Batch *batch, hp_error *error) {
  if (batch->count == 0)
    return HP_OK;
  int threads = thread_pool_threads(batch->options.threads);
  ThreadPool *pool = thread_pool_create((int)within(batch->count, 1, (uint64_t)threads));
  int members = thread_pool_size(pool);

  Stream stream = {.batch = batch,
                   .pair_threads = threads / members,
                   .run_length = choose_run_length(batch, members)};
  stream.run_count = (batch->count + stream.run_length - 1) / stream.run_length;
  stream.slot_count =
      members > 1 ? (size_t)within(stream.run_count, 1, WINDOW_ROWS / stream.run_length) : 1;
  stream.rows = array_new(stream.slot_count * stream.run_length, sizeof *stream.rows);
  stream.finished = calloc(stream.slot_count, sizeof *stream.finished);

  hp_status status =
      stream.rows && stream.finished ? stream_run(&stream, pool, error) : FAIL_MEMORY(error);
  free(stream.finished);
  free(stream.rows);
  thread_pool_free(pool);
  return status;
}
