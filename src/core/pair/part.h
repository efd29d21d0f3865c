/* What is behind an hp_part. */
#ifndef HULLPACK_PAIR_PART_H
#define HULLPACK_PAIR_PART_H

#include "collision/collision_shape.h"
#include "convex/convex.h"
#include "geometry/shape.h"

#include <stdatomic.h>

/* All that depends on the shape alone. It is prepared once, and shared between parts. */
typedef struct Body {
  atomic_size_t owners;
  Shape shape;
  _Atomic(ConvexPart *) convex; /* NULL until a search needs it */
  CollisionCache collision;
} Body;

/* The body's hull, prepared on first use; NULL if memory runs out. Any thread may ask. */
const ConvexPart *body_convex(Body *body);

/* The body's collision shape with all its holes or with none, made on first use; NULL if memory
 * runs out. Any thread may ask. */
static inline const CollisionShape *body_collision(Body *body, bool flip, bool with_holes) {
  return collision_cache_get(&body->collision, &body->shape, flip, with_holes);
}

struct hp_part {
  Body *body;
  hp_part_info info;
  hp_angle_range angles[]; /* info.rules.angles */
};

#endif
