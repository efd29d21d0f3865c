/* A deadline that remembers the last progress, so that long steps can go on reporting it, and be
 * cancelled, without knowing it. */
#ifndef HULLPACK_REPEAT_TICKER_H
#define HULLPACK_REPEAT_TICKER_H

#include "base/deadline.h"

typedef struct Ticker {
  Deadline deadline;
  hp_progress progress;
} Ticker;

/* Whether to go on. */
static inline bool ticker_allows(Ticker *ticker) {
  return deadline_report(&ticker->deadline, ticker->progress);
}

#endif
