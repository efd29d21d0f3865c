/* A part, made ready for the search: centred on its hull's centroid, with its boundary in a tree
 * and its hull at several levels of detail. */
#ifndef HULLPACK_CONCAVE_SOLID_H
#define HULLPACK_CONCAVE_SOLID_H

#include "concave/boundary.h"
#include "geometry/shape.h"
#include "geometry/tolerance.h"

enum { SOLID_MAX_LEVELS = 12 };

/* Some of the hull's vertices. The rest are within about `sag` of it. */
typedef struct Level {
  Ring ring;
  double sag;
} Level;

typedef struct Solid {
  Vec centre; /* in the Shape's coordinates, after the flip */
  Boundary boundary;
  Level levels[SOLID_MAX_LEVELS]; /* the whole hull, then ever coarser ones */
  int level_count;
  double radius, perimeter; /* of the hull */
  double breadth;           /* no less than its diameter */
  double filled_area;       /* with the holes that were left out filled in */
  Vec *level_points;
} Solid;

/* Two solids. The first stands still, with its centre at the origin. */
typedef struct Couple {
  const Solid *fixed, *mover;
  double gap;
} Couple;

/* A length that is well above rounding, and well below the erosion of the larger solid. */
static inline double couple_speck(const Couple *couple) {
  return TOLERANCE_SPECK * greater(couple->fixed->radius, couple->mover->radius);
}

/* Holes of less than `least_hole` in area are filled in. False if memory runs out. Free the solid
 * with solid_free in either case; a zeroed one may be freed too. */
bool solid_init(Solid *solid, const Shape *shape, bool flip, double least_hole);
void solid_free(Solid *solid);

/* The coarsest hull that sags by no more than `sag`. It has the centre inside it. */
Ring solid_hull(const Solid *solid, double sag);

#endif
