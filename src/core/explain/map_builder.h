/* A mosaic map while it is built: first its curves, then its critical points, then its cells.
 * Angles are radians until it is finished. */
#ifndef HULLPACK_EXPLAIN_MAP_BUILDER_H
#define HULLPACK_EXPLAIN_MAP_BUILDER_H

#include "base/error.h"
#include "base/memory.h"
#include "explain/frame.h"

typedef struct MapBuilder {
  hp_mosaic map; /* first, so that a pointer to it is a pointer to the whole */
  ContactFrame frame;
  StateTolerance tolerance;
  double resolution; /* thetas this close are one; it is finer for a blunt vertex or a short edge */
  LIST_OF(hp_curve) curves;          /* by `from` */
  LIST_OF(hp_critical_point) points; /* by theta */
  LIST_OF(hp_cell) cells;
  hp_strip *strips;
  double effort;
  hp_error *error;
} MapBuilder;

/* What the steps of the work cost, in units of about one evaluation of a formula. */
enum { EFFORT_SOLVE = 20, EFFORT_KEEP = 200 };

/* A typical theta of a range. Not its middle, where the curves of symmetric parts tend to touch. */
static inline double theta_within(double from, double to) { return from + 0.4327 * (to - from); }

/* Counts work that is about to be done, and refuses once there has been too much. */
hp_status mosaic_spend(MapBuilder *mosaic, double effort);

/* Counts the work of finding the links at one point, and refuses if it is too much. */
hp_status mosaic_spend_on_links(MapBuilder *mosaic);

double mosaic_area(const MapBuilder *mosaic, double theta, double t);

#endif
