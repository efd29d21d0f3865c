/* Shortens a small sheet as one window. Every worker searches it, and after each round they all go
 * on from the shortest that any has found. */
#ifndef HULLPACK_NEST_STEER_WHOLE_H
#define HULLPACK_NEST_STEER_WHOLE_H

#include "nest/run.h"

/* Works until the run has spent the share `until`, and offers it the layout as that improves. */
void whole_shrink(NestRun *run, Layout *layout, size_t index, Detail detail,
                  const ShrinkStyle *style, double until);

#endif
