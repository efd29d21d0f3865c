/* A diving heuristic, as in integer programming: a short search of a small part of one cell, out of
 * its turn, in the hope of a better incumbent. It adds nothing to the proof. */
#ifndef HULLPACK_CONCAVE_DIVE_H
#define HULLPACK_CONCAVE_DIVE_H

#include "concave/cutting_planes.h"

/* Each dive updates the outcome's goal and its count of steps. */

/* Searches a few cross-sections of the outcome's needle, if it has one, and frees it. Sets `defer`.
 */
void dive_into_needle(const SearchSpace *space, Refinement *outcome, JointVertex *scratch);

/* Searches a cell at the angle of its centre alone. */
void dive_at_one_angle(const SearchSpace *space, const Cell *cell, Refinement *outcome,
                       JointVertex *scratch);

#endif
