/* When a search must stop: its time limit, and the caller's progress callback. */
#ifndef HULLPACK_BASE_DEADLINE_H
#define HULLPACK_BASE_DEADLINE_H

#include <hullpack/hullpack.h>

#include <stdatomic.h>

typedef struct Deadline {
  double start, time_limit, next_report; /* in seconds */
  hp_progress_fn *callback;
  void *user;
  atomic_bool stopped;
} Deadline;

/* A monotonic clock. */
double clock_seconds(void);

/* `time_limit` may be INFINITY and `callback` NULL. */
void deadline_start(Deadline *deadline, double time_limit, hp_progress_fn *callback, void *user);

/* Whether to go on. Any thread may ask; it costs a reading of the clock. */
bool deadline_allows(Deadline *deadline);

/* Calls the progress callback if it is due, with `progress.seconds` filled in, and tells whether to
 * go on. Only for the thread that called the library. */
bool deadline_report(Deadline *deadline, hp_progress progress);

/* Whether deadline_allows or deadline_report has said to stop. It does not read the clock. */
static inline bool deadline_stopped(Deadline *deadline) { return atomic_load(&deadline->stopped); }

#endif
