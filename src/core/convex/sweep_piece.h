/* A piece of the sweep: one state, as the roller turns. Its events are roots of polynomials, and
 * its area is bounded by their Bernstein coefficients (the paper's section 5.2, derived afresh). */
#ifndef HULLPACK_CONVEX_SWEEP_PIECE_H
#define HULLPACK_CONVEX_SWEEP_PIECE_H

#include "convex/sweep_state.h"
#include "geometry/arc.h"

/* Each takes a settled state and an arc of the roller's floor directions that starts at its own
 * and keeps its floor vertex. */

/* The first t at which the contact changes (the paper's types I and II), or 1. */
double piece_contact_event(const SweepState *state, const RationalArc *arc);

/* The first t at which the top link changes (types IV and V), or 1. The contact must hold. */
double piece_link_event(const SweepState *state, const RationalArc *arc);

/* Whether the area is proved to be at least `area` all along the arc. The contact must hold, but
 * the link need not. The proof sharpens with the square of the arc's length. */
bool piece_stays_above(const SweepState *state, const RationalArc *arc, double area);

#endif
