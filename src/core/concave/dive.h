/* A diving heuristic, as in integer programming: a short search of a small part of one cell, out of
 * its turn, in the hope of a better incumbent. It adds nothing to the proof. */
#ifndef HULLPACK_CONCAVE_DIVE_H
#define HULLPACK_CONCAVE_DIVE_H

#include "concave/cutting_planes.h"

/* Searches the outcome's section, if it has one, and frees it. Updates the outcome's goal and its
 * count of steps. */
void dive_into_section(const SearchSpace *space, Refinement *outcome, JointVertex *scratch);

#endif
