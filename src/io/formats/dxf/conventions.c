#include "formats/dxf/conventions.h"

#include "base/memory.h"
#include "formats/units.h"

static const char *const UNITS[] = {[1] = "in", [2] = "ft",  [4] = "mm",  [5] = "cm",  [6] = "m",
                                    [7] = "km", [9] = "mil", [10] = "yd", [13] = "um", [14] = "dm"};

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
