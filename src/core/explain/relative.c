#include "explain/relative.h"

#include "geometry/tolerance.h"

hp_placement placement_relative(const hp_placement placements[2]) {
  const hp_placement *a = &placements[0];
  const hp_placement *b = &placements[1];
  Vec shift = vec_unturn(vec_sub(b->translation, a->translation), turn_from_degrees(a->angle));
  return (hp_placement){a->mirror != b->mirror,
                        degrees_wrap(a->mirror ? a->angle - b->angle : b->angle - a->angle),
                        a->mirror ? vec_mirror(shift) : shift};
}

bool ranges_hold(const RangeList *ranges, double degrees) {
  for (size_t i = 0; i < ranges->count; i++) {
    hp_angle_range range = ranges->items[i];
    if (degrees_wrap(degrees - range.from + TOLERANCE_DEGREES) <=
        range.to - range.from + 2 * TOLERANCE_DEGREES)
      return true;
  }
  return false;
}
