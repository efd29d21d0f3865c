/* The placement and the allowed angles of a pair's second part, relative to the first. */
#ifndef HULLPACK_EXPLAIN_RELATIVE_H
#define HULLPACK_EXPLAIN_RELATIVE_H

#include "pair/rules.h"

/* Where the second part goes if the first is left as it is. */
hp_placement placement_relative(const hp_placement placements[2]);

/* Whether ranges from rules_relative hold an angle. */
bool ranges_hold(const RangeList *ranges, double degrees);

#endif
