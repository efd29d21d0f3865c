/* Intervals of B's angle, and their intersections with the angles that the rules allow. */
#ifndef HULLPACK_CONVEX_ANGLE_INTERVAL_H
#define HULLPACK_CONVEX_ANGLE_INTERVAL_H

#include "geometry/problem.h"

/* An angle, as degrees to compare and as a turn to compute with. */
typedef struct TurnAngle {
  double degrees;
  Vec turn;
} TurnAngle;

static inline TurnAngle angle_of_degrees(double degrees) {
  return (TurnAngle){degrees, turn_from_degrees(degrees)};
}

/* From an angle below 360 degrees up to another, at most a full turn on. */
typedef struct AngleInterval {
  TurnAngle from, to;
} AngleInterval;

#define FULL_TURN ((AngleInterval){{0, {1, 0}}, {360, {1, 0}}})

/* From one turn to another, less than half a turn on. */
AngleInterval interval_between(Vec from, Vec to);

static inline bool angles_are_free(AngleSet angles) {
  return angles.count == 1 && angles.ranges[0].to - angles.ranges[0].from == 360;
}

/* Goes through the allowed parts of an interval, in order. Single angles are passed over. */
typedef struct IntervalCursor {
  AngleSet angles;
  AngleInterval interval;
  size_t next; /* counts on through a second lap of the ranges */
} IntervalCursor;

IntervalCursor interval_cursor(AngleSet angles, AngleInterval interval);
bool interval_cursor_next(IntervalCursor *cursor, AngleInterval *allowed);

/* Draws the interval's ends in to the first and last angle allowed. False if there is none. */
bool interval_trim(AngleSet angles, AngleInterval *interval);

#endif
