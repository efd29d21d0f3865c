/* A pool of threads that share out numbered tasks. */
#ifndef HULLPACK_BASE_THREAD_POOL_H
#define HULLPACK_BASE_THREAD_POOL_H

#include <stddef.h>

enum { THREAD_POOL_MAX = 256, CACHE_LINE = 64 /* bytes */ };

/* NULL is a valid pool: the calling thread alone. */
typedef struct ThreadPool ThreadPool;

/* `worker` is below thread_pool_size. Worker 0 is the thread that called thread_pool_run. */
typedef void PoolTask(void *context, size_t task, int worker);

/* The number of threads that a request stands for: 0 asks for every core this process may use. */
int thread_pool_threads(int requested);

/* Never fails: short of memory or threads, the pool is just smaller. Results do not depend on the
 * size of a pool, so nothing but time is lost. */
ThreadPool *thread_pool_create(int requested);
void thread_pool_free(ThreadPool *pool);
int thread_pool_size(const ThreadPool *pool);

/* Runs tasks 0 to count - 1, handed out in order, and returns when all have finished. */
void thread_pool_run(ThreadPool *pool, size_t count, PoolTask *task, void *context);

/* As thread_pool_run, for tasks that may be long. Once no task is left for the calling thread, it
 * calls `poll` about 50 times a second until the other threads have finished theirs, so that it can
 * go on reporting progress and tell them to stop. */
typedef void PoolPoll(void *context);
void thread_pool_run_polling(ThreadPool *pool, size_t count, PoolTask *task, PoolPoll *poll,
                             void *context);

#endif
