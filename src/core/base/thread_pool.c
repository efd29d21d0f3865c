#include "base/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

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
#ifdef CPU_COUNT
  cpu_set_t allowed; /* a container or a batch system may grant fewer than the machine has */
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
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
  PoolThread *own = argument;
  ThreadPool *pool = own->pool;
  pthread_mutex_lock(&pool->lock);
  for (unsigned long served = 0;; served++) {
    while (pool->round == served && !pool->closing)
      pthread_cond_wait(&pool->started, &pool->lock);
    if (pool->closing)
      break;
    pthread_mutex_unlock(&pool->lock);
    take_tasks(pool, (int)(own - pool->threads));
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
    PoolThread *own = &pool->threads[pool->size];
    own->pool = pool;
    if (pthread_create(&own->thread, NULL, serve, own) != 0)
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

void thread_pool_run(ThreadPool *pool, size_t count, PoolTask *task, void *context) {
  if (!pool || count < 2) {
    for (size_t i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
  pthread_mutex_lock(&pool->lock);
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
    pthread_cond_wait(&pool->finished, &pool->lock);
  pthread_mutex_unlock(&pool->lock);
}
