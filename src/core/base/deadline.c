#include "base/deadline.h"

#include <time.h>

#define REPORT_INTERVAL 0.05

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void deadline_start(Deadline *deadline, double time_limit, hp_progress_fn *callback, void *user) {
  deadline->start = clock_seconds();
  deadline->time_limit = time_limit;
  deadline->next_report = 0;
  deadline->callback = callback;
  deadline->user = user;
  atomic_init(&deadline->stopped, false);
}

static bool allows_at(Deadline *deadline, double seconds) {
  if (seconds >= deadline->time_limit)
    atomic_store(&deadline->stopped, true);
  return !deadline_stopped(deadline);
}

bool deadline_allows(Deadline *deadline) {
  return allows_at(deadline, clock_seconds() - deadline->start);
}

bool deadline_report(Deadline *deadline, hp_progress progress) {
  progress.seconds = clock_seconds() - deadline->start;
  if (deadline->callback && progress.seconds >= deadline->next_report &&
      !deadline_stopped(deadline)) {
    deadline->next_report = progress.seconds + REPORT_INTERVAL;
    if (!deadline->callback(&progress, deadline->user))
      atomic_store(&deadline->stopped, true);
  }
  return allows_at(deadline, progress.seconds);
}
