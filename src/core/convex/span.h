/* Runs of B's angles, and the parts of them that the rules allow. */
#ifndef HULLPACK_CONVEX_SPAN_H
#define HULLPACK_CONVEX_SPAN_H

#include "geometry/problem.h"

/* An angle, as degrees to compare and as a turn to compute with. */
typedef struct Heading {
  double degrees;
  Vec turn;
} Heading;

static inline Heading heading_at(double degrees) {
  return (Heading){degrees, turn_from_degrees(degrees)};
}

/* From a heading below 360 degrees up to another, at most a full turn on. */
typedef struct Span {
  Heading from, to;
} Span;

#define SPAN_FULL_TURN ((Span){{0, {1, 0}}, {360, {1, 0}}})

/* From one turn to another, less than half a turn on. */
Span span_between(Vec from, Vec to);

static inline bool angles_are_unruled(AngleSet angles) {
  return angles.count == 1 && angles.ranges[0].to - angles.ranges[0].from == 360;
}

/* Goes through the allowed stretches of a span, in order. Single angles are passed over. */
typedef struct SpanCursor {
  AngleSet angles;
  Span span;
  size_t next; /* counts on through a second lap of the ranges */
} SpanCursor;

SpanCursor span_cursor(AngleSet angles, Span span);
bool span_cursor_next(SpanCursor *cursor, Span *allowed);

/* Draws the span's ends in to the first and last angle allowed. False if there is none. */
bool span_trim(AngleSet angles, Span *span);

#endif
