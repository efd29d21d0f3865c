#include "convex/angle_interval.h"

#include "geometry/tolerance.h"

bool allowed_intervals_set(AllowedIntervals *allowed, AngleSet angles) {
  allowed->count = 0;
  const hp_angle_range *end = angles.ranges + angles.count;
  bool wraps = angles.count > 1 && angles.ranges[0].from == 0 && end[-1].to == 360;
  for (const hp_angle_range *range = angles.ranges + wraps; range < end; range++) {
    AngleInterval interval = {{.degrees = range->from}, {.degrees = range->to}};
    double to = range->to;
    if (wraps && range + 1 == end) {
      to = angles.ranges[0].to;
      interval.to.degrees += to;
    }
    if (interval.to.degrees - interval.from.degrees <= TOLERANCE_DEGREES)
      continue;
    interval.from.turn = turn_from_degrees(range->from);
    interval.to.turn = turn_from_degrees(to);
    if (!LIST_PUSH(allowed, interval))
      return false;
  }
  return true;
}

bool allowed_intervals_repeat(const AllowedIntervals *allowed) {
  size_t half = allowed->count / 2;
  bool repeats = allowed->count % 2 == 0;
  for (size_t i = 0; i < half; i++) {
    const AngleInterval *early = &allowed->items[i];
    const AngleInterval *late = early + half;
    repeats &= fabs(late->from.degrees - early->from.degrees - 180) <= TOLERANCE_DEGREES / 2 &&
               fabs(late->to.degrees - early->to.degrees - 180) <= TOLERANCE_DEGREES / 2;
  }
  return repeats;
}
