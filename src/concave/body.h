/* A part, made ready for the search: centred on its hull's centroid, with its boundary in a tree
 * and its hull at several levels of detail. */
#ifndef HULLPACK_CONCAVE_BODY_H
#define HULLPACK_CONCAVE_BODY_H

#include "concave/boundary.h"
#include "geometry/shape.h"

enum { BODY_MAX_LEVELS = 12 };

/* Some of the hull's vertices. The rest are within about `sag` of it. */
typedef struct Level {
  Ring ring;
  double sag;
} Level;

typedef struct Body {
  Vec centre; /* in the Shape's coordinates, after the flip */
  Boundary boundary;
  Level levels[BODY_MAX_LEVELS]; /* the whole hull, then ever coarser ones */
  int level_count;
  double radius, perimeter; /* of the hull */
  double breadth;           /* no less than its diameter */
  double solid_area;        /* with the holes that were left out filled in */
  Vec *level_points;
} Body;

/* Two bodies. The first stands still, with its centre at the origin. */
typedef struct Scene {
  const Body *fixed, *mover;
  double gap;
} Scene;

/* Holes of less than `least_hole` in area are filled in. False if memory runs out. Free the body
 * with body_free in either case; a zeroed one may be freed too. */
bool body_init(Body *body, const Shape *shape, bool flip, double least_hole);
void body_free(Body *body);

/* The coarsest hull that sags by no more than `sag`. It has the centre inside it. */
Ring body_hull(const Body *body, double sag);

#endif
