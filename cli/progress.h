/* Progress on a terminal, and stopping at Ctrl-C. */
#ifndef HULLPACK_CLI_PROGRESS_H
#define HULLPACK_CLI_PROGRESS_H

#include "settings.h"

/* The settings' options, with a callback that shows the status line and stops at Ctrl-C. From this
 * call on, the command must end by itself after a Ctrl-C; main then exits with INTERRUPTED. Call
 * status_clear when the work is over. */
hp_options progress_options(const Settings *settings);

/* Seconds on a monotonic clock. */
double clock_now(void);

/* A sentence on why an answer is not proved, and what to do. */
const char *advice_on_stopping(const Settings *settings);

#endif
