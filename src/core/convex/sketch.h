/* A polygon of few vertices, in single precision: each of its tables fits a vector register. It is
 * turned so that its last edge points along the negative x axis, where bearings start. */
#ifndef HULLPACK_CONVEX_SKETCH_H
#define HULLPACK_CONVEX_SKETCH_H

#include "convex/polygon.h"

enum { SKETCH_LEVELS = 4, SKETCH_ROOM = 1 << SKETCH_LEVELS };

/* Whole tables only, so that all are aligned if the first is. */
typedef struct Figure {
  float points[2][SKETCH_ROOM], directions[2][SKETCH_ROOM]; /* x and y */
  float sectors[2 * SKETCH_ROOM];                           /* up to the count */
  /* The bearings of all edges but the last, less 2: a search tree whose leaves are the vertices. */
  float bearings[SKETCH_LEVELS][SKETCH_ROOM];
} Figure;

typedef struct Sketch {
  Figure figure;             /* in units of `radius` */
  Vec halfways[SKETCH_ROOM]; /* the polygon's tangent in the middle of the turn at each vertex */
  double radius;
  int count;  /* 0 if the polygon has too many vertices */
  int period; /* as polygon_period */
  int levels; /* that the tree needs */
} Sketch;

void sketch_init(Sketch *sketch, const Polygon *polygon);

/* The figure in units of `unit`. */
void sketch_draw(const Sketch *sketch, double unit, Figure *figure);

#endif
