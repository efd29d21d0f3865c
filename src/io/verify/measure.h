/* Placed parts, measured with GEOS. Nothing in this folder uses the core's geometry, so that one
 * mistake cannot both make a bad result and pass it. */
#ifndef HULLPACK_VERIFY_MEASURE_H
#define HULLPACK_VERIFY_MEASURE_H

#include "readback/record.h"

/* One part or two, and the terms on which they were packed. */
typedef struct PlacedPair {
  const RecordedPolygon *polygons[2];
  hp_placement placements[2];
  size_t count;
  bool convex, forbid_holes;
  hp_ring stated_hull; /* may be empty */
  double reach;        /* of the inputs, if the polygons are already placed */
  double least_slack;  /* for a pair within a larger layout, which sets the slack */
} PlacedPair;

typedef struct Measures {
  double size;     /* the diagonal of the box round the placed parts */
  double rounding; /* how far a coordinate can be out merely for being a double */
  double slack;    /* the overlap, or shortfall of the gap, that a result may have */
  double hull_area, parts_area;
  bool hull_as_stated;
  /* Of two parts. */
  bool flat;      /* one has no area, so nothing below was measured */
  double overlap; /* how deep, if more than the slack; else 0 */
  hp_point overlap_at;
  double distance;
} Measures;

hp_status pair_measure(const PlacedPair *pair, Measures *measures, hp_error *error);

/* Writes the convex hull to `points`, which has room for the outline. A flat one has no points. */
hp_status polygon_hull(const RecordedPolygon *polygon, hp_point *points, size_t *count,
                       hp_error *error);

/* The largest coordinate, without its sign. */
double polygon_reach(const RecordedPolygon *polygon);

/* The greatest distance between a point of `polygon`, once placed, and the same point of `placed`.
 * Infinite if their counts differ. */
double polygon_drift(const RecordedPolygon *polygon, const hp_placement *placement,
                     const RecordedPolygon *placed);

#endif
