/* A lower bound on the size of any container of a job: from its largest part, and from the areas of
 * all the copies. docs/theory/containers.md has the arguments. */
#ifndef HULLPACK_PACK_BOUND_H
#define HULLPACK_PACK_BOUND_H

#include "pack/job.h"

double bound_size(const PackJob *job, HullFinder *finder);

/* The least size of a container that has this area. */
double bound_size_by_area(hp_objective objective, double area);

#endif
