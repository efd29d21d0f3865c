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

/* What a compaction makes least, which is a length, and how it goes about that. */
typedef struct CompactionGoal CompactionGoal;
struct CompactionGoal {
  /* Adds the walls to a step's program, and the costs. The movable copies have their variables, and
   * the others are still unless this says otherwise. */
  void (*add_walls)(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                    const Window *window);
  /* Sets `length` after the copies have taken the step. */
  void (*follow)(CompactionGoal *goal, const Contacts *contacts, Window *window);
  double length;
  double cutoff; /* a length above this is of no use */
  double first_trust, last_trust;
};

/* Up to `steps` long steps with turns, while they gain, then ever shorter ones. It reorders the
 * movable copies. False if that does not end on a settled window before the deadline. */
bool compact_towards(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                     Window *window, int steps, Deadline *deadline);

/* ---- The goal of a nest: to bring the far wall close ---- */

/* One step without turns, for copies that overlap by no more than a search's rounding. It reorders
 * the movable copies. False if they cannot be put right; the window is then of no use. */
bool compact_settle(Compactor *compactor, const Nesting *nesting, Window *window);

/* As compact_towards. False if the window is no shorter either; it is then as it was. */
bool compact_fully(Compactor *compactor, const Nesting *nesting, Window *window, int steps,
                   Deadline *deadline);

#endif
