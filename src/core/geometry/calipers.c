#include "geometry/calipers.h"

static Vec quarter_turned(Vec vector, int quarters) {
  for (int i = 0; i < quarters; i++)
    vector = vec_left(vector);
  return vector;
}

static void close_jaws(Calipers *calipers) {
  const Vec *points = calipers->ring.points;
  Vec outward = calipers->along = (Vec){1, 0};
  for (size_t *jaw = calipers->jaws; jaw < calipers->jaws + 4; jaw++, outward = vec_left(outward))
    for (size_t i = 1; i < calipers->ring.count; i++)
      if (vec_dot(vec_sub(points[i], points[*jaw]), outward) > 0)
        *jaw = i;
}

/* The direction of the x axis at which jaw k lies flat on the edge from its point. */
static Vec jaw_event(const Calipers *calipers, int k) {
  Ring ring = calipers->ring;
  size_t point = calipers->jaws[k];
  return quarter_turned(vec_sub(ring.points[ring_next(ring, point)], ring.points[point]), 3 - k);
}

static void pass_event(Calipers *calipers) {
  int first = 0;
  for (int k = 1; k < 4; k++)
    if (vec_cross(jaw_event(calipers, k), jaw_event(calipers, first)) > 0)
      first = k;
  Vec event = jaw_event(calipers, first);
  calipers->along = event.x > 0 ? vec_unit(event) : (Vec){0, 1};
  if (event.x > 0)
    calipers->jaws[first] = ring_next(calipers->ring, calipers->jaws[first]);
}

bool calipers_turn(Calipers *calipers) {
  if (calipers->stops++ == 0)
    close_jaws(calipers);
  else if (calipers->along.x > 0 && calipers->stops <= calipers->ring.count + 2)
    pass_event(calipers);
  else
    return false;
  const Vec *points = calipers->ring.points;
  const size_t *jaws = calipers->jaws;
  calipers->size = (Vec){vec_dot(calipers->along, vec_sub(points[jaws[0]], points[jaws[2]])),
                         vec_cross(calipers->along, vec_sub(points[jaws[1]], points[jaws[3]]))};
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

double ring_least_width(Ring ring, Vec *along) {
  double least = INFINITY;
  for (Calipers calipers = calipers_start(ring); calipers_turn(&calipers);) {
    Vec size = calipers.size;
    if (along && lesser(size.x, size.y) < least)
      *along = size.y <= size.x ? calipers.along : vec_left(calipers.along);
    least = lesser(least, lesser(size.x, size.y));
  }
  return least;
}
