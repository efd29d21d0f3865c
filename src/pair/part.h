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
  ConvexPart convex;
} Body;

struct hp_part {
  Body *body;
  hp_part_info info;
  hp_angle_range angles[]; /* info.rules.angles */
};

#endif
