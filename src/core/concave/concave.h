/* The least container of two true outlines: concave, with holes, under any rules.
 * The method is spatial branch and bound with cutting planes (Horst and Tuy, Global Optimization)
 * in the configuration space of two shifts and an angle. docs/theory/concave.md has the proofs. */
#ifndef HULLPACK_CONCAVE_CONCAVE_H
#define HULLPACK_CONCAVE_CONCAVE_H

#include "concave/task.h"

/* Fills in the choices that a problem's angles stand for, and returns their number. */
size_t choices_of_problem(const Problem *problem, AngleChoice choices[2]);

/* Whether the outlines might pack better than the hulls: one is concave, or has a hole that could
 * hold the other. */
bool concave_applies(const Shape *a, const Shape *b, double gap, bool forbid_holes);

/* The solution's `area` is the objective's value, and `a_angle` is A's angle to the container's
 * axes, in degrees. On entry they are any allowed packing, such as the best of the two hulls; an
 * `area` of 0 is measured. On return they are the best packing found of the outlines, with a lower
 * bound that holds whether the search finished, reached the cutoff or was stopped. The only failure
 * is a lack of memory. */
hp_status concave_solve(const ConcaveTask *task, Solution *solution, double *a_angle,
                        hp_error *error);

#endif
