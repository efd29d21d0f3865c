/* Whether two placed solids overlap or undercut the gap, and where. The test is always against
 * the full boundaries. */
#ifndef HULLPACK_CONCAVE_CLASH_H
#define HULLPACK_CONCAVE_CLASH_H

#include "concave/solid.h"

/* A point of a solid's boundary, and a direction into its material, in its own coordinates. */
typedef struct Anchor {
  Vec point, inward;
} Anchor;

typedef struct Clash {
  Anchor fixed, mover; /* the two sides of a deep spot of the clash, not always the deepest */
  double depth; /* the clash lasts until the mover's material there has moved at least this far */
} Clash;

/* False if the placement is allowed. A clash deeper than `deep_enough` ends the search for a deeper
 * one. */
bool clash_find(const Couple *couple, const Pose *pose, double deep_enough, Clash *clash);

#endif
