#include "base/thread_pool.h"

#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { POLL_NANOSECONDS = 20000000 };

typedef struct PoolThread {
  ThreadPool *pool;
  pthread_t thread;
} PoolThread;

struct ThreadPool {
  pthread_mutex_t lock;
  pthread_cond_t started, finished;
  unsigned long round; /* counts the calls of thread_pool_run */
  int busy;            /* threads that have yet to finish this round */
  bool closing;

  PoolTask *task;
  void *context;
  size_t count;
  atomic_size_t next;

  int size;
  PoolThread threads[]; /* threads[0] stands for the caller */
};

static long core_count(void) {
#ifdef _WIN32
  return pthread_num_processors_np();
#else
#if defined(CPU_COUNT) && !defined(__EMSCRIPTEN__)
  cpu_set_t allowed; /* a container or a batch system may grant fewer than the machine has */
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

int thread_pool_threads(int requested) {
  long threads = requested > 0 ? requested : core_count();
  return threads < 1 ? 1 : threads > THREAD_POOL_MAX ? THREAD_POOL_MAX : (int)threads;
}

static void take_tasks(ThreadPool *pool, int worker) {
  for (size_t task; (task = atomic_fetch_add(&pool->next, 1)) < pool->count;)
    pool->task(pool->context, task, worker);
}

static void *serve(void *argument) {
  PoolThread *self = argument;
  ThreadPool *pool = self->pool;
  pthread_mutex_lock(&pool->lock);
  for (unsigned long served = 0;; served++) {
    while (pool->round == served && !pool->closing)
      pthread_cond_wait(&pool->started, &pool->lock);
    if (pool->closing)
      break;
    pthread_mutex_unlock(&pool->lock);
    take_tasks(pool, (int)(self - pool->threads));
    pthread_mutex_lock(&pool->lock);
    if (--pool->busy == 0)
      pthread_cond_signal(&pool->finished);
  }
  pthread_mutex_unlock(&pool->lock);
  return NULL;
}

ThreadPool *thread_pool_create(int requested) {
  int threads = thread_pool_threads(requested);
  ThreadPool *pool =
      threads > 1 ? calloc(1, sizeof *pool + (size_t)threads * sizeof(PoolThread)) : NULL;
  if (!pool)
    return NULL;
  pthread_mutex_init(&pool->lock, NULL);
  pthread_cond_init(&pool->started, NULL);
  pthread_cond_init(&pool->finished, NULL);
  for (pool->size = 1; pool->size < threads; pool->size++) {
    PoolThread *added = &pool->threads[pool->size];
    added->pool = pool;
    if (pthread_create(&added->thread, NULL, serve, added) != 0)
      break;
  }
  return pool;
}

void thread_pool_free(ThreadPool *pool) {
  if (!pool)
    return;
  pthread_mutex_lock(&pool->lock);
  pool->closing = true;
  pthread_cond_broadcast(&pool->started);
  pthread_mutex_unlock(&pool->lock);
  for (int i = 1; i < pool->size; i++)
    pthread_join(pool->threads[i].thread, NULL);
  pthread_cond_destroy(&pool->finished);
  pthread_cond_destroy(&pool->started);
  pthread_mutex_destroy(&pool->lock);
  free(pool);
}

int thread_pool_size(const ThreadPool *pool) { return pool ? pool->size : 1; }

/* Waits a short while for the round to finish, and tells whether it has. The lock is held. */
static bool finishes_soon(ThreadPool *pool) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += POLL_NANOSECONDS;
  until.tv_sec += until.tv_nsec / 1000000000;
  until.tv_nsec %= 1000000000;
  pthread_cond_timedwait(&pool->finished, &pool->lock, &until);
  return pool->busy == 0;
}

void thread_pool_run(ThreadPool *pool, size_t count, PoolTask *task, void *context) {
  thread_pool_run_polling(pool, count, task, NULL, context);
}

void thread_pool_run_polling(ThreadPool *pool, size_t count, PoolTask *task, PoolPoll *poll,
                             void *context) {
  if (!pool || count < 2) {
    for (size_t i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
  pthread_mutex_lock(&pool->lock);
  assert(pool->busy == 0); /* a task must not run tasks on its added pool */
  pool->task = task;
  pool->context = context;
  pool->count = count;
  atomic_store(&pool->next, 0);
  pool->busy = pool->size - 1;
  pool->round++;
  pthread_cond_broadcast(&pool->started);
  pthread_mutex_unlock(&pool->lock);

  take_tasks(pool, 0);

  pthread_mutex_lock(&pool->lock);
  while (pool->busy > 0)
    if (!poll) {
      pthread_cond_wait(&pool->finished, &pool->lock);
    } else if (!finishes_soon(pool)) {
      pthread_mutex_unlock(&pool->lock);
      poll(context);
      pthread_mutex_lock(&pool->lock);
    }
  pthread_mutex_unlock(&pool->lock);
}
