#include "base/watch.h"

#include <time.h>

#define REPORT_INTERVAL 0.05

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void watch_start(Watch *watch, double time_limit, hp_progress_fn *callback, void *user) {
  watch->start = clock_seconds();
  watch->time_limit = time_limit;
  watch->next_report = 0;
  watch->callback = callback;
  watch->user = user;
  atomic_init(&watch->stopped, false);
}

static bool allows_at(Watch *watch, double seconds) {
  if (seconds >= watch->time_limit)
    atomic_store(&watch->stopped, true);
  return !watch_stopped(watch);
}

bool watch_allows(Watch *watch) { return allows_at(watch, clock_seconds() - watch->start); }

bool watch_report(Watch *watch, hp_progress progress) {
  progress.seconds = clock_seconds() - watch->start;
  if (watch->callback && progress.seconds >= watch->next_report && !watch_stopped(watch)) {
    watch->next_report = progress.seconds + REPORT_INTERVAL;
    if (!watch->callback(&progress, watch->user))
      atomic_store(&watch->stopped, true);
  }
  return allows_at(watch, progress.seconds);
}
