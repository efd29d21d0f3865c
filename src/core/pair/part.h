/* What is behind an hp_part. */
#ifndef HULLPACK_PAIR_PART_H
#define HULLPACK_PAIR_PART_H

#include "convex/convex.h"
#include "geometry/shape.h"

#include <stdatomic.h>

/* All that depends on the shape alone. It is prepared once, and shared between parts. */
typedef struct Body {
  atomic_size_t owners;
  Shape shape;
  _Atomic(ConvexPart *) convex; /* NULL until a search needs it */
} Body;

/* The body's hull, prepared on first use; NULL if memory runs out. Any thread may ask. */
const ConvexPart *body_convex(Body *body);

struct hp_part {
  Body *body;
  hp_part_info info;
  hp_angle_range angles[]; /* info.rules.angles */
};

#endif
