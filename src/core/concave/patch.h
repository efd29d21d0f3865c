/* A patch: a convex polygon inside a part's material, grown where a clash calls for one. */
#ifndef HULLPACK_CONCAVE_PATCH_H
#define HULLPACK_CONCAVE_PATCH_H

#include "concave/clash.h"

enum { PATCH_MAX_POINTS = 40 };

typedef struct Patch {
  int count;
  Vec points[PATCH_MAX_POINTS]; /* counter-clockwise */
} Patch;

/* Grows a patch behind an anchor, out to about `size` from it. Near the anchor it follows the
 * boundary to within `grain`. At worst the patch is the anchor's point alone. */
void patch_grow(Patch *patch, const Boundary *boundary, Anchor anchor, double size, double grain);

#endif
