/* A patch: a convex polygon inside a part's material, grown where a collision calls for one. */
#ifndef HULLPACK_CONCAVE_PATCH_H
#define HULLPACK_CONCAVE_PATCH_H

#include "collision/collision.h"

enum { PATCH_MAX_POINTS = 40 };

typedef struct Patch {
  int count;
  Vec points[PATCH_MAX_POINTS]; /* counter-clockwise */
} Patch;

/* Grows a patch behind an witness, out to about `size` from it. Near the witness it follows the
 * boundary to within `grain`. At worst the patch is the witness's point alone. */
void patch_grow(Patch *patch, const EdgeTree *boundary, Witness witness, double size, double grain);

#endif
