#include "convex/angle_interval.h"

AngleInterval interval_between(Vec from, Vec to) {
  double start = turn_to_degrees(from);
  double width = turn_to_degrees(vec_unturn(to, from));
  return (AngleInterval){{start, from}, {start + (width < 270 ? width : 0), to}};
}

static hp_angle_range range_at(AngleSet angles, size_t index) {
  if (index < angles.count)
    return angles.ranges[index];
  hp_angle_range range = angles.ranges[index - angles.count];
  return (hp_angle_range){range.from + 360, range.to + 360};
}

IntervalCursor interval_cursor(AngleSet angles, AngleInterval interval) {
  size_t low = 0;
  for (size_t high = angles.count; low < high;) {
    size_t middle = (low + high) / 2;
    if (angles.ranges[middle].to < interval.from.degrees)
      low = middle + 1;
    else
      high = middle;
  }
  return (IntervalCursor){angles, interval, low};
}

bool interval_cursor_next(IntervalCursor *cursor, AngleInterval *allowed) {
  AngleInterval interval = cursor->interval;
  while (cursor->next < 2 * cursor->angles.count) {
    hp_angle_range range = range_at(cursor->angles, cursor->next++);
    if (angles_are_free(cursor->angles)) {
      cursor->next = 2;
      *allowed = interval;
      return true;
    }
    if (range.from > interval.to.degrees)
      break;
    if (range.from < range.to) {
      allowed->from =
          range.from >= interval.from.degrees ? angle_of_degrees(range.from) : interval.from;
      allowed->to = range.to <= interval.to.degrees ? angle_of_degrees(range.to) : interval.to;
      return true;
    }
  }
  return false;
}

bool interval_trim(AngleSet angles, AngleInterval *interval) {
  IntervalCursor cursor = interval_cursor(angles, *interval);
  if (!interval_cursor_next(&cursor, interval))
    return false;
  for (AngleInterval later; interval_cursor_next(&cursor, &later);)
    interval->to = later.to;
  if (interval->from.degrees >= 360) {
    interval->from.degrees -= 360;
    interval->to.degrees -= 360;
  }
  return true;
}
