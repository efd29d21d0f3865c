/* Makes sheets shorter: a roll's blocks, or the last sheet of a job.
 *
 * A small sheet is one window, which every worker searches; after each round they all go on from
 * the best. A large one is swept window by window, from its end to its start, with a window for
 * each worker. Either way the search begins on coarse covers and ends on fine ones, and compaction
 * follows each. */
#ifndef HULLPACK_NEST_SHORTEN_H
#define HULLPACK_NEST_SHORTEN_H

#include "nest/run.h"

/* The sheets of a layout from `first` up to but not including `end`. */
typedef struct SheetRange {
  Layout *layout;
  size_t first, end;
} SheetRange;

/* Works until the run has spent the share `until`, and offers it the layout as that improves. */
void shorten(NestRun *run, SheetRange sheets, Detail first_detail, double until);

/* Only the search on coarse covers. */
void shorten_roughly(NestRun *run, SheetRange sheets, double until);

/* Whether a sheet has too many copies to be one window. */
bool sheet_is_large(const Sheet *sheet);

/* The length of a window on a large sheet. */
double window_length(const Nesting *nesting, const Sheet *sheet);

/* One sweep over the large sheets, on coarse covers. It does not offer the layout. `step` is the
 * share of a window that is first tried, and learns from sweep to sweep. */
void shorten_sweep(NestRun *run, SheetRange sheets, double *step, double until);

#endif
