/* Watches over a search: its time limit, and the caller's progress callback. */
#ifndef HULLPACK_BASE_WATCH_H
#define HULLPACK_BASE_WATCH_H

#include <hullpack/hullpack.h>

#include <stdatomic.h>

typedef struct Watch {
  double start, time_limit, next_report; /* in seconds */
  hp_progress_fn *callback;
  void *user;
  atomic_bool stopped;
} Watch;

/* A monotonic clock. */
double clock_seconds(void);

/* `time_limit` may be INFINITY and `callback` NULL. */
void watch_start(Watch *watch, double time_limit, hp_progress_fn *callback, void *user);

/* Whether to go on. Any thread may ask; it costs a reading of the clock. */
bool watch_allows(Watch *watch);

/* The same, and calls the callback if it is due; `progress.seconds` is filled in. Only for the
 * thread that called the library. */
bool watch_report(Watch *watch, hp_progress progress);

/* Whether either of the above has said no. */
static inline bool watch_stopped(Watch *watch) { return atomic_load(&watch->stopped); }

#endif
