#include "base/deadline.h"
#include "base/thread_pool.h"
#include "support/check.h"

#include <sched.h>

enum { TASKS = 1000 };

static void count_run(void *context, size_t task, int worker) {
  atomic_int *runs = context;
  runs[task] += worker < 3 ? 1 : TASKS;
}

TEST(every_task_runs_once_in_each_round) {
  static atomic_int runs[TASKS];
  ThreadPool *pool = thread_pool_create(3);
  thread_pool_run(pool, TASKS, count_run, runs);
  thread_pool_run(NULL, TASKS, count_run, runs);
  thread_pool_run(pool, TASKS, count_run, runs);
  thread_pool_free(pool);
  for (size_t task = 0; task < TASKS; task++)
    assert_int_equal(runs[task], 3);
}

typedef struct Standoff {
  Deadline patience; /* turns a hang into a failure */
  atomic_bool helper_started, polled;
} Standoff;

/* The helper's task lasts until the caller polls, and the caller's until the helper has begun. */
static void wait_for_the_other(void *context, size_t task, int worker) {
  (void)task;
  Standoff *standoff = context;
  if (worker > 0)
    standoff->helper_started = true;
  atomic_bool *awaited = worker > 0 ? &standoff->polled : &standoff->helper_started;
  while (!*awaited && deadline_allows(&standoff->patience))
    sched_yield();
}

static void note_poll(void *context) { ((Standoff *)context)->polled = true; }

TEST(the_caller_polls_while_another_thread_has_the_last_task) {
  Standoff standoff = {0};
  deadline_start(&standoff.patience, 60, NULL, NULL);
  ThreadPool *pool = thread_pool_create(2);
  assert_int_equal(thread_pool_size(pool), 2);
  thread_pool_run_polling(pool, 2, wait_for_the_other, note_poll, &standoff);
  thread_pool_free(pool);
  assert_true(standoff.polled);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_task_runs_once_in_each_round),
      cmocka_unit_test(the_caller_polls_while_another_thread_has_the_last_task),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
