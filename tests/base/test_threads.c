/* Every threaded path, to the end and cancelled, and from several callers at once. `make
 * test-threads` runs this under ThreadSanitizer. */
#include "support/check.h"
#include "support/workloads.h"

#include <pthread.h>

typedef struct Caller {
  const Workload *workload;
  int threads;
  pthread_t thread;
  Outcome outcome;
} Caller;

static void *call(void *argument) {
  Caller *caller = argument;
  caller->outcome = workload_run(caller->workload, caller->threads, NULL);
  return NULL;
}

static bool stop_at_once(const hp_progress *progress, void *user) {
  (void)progress, (void)user;
  return false;
}

/* The first report comes before any work, so this stops threads that are under way. */
static bool stop_soon(const hp_progress *progress, void *user) {
  (void)user;
  return progress->seconds < 0.01;
}

static void threads_change_nothing(void **state) {
  Caller callers[] = {{*state, .threads = 1}, {*state, .threads = 2}, {*state, .threads = 5}};
  for (int i = 0; i < 3; i++)
    assert_int_equal(pthread_create(&callers[i].thread, NULL, call, &callers[i]), 0);
  for (int i = 0; i < 3; i++)
    assert_int_equal(pthread_join(callers[i].thread, NULL), 0);
  for (int i = 0; i < 3; i++) {
    assert_int_equal(callers[i].outcome.status, HP_OK);
    assert_int_equal(callers[i].outcome.digest, callers[0].outcome.digest);
  }
  for (int soon = 0; soon < 2; soon++) {
    hp_status status = workload_run(*state, 3, soon ? stop_soon : stop_at_once).status;
    assert_true(status == HP_OK || status == HP_ERROR_CANCELLED);
  }
}

int main(void) { return test_each_workload(threads_change_nothing); }
