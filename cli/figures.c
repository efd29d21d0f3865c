#include "figures.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

Figure figure_of(const char *format, ...) {
  Figure figure;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(figure.text, sizeof figure.text, format, arguments);
  va_end(arguments);
  return figure;
}

Figure figure_measure(double value) {
  bool large = fabs(value) >= 1e6 && fabs(value) < 1e15;
  return large ? figure_of("%.0f", value) : figure_of("%.7g", value + 0.0);
}

Figure figure_length(double value, hp_units units) {
  Figure number = figure_measure(value);
  return units.name ? figure_of("%s %s", number.text, units.name) : number;
}

Figure figure_area(double value, hp_units units) {
  return figure_of("%s%s", figure_length(value, units).text, units.name ? "²" : "");
}

Figure figure_count(uint64_t count) {
  Figure digits = figure_of("%" PRIu64, count);
  Figure grouped = {""};
  char *at = grouped.text;
  for (size_t i = 0, length = strlen(digits.text); i < length; i++) {
    if (i > 0 && (length - i) % 3 == 0)
      *at++ = ',';
    *at++ = digits.text[i];
  }
  return grouped;
}

Figure figure_plural(uint64_t count, const char *one, const char *many) {
  return figure_of("%s %s", figure_count(count).text, count == 1 ? one : many);
}

hp_point ring_size(hp_ring ring) {
  hp_point low = ring.points[0];
  hp_point high = low;
  for (size_t i = 1; i < ring.count; i++) {
    low = (hp_point){fmin(low.x, ring.points[i].x), fmin(low.y, ring.points[i].y)};
    high = (hp_point){fmax(high.x, ring.points[i].x), fmax(high.y, ring.points[i].y)};
  }
  return (hp_point){high.x - low.x, high.y - low.y};
}

/* Rounding leaves crumbs such as 4e-16 where a part does not move. */
Figure figure_point(hp_point point, double size) {
  double crumb = 1e-12 * size;
  return figure_of("(%s, %s)", figure_measure(fabs(point.x) < crumb ? 0 : point.x).text,
                   figure_measure(fabs(point.y) < crumb ? 0 : point.y).text);
}

Figure figure_sides(hp_point size, hp_units units) {
  return figure_of("%s × %s", figure_measure(size.x).text, figure_length(size.y, units).text);
}

Figure figure_percent(double share) {
  double percent = 100 * share;
  int decimals = percent > 0 && percent < 1 ? 1 - (int)floor(log10(percent)) : 1;
  return decimals > 9 ? figure_of("0.0%%") : figure_of("%.*f%%", decimals, percent);
}

Figure figure_duration(double seconds) {
  if (seconds < 0.01)
    return figure_of("%.2g ms", 1000 * seconds);
  if (seconds < 60)
    return figure_of("%.*f s", seconds < 1 ? 2 : seconds < 10, seconds);
  if (seconds < 3600)
    return figure_of("%.0f min %.0f s", floor(seconds / 60), floor(fmod(seconds, 60)));
  return figure_of("%.0f h %.0f min", floor(seconds / 3600), floor(fmod(seconds / 60, 60)));
}

Figure figure_angles(const hp_rules *rules) {
  enum { ROOM = 40 };
  Figure list = {"any"};
  for (size_t i = 0; i < rules->angle_count; i++) {
    if (strlen(list.text) > ROOM)
      return figure_of("%s and %zu more", list.text, rules->angle_count - i);
    hp_angle_range range = rules->angles[i];
    list = i ? figure_of("%s,%g", list.text, range.from) : figure_of("%g", range.from);
    if (range.to != range.from)
      list = figure_of("%s..%g", list.text, range.to);
  }
  return list;
}

Figure figure_proof(hp_proof proof, double area, double lower_bound) {
  if (proof == HP_PROOF_OPTIMAL)
    return figure_of("optimal");
  if (!(lower_bound > 0))
    return figure_of("not proved");
  return figure_of("%s within %s of the best possible",
                   proof == HP_PROOF_STOPPED ? "stopped; proved only" : "proved",
                   figure_percent(area / lower_bound - 1).text);
}
