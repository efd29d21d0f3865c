/* A cage: the convex polygon that a search must fit the copies in, as a window of the nester. Its
 * bounding box is the window's walls, and each side of a hull's cage is a fixed slab as well. */
#ifndef HULLPACK_PACK_CAGE_H
#define HULLPACK_PACK_CAGE_H

#include "pack/job.h"

enum { CAGE_CORNERS = 12 };

typedef struct Cage {
  Vec corners[CAGE_CORNERS]; /* counter-clockwise */
  size_t count;
} Cage;

static inline Box cage_box(const Cage *cage) {
  return ring_box((Ring){cage->corners, cage->count});
}

/* About the copies' container: their box or square, or their hull with fewer corners. */
Cage cage_around(const PackJob *job, const Copies *copies, HullFinder *finder);

/* Of any shape that suits the objective. */
Cage cage_random(const PackJob *job, Random *random);

/* Scales it about its middle to have this size, after stretching x against y by `stretch`. */
void cage_resize(Cage *cage, hp_objective objective, double size, double stretch);

/* Sets the walls of a window that has just the job's copies, and appends the slabs. False if memory
 * runs out. */
bool cage_enclose(const Cage *cage, const PackJob *job, Window *window);

#endif
