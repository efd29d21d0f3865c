/* Passes over sheets, window by window from the end of each to its start, with a window for each
 * worker. A small sheet is one window. */
#ifndef HULLPACK_NEST_STEER_WINDOWS_H
#define HULLPACK_NEST_STEER_WINDOWS_H

#include "nest/run.h"

/* The sheets of a layout from `first` up to but not including `end`. */
typedef struct SheetRange {
  Layout *layout;
  size_t first, end;
} SheetRange;

/* Whether a sheet has too many copies to be one window. */
bool sheet_is_large(const Sheet *sheet);

/* The length of a window on a large sheet. */
double window_length(const Nesting *nesting, const Sheet *sheet);

/* One pass of the search, which ends early once the run has spent the share `until`. `step` is the
 * share of a window that is cut out first, and learns from pass to pass. False if no window could
 * be worked on. */
bool windows_shrink(NestRun *run, SheetRange sheets, Detail detail, double *step, double until);

/* One pass of compaction. It offers the layout to the run. */
void windows_compact(NestRun *run, SheetRange sheets, double until);

#endif
