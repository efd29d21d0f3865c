#include "repeat/calipers.h"

bool calipers_turn(Calipers *calipers) {
  Ring ring = calipers->ring;
  if (calipers->edge == ring.count)
    return false;
  size_t edge = calipers->edge++;
  Vec from = ring.points[edge];
  Vec direction = calipers->along = vec_unit(vec_sub(ring.points[ring_next(ring, edge)], from));
  double reach[3];
  for (int jaw = 0; jaw < 3; jaw++, direction = vec_left(direction)) {
    size_t at = edge == 0 && jaw > 0 ? calipers->jaws[jaw - 1] : calipers->jaws[jaw];
    /* An edge's own direction says whether it leads on, even if it is too short to show a gain. */
    for (size_t steps = 0; steps < ring.count; steps++, at = ring_next(ring, at)) {
      Vec step = vec_sub(ring.points[ring_next(ring, at)], ring.points[at]);
      if (vec_dot(step, direction) <= 0 && vec_cross(direction, step) > -vec_length(step) / 2)
        break;
    }
    calipers->jaws[jaw] = at;
    reach[jaw] = vec_dot(vec_sub(ring.points[at], from), direction);
  }
  calipers->size = (Vec){reach[0] + reach[2], reach[1]};
  return true;
}

Box ring_box_along(Ring ring, Vec along) {
  Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = vec_unturn(ring.points[i], along);
    box.low = (Vec){lesser(box.low.x, point.x), lesser(box.low.y, point.y)};
    box.high = (Vec){greater(box.high.x, point.x), greater(box.high.y, point.y)};
  }
  return box;
}
