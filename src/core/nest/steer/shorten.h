/* Makes sheets shorter: a roll's blocks, or the last sheet of a job. The search begins on coarse
 * covers and ends on fine ones, and compaction follows each. */
#ifndef HULLPACK_NEST_STEER_SHORTEN_H
#define HULLPACK_NEST_STEER_SHORTEN_H

#include "nest/steer/windows.h"

/* These work until the run has spent the share `until`, and offer it the layout as that improves.
 */
void shorten(NestRun *run, SheetRange sheets, Detail first_detail, double until);

/* Only the first search, on coarse covers. */
void shorten_roughly(NestRun *run, SheetRange sheets, double until);

#endif
