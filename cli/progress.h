/* Progress on a terminal, and stopping at Ctrl-C. */
#ifndef HULLPACK_CLI_PROGRESS_H
#define HULLPACK_CLI_PROGRESS_H

#include "selection.h"

#define PATIENCE 0.25 /* seconds of work that are not worth a status line */

/* The settings' options, with a callback that shows the status line and stops at Ctrl-C. From this
 * call on, the command must end by itself after a Ctrl-C; main then exits with INTERRUPTED. Call
 * status_clear when the work is over. */
hp_options progress_options(const Settings *settings);

/* Seconds on a monotonic clock. */
double clock_now(void);

/* What a search may take of a `limit` that is for the whole command: less the time that has gone,
 * and what the outputs will need. They hold each part's whole quantity if `all_copies`. */
double search_seconds(const Settings *settings, double limit, const Selection *selection,
                      bool all_copies);

/* A sentence on why an answer is not proved, and what to do. */
const char *advice_on_stopping(const Settings *settings);

#endif
