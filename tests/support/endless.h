/* Plain measurements of endless patterns, and a slow search for them. They share neither ideas nor
 * code with the solver: all that they know is whether two outlines clash. */
#ifndef HULLPACK_TESTS_ENDLESS_H
#define HULLPACK_TESTS_ENDLESS_H

#include "support/outlines.h"

#include <hullpack/repeat.h>

/* What is asked of hp_repeat. Zeros are the defaults. */
typedef struct RepeatCase {
  Outline outline;
  hp_rules rules;
  double gap, tolerance;
  hp_repeat_options options;
} RepeatCase;

/* Fails unless the pattern obeys the rules, keeps the gap between all its copies, lies on its coil
 * and has the value that it claims. */
void endless_check(const RepeatCase *asked, const hp_pattern *pattern);

/* Solves the case, and checks each pattern and bound of the result. NULL if it is refused as an
 * argument. */
hp_repetition *endless_solve(const RepeatCase *asked);

/* The value of a real pattern of the same kind, and on the same stock, as `start`: the best that
 * random steps reach from it, or with `afresh` from copies that are far apart. The first copy may
 * take any angle if the rules have none. */
double endless_climb(const RepeatCase *asked, const hp_pattern *start, bool afresh, int steps,
                     Random *random);

#endif
