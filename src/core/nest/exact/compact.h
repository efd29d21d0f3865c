/* Compaction by linear programming (Li and Milenkovic 1995), with turns, in double precision.
 *
 * All the movable copies of a window move at once, a short way, so as to bring its far wall as
 * close as it will come. That takes out the slack that single moves leave, mends the overlaps that
 * single precision cannot see, and ends on exact contacts between the fine covers. */
#ifndef HULLPACK_NEST_EXACT_COMPACT_H
#define HULLPACK_NEST_EXACT_COMPACT_H

#include "base/deadline.h"
#include "nest/exact/contacts.h"

/* Start it as {0}; it may be used many times. If memory runs out, contacts.program.failed is set.
 */
typedef struct Compactor {
  Contacts contacts;
  Window saved;
} Compactor;

void compactor_free(Compactor *compactor);

/* One step without turns, for copies that overlap by no more than a search's rounding. It reorders
 * the movable copies. False if they cannot be put right; the window is then of no use. */
bool compact_settle(Compactor *compactor, const Nesting *nesting, Window *window);

/* Up to `steps` long steps with turns, while they gain, then ever shorter ones. False if that does
 * not end on a shorter, settled window before the deadline; it is then as it was. */
bool compact_fully(Compactor *compactor, const Nesting *nesting, Window *window, int steps,
                   Deadline *deadline);

#endif
