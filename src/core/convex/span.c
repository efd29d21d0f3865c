#include "convex/span.h"

Span span_between(Vec from, Vec to) {
  double start = turn_to_degrees(from);
  double width = turn_to_degrees(vec_unturn(to, from));
  return (Span){{start, from}, {start + (width < 270 ? width : 0), to}};
}

static hp_angle_range range_at(AngleSet angles, size_t index) {
  if (index < angles.count)
    return angles.ranges[index];
  hp_angle_range range = angles.ranges[index - angles.count];
  return (hp_angle_range){range.from + 360, range.to + 360};
}

SpanCursor span_cursor(AngleSet angles, Span span) {
  size_t low = 0;
  for (size_t high = angles.count; low < high;) {
    size_t middle = (low + high) / 2;
    if (angles.ranges[middle].to < span.from.degrees)
      low = middle + 1;
    else
      high = middle;
  }
  return (SpanCursor){angles, span, low};
}

bool span_cursor_next(SpanCursor *cursor, Span *allowed) {
  Span span = cursor->span;
  while (cursor->next < 2 * cursor->angles.count) {
    hp_angle_range range = range_at(cursor->angles, cursor->next++);
    if (angles_are_unruled(cursor->angles)) {
      cursor->next = 2;
      *allowed = span;
      return true;
    }
    if (range.from > span.to.degrees)
      break;
    if (range.from < range.to) {
      allowed->from = range.from >= span.from.degrees ? heading_at(range.from) : span.from;
      allowed->to = range.to <= span.to.degrees ? heading_at(range.to) : span.to;
      return true;
    }
  }
  return false;
}

bool span_trim(AngleSet angles, Span *span) {
  SpanCursor cursor = span_cursor(angles, *span);
  if (!span_cursor_next(&cursor, span))
    return false;
  for (Span later; span_cursor_next(&cursor, &later);)
    span->to = later.to;
  if (span->from.degrees >= 360) {
    span->from.degrees -= 360;
    span->to.degrees -= 360;
  }
  return true;
}
