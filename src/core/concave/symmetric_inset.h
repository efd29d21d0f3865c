/* A part that is nearly the same after 1 / n of a turn, such as a gear with rounded coordinates,
 * has a symmetric inset: a slightly smaller part, exactly symmetric, that lies inside each of those
 * n turned copies. What bounds one placement of the inset bounds n placements of the part. */
#ifndef HULLPACK_CONCAVE_SYMMETRIC_INSET_H
#define HULLPACK_CONCAVE_SYMMETRIC_INSET_H

#include "collision/collision_shape.h"

/* The inset has the shape's centre, and a symmetry that is a greater multiple of the shape's own.
 * It is NULL if the shape is not nearly so symmetric. False if memory runs out. */
bool symmetric_inset_create(const CollisionShape *shape, CollisionShape **inset);

#endif
