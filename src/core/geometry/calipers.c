#include "geometry/calipers.h"

bool calipers_turn(Calipers *calipers) {
  Ring ring = calipers->ring;
  if (calipers->edge == ring.count)
    return false;
  size_t edge = calipers->edge++;
  Vec from = ring.points[edge];
  Vec direction = calipers->along = vec_unit(vec_sub(ring.points[ring_next(ring, edge)], from));
  double reach[3];
  size_t at = edge + 1;
  for (int jaw = 0; jaw < 3; jaw++, direction = vec_left(direction)) {
    /* No jaw goes back, or falls behind the one before it. */
    at = at > calipers->jaws[jaw] ? at : calipers->jaws[jaw];
    while (at < edge + ring.count &&
           vec_dot(vec_sub(ring.points[(at + 1) % ring.count], ring.points[at % ring.count]),
                   direction) > 0)
      at++;
    calipers->jaws[jaw] = at;
    reach[jaw] = vec_dot(vec_sub(ring.points[at % ring.count], from), direction);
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

double ring_least_width(Ring ring) {
  double least = INFINITY;
  for (Calipers calipers = calipers_start(ring); calipers_turn(&calipers);)
    least = lesser(least, calipers.size.y);
  return least;
}
