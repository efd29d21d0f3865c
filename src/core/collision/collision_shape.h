/* A part as collision tests see it: its edges in a tree, and its hull at several levels of detail.
 *
 * The edges are eroded: moved into the material by a few 1e-12 of the part's radius. So parts that
 * fit exactly do not collide, whichever way the arithmetic rounds. */
#ifndef HULLPACK_COLLISION_COLLISION_SHAPE_H
#define HULLPACK_COLLISION_COLLISION_SHAPE_H

#include "collision/edge_tree.h"
#include "geometry/shape.h"

#include <stdatomic.h>

enum { MAX_HULL_LEVELS = 12 };

/* Some of the hull's vertices. The rest are within about `sag` of the ring. */
typedef struct HullLevel {
  Ring ring;
  double sag;
} HullLevel;

/* Its coordinates are those of its Shape, flipped (or not), less `centre`. */
typedef struct CollisionShape {
  bool flip;
  Vec centre; /* the hull's centroid */
  EdgeTree boundary;
  HullLevel levels[MAX_HULL_LEVELS]; /* the whole hull, then ever coarser ones */
  int level_count;
  double radius, perimeter, diameter; /* of the hull */
  double filled_area;                 /* with the holes that were left out filled in */
  size_t symmetry; /* a turn by 1 / symmetry of a circle leaves it as it is; 1 if it has holes */
  Vec *level_points;
} CollisionShape;

/* Holes of less than `least_hole` in area are filled in. NULL if memory runs out. */
CollisionShape *collision_shape_create(const Shape *shape, bool flip, double least_hole);

/* Accepts NULL. */
void collision_shape_free(CollisionShape *shape);

/* The coarsest hull that sags by no more than `sag`. It has the centre inside it. */
Ring collision_shape_hull(const CollisionShape *shape, double sag);

/* The radius of the largest disc of material about the centre; 0 if there is none. */
double collision_shape_inradius(const CollisionShape *shape);

/* The collision shapes of one Shape, each made on first use. Start it as {0}. */
typedef struct CollisionCache {
  _Atomic(CollisionShape *) shapes[2][2]; /* by flip, then without and with the holes */
} CollisionCache;

/* The cache keeps the result. NULL if memory runs out. Any thread may ask. */
const CollisionShape *collision_cache_get(CollisionCache *cache, const Shape *shape, bool flip,
                                          bool with_holes);
void collision_cache_free(CollisionCache *cache);

#endif
