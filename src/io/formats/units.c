#include "formats/units.h"

#include "base/memory.h"
#include "text/ascii.h"

hp_units units_named(const char *name) {
  static const struct {
    hp_units units;
    const char *spellings;
  } table[] = {
      {{"um", 0.001}, "um \u00B5m micron microns"},
      {{"mm", 1}, "mm millimetre millimetres millimeter millimeters"},
      {{"cm", 10}, "cm centimetre centimetres centimeter centimeters"},
      {{"dm", 100}, "dm"},
      {{"m", 1000}, "m metre metres meter meters"},
      {{"km", 1e6}, "km"},
      {{"mil", 0.0254}, "mil mils thou"},
      {{"in", MILLIMETRES_PER_INCH}, "in inch inches"},
      {{"ft", 304.8}, "ft foot feet"},
      {{"yd", 914.4}, "yd yard yards"},
      {{"px", MILLIMETRES_PER_INCH / CSS_DPI}, "px"},
      {{"pt", MILLIMETRES_PER_INCH / 72}, "pt"},
      {{"pc", MILLIMETRES_PER_INCH / 6}, "pc"},
  };
  for (size_t i = 0; i < COUNT_OF(table); i++)
    if (ascii_among(name, table[i].spellings))
      return table[i].units;
  return (hp_units){NULL, 0};
}
