/* Intervals of B's angle, and their intersections with the angles that the rules allow. */
#ifndef HULLPACK_CONVEX_ANGLE_INTERVAL_H
#define HULLPACK_CONVEX_ANGLE_INTERVAL_H

#include "base/memory.h"
#include "geometry/problem.h"

/* An angle, as degrees to compare and as a turn to compute with. */
typedef struct TurnAngle {
  Vec turn;
  double degrees;
} TurnAngle;

static inline TurnAngle angle_of_degrees(double degrees) {
  return (TurnAngle){turn_from_degrees(degrees), degrees};
}

/* From one angle up to another, at most a full turn on. */
typedef struct AngleInterval {
  TurnAngle from, to;
} AngleInterval;

#define FULL_TURN ((AngleInterval){{{1, 0}, 0}, {{1, 0}, 360}})

/* The same angles, from a start in [0, 360). */
static inline AngleInterval interval_wrapped(AngleInterval interval) {
  double laps = 360 * ((int)(interval.from.degrees / 360 + 8) - 8);
  interval.from.degrees -= laps;
  interval.to.degrees -= laps;
  return interval;
}

/* The ranges of angles that the rules allow, in order. Each starts in [0, 360), and the last may
 * run on past 360. Single angles are not among them. */
typedef LIST_OF(AngleInterval) AllowedIntervals;

/* False if memory runs out. */
bool allowed_intervals_set(AllowedIntervals *allowed, AngleSet angles);

/* Whether turning B by half a turn takes the allowed angles to themselves. */
bool allowed_intervals_repeat(const AllowedIntervals *allowed);

static inline bool angles_are_free(AngleSet angles) {
  return angles.count == 1 && angles.ranges[0].to - angles.ranges[0].from == 360;
}

/* Goes through the allowed parts of an interval, in order. */
typedef struct IntervalCursor {
  const AllowedIntervals *allowed;
  AngleInterval interval;
  size_t next; /* of the allowed intervals... */
  double lap;  /* ...with this multiple of 360 added */
} IntervalCursor;

/* `allowed` is not empty, or is NULL to allow every angle. */
static inline IntervalCursor interval_cursor(const AllowedIntervals *allowed,
                                             AngleInterval interval) {
  IntervalCursor cursor = {allowed, interval, 0, 0};
  if (!allowed)
    return cursor;
  /* The first lap whose last interval does not end before the start, and the first such in it. */
  double ahead = interval.from.degrees - allowed->items[allowed->count - 1].to.degrees;
  cursor.lap = 360 * (8 - (int)(8 - ahead / 360));
  for (size_t high = allowed->count - 1; cursor.next < high;) {
    size_t middle = (cursor.next + high) / 2;
    bool before = allowed->items[middle].to.degrees + cursor.lap < interval.from.degrees;
    cursor.next = before ? middle + 1 : cursor.next;
    high = before ? high : middle;
  }
  return cursor;
}

static inline bool interval_cursor_next(IntervalCursor *cursor, AngleInterval *part) {
  const AngleInterval *whole = &cursor->interval;
  if (!cursor->allowed) {
    *part = *whole;
    return cursor->next++ == 0;
  }
  AngleInterval rule = cursor->allowed->items[cursor->next];
  rule.from.degrees += cursor->lap;
  rule.to.degrees += cursor->lap;
  if (rule.from.degrees > whole->to.degrees)
    return false;
  part->from = rule.from.degrees >= whole->from.degrees ? rule.from : whole->from;
  part->to = rule.to.degrees <= whole->to.degrees ? rule.to : whole->to;
  part->to.degrees = greater(part->to.degrees, part->from.degrees); /* a lap adds rounding */
  if (++cursor->next == cursor->allowed->count) {
    cursor->next = 0;
    cursor->lap += 360;
  }
  return true;
}

/* Draws the interval's ends in to the first and last angle allowed. False if there is none. */
static inline bool interval_trim(const AllowedIntervals *allowed, AngleInterval *interval) {
  IntervalCursor cursor = interval_cursor(allowed, *interval);
  if (!interval_cursor_next(&cursor, interval))
    return false;
  for (AngleInterval later; interval_cursor_next(&cursor, &later);)
    interval->to = later.to;
  return true;
}

#endif
