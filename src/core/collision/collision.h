/* Whether two placed parts collide: overlap, or come closer than the gap. The test is against every
 * edge, with exact turn tests. Parts that only touch, or are exactly the gap apart, do not collide.
 */
#ifndef HULLPACK_COLLISION_COLLISION_H
#define HULLPACK_COLLISION_COLLISION_H

#include "collision/collision_shape.h"
#include "geometry/tolerance.h"

/* Each pose places a part's Shape, and must have the flip that its collision shape was made with.
 */
bool shapes_collide(const CollisionShape *a, const Pose *a_pose, const CollisionShape *b,
                    const Pose *b_pose, double gap);

/* Two shapes, in the coordinates of the fixed one. A pose of the pair turns the moving shape about
 * its centre, and then puts that centre at the pose's shift. It has no flip. */
typedef struct ShapePair {
  const CollisionShape *fixed, *moving;
  double gap;
} ShapePair;

/* A length that is well above rounding, and well below the erosion of the larger shape. */
static inline double shape_pair_resolution(const ShapePair *pair) {
  return TOLERANCE_RESOLUTION * greater(pair->fixed->radius, pair->moving->radius);
}

/* A point of a shape's boundary, and a direction into its material, in its own coordinates. */
typedef struct Witness {
  Vec point, inward;
} Witness;

/* A place where two shapes penetrate deeply, though not always the deepest. */
typedef struct Collision {
  Witness fixed, moving;
  double depth; /* the collision lasts until the moving material there has gone at least this far */
} Collision;

/* Whether the pair collides, and if so where. A collision deeper than `deep_enough` ends the search
 * for a deeper one. */
bool collision_find(const ShapePair *pair, const Pose *pose, double deep_enough,
                    Collision *collision);

#endif
