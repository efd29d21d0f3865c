/* The least convex hull of two true outlines: concave, with holes, under any rules.
 * The method is spatial branch and bound with cutting planes (Horst and Tuy, Global Optimization)
 * in the configuration space of two shifts and an angle. docs/theory/concave.md has the proofs. */
#ifndef HULLPACK_CONCAVE_CONCAVE_H
#define HULLPACK_CONCAVE_CONCAVE_H

#include "collision/collision_shape.h"
#include "geometry/problem.h"

/* Whether the outlines might pack better than the hulls: one is concave, or has a hole that could
 * hold the other. */
bool concave_applies(const Shape *a, const Shape *b, double gap, bool forbid_holes);

/* On entry, `solution` is any allowed packing, such as the best of the two hulls. On return it is
 * the best packing found of the outlines, with a lower bound that holds for them, whether the
 * search finished, reached the cutoff or was stopped. The only failure is a lack of memory.
 * The caches are those of the problem's two shapes. */
hp_status concave_solve(const Problem *problem, CollisionCache *a, CollisionCache *b,
                        Solution *solution, hp_error *error);

#endif
