#include "formats/dxf/conventions.h"

#include "base/memory.h"
#include "formats/limits.h"
#include "formats/units.h"

static const char *const UNITS[] = {[1] = "in", [2] = "ft",  [4] = "mm",  [5] = "cm",  [6] = "m",
                                    [7] = "km", [9] = "mil", [10] = "yd", [13] = "um", [14] = "dm"};

Curve dxf_bulged(Vec from, Vec to, double bulge) {
  if (fabs(bulge) < TOLERANCE_BULGE || vec_equal(from, to))
    return curve_line(from, to);
  Vec aside = vec_scale(vec_left(vec_sub(to, from)), (1 / bulge - bulge) / 4);
  Vec centre = vec_add(vec_lerp(from, to, 0.5), aside);
  Vec u = vec_sub(from, centre);
  Curve curve = curve_arc(centre, u, vec_left(u), 0, 4 * atan(bulge));
  curve.from = from;
  curve.to = to;
  return curve;
}

hp_units dxf_units(int code) {
  bool known = code > 0 && (size_t)code < COUNT_OF(UNITS) && UNITS[code];
  return known ? units_named(UNITS[code]) : (hp_units){NULL, 0};
}

int dxf_unit_code(hp_units units) {
  for (int code = 0; (size_t)code < COUNT_OF(UNITS); code++)
    if (dxf_units(code).millimetres == units.millimetres)
      return code;
  return 0;
}
