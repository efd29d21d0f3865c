#include "formats/drawing/palette.h"

#include "geometry/vec.h"

#include <stdlib.h>

enum { FIRST_HUE = 10, FIRST_GREY = 250 };

/* From 10 to 249, the tens go round the hues in steps of 15 degrees. The units go through five
 * values, each first pure and then half white. */
static uint32_t on_wheel(int index) {
  static const double values[] = {255, 165, 127, 76, 38};
  int hue = (index / 10 - 1) * 15;
  uint32_t rgb = 0;
  for (int primary = 0; primary < 360; primary += 120) {
    int away = abs((hue - primary + 540) % 360 - 180);
    double share = clamp(2 - away / 60.0, 0, 1);
    rgb = rgb << 8 | (uint32_t)(values[index % 10 / 2] * (index % 2 ? (1 + share) / 2 : share));
  }
  return rgb;
}

Colour colour_of_index(int index) {
  static const uint32_t first[] = {0,        0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                   0x0000FF, 0xFF00FF, 0x000000, 0x808080, 0xC0C0C0};
  static const uint32_t greys[] = {0x333333, 0x505050, 0x696969, 0x828282, 0xBEBEBE, 0xFFFFFF};
  if (index < 1 || index > INDEX_MAX)
    index = INDEX_INK;
  if (index >= FIRST_GREY)
    return (Colour){greys[index - FIRST_GREY], index};
  return (Colour){index < FIRST_HUE ? first[index] : on_wheel(index), index};
}

static int difference(uint32_t a, uint32_t b) {
  int sum = 0;
  for (int shift = 0; shift < 24; shift += 8)
    sum += abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF));
  return sum;
}

int colour_index(Colour colour) {
  int nearest = colour.index;
  int least = nearest ? 0 : INT32_MAX;
  for (int i = 1; i <= INDEX_MAX && least > 0; i++) {
    int apart = difference(colour.rgb, colour_of_index(i).rgb);
    nearest = apart < least ? i : nearest;
    least = apart < least ? apart : least;
  }
  return nearest;
}
