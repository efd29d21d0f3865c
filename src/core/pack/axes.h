/* The least box or square round copies that turn as one, by rotating calipers (Toussaint 1983).
 *
 * While the four jaws stay on the same corners, each side of the box is a concave function of the
 * angle. So the area is least where a jaw changes, and the longer side there or where the two are
 * equal. docs/theory/containers.md has the argument. */
#ifndef HULLPACK_PACK_AXES_H
#define HULLPACK_PACK_AXES_H

#include "pack/job.h"

/* The least size of a container round a convex ring, at any angle. */
double size_at_any_angle(hp_objective objective, Ring hull);

/* Turns the copies about (0, 0) to the best of those angles that all their rules allow, if the
 * container has axes. */
void copies_turn_to_axes(const PackJob *job, Copies *copies, HullFinder *finder);

/* Writes the allowed rotation under which one copy has its least container, and returns the size.
 */
double least_size_alone(const PackJob *job, int kind, Copy *best, HullFinder *finder);

#endif
