/* The distance between two placed polygons, from their edges. It takes microseconds, and settles
 * nearly every pair of neighbours in a layout. What it cannot settle is left to GEOS. */
#ifndef HULLPACK_VERIFY_CLEARANCE_H
#define HULLPACK_VERIFY_CLEARANCE_H

#include "formats/drawing/boxtree.h"
#include "readback/record.h"
#include "verify/motion.h"

typedef struct PolygonEdge {
  Vec from, to;
} PolygonEdge;

/* A polygon with an index of its edges, in its own coordinates. It serves all its copies. */
typedef struct IndexedPolygon {
  RecordedPolygon polygon;
  Box box;
  LIST_OF(PolygonEdge) edges;
  BoxTree tree;
} IndexedPolygon;

/* The rings are not copied. Whatever happens, end with indexed_polygon_free. */
hp_status indexed_polygon_init(IndexedPolygon *indexed, RecordedPolygon polygon, hp_error *error);
void indexed_polygon_free(IndexedPolygon *indexed);

typedef struct MovedPolygon {
  IndexedPolygon *indexed;
  Motion motion;
} MovedPolygon;

/* The distance, or `reach` if that is less. It is 0 if the polygons touch or overlap, and may be 0
 * for edges that lie in one line but for rounding. */
double clearance_between(MovedPolygon a, MovedPolygon b, double reach);

/* Whether a step of this length, in one of a few directions, takes one more than `clear` away from
 * the other. If so, they overlap by less than the step. */
bool clearance_within_step(MovedPolygon a, MovedPolygon b, double step, double clear);

#endif
