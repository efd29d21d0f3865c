#include "convex/sketch.h"

#include "convex/compass.h"

/* Both terms point that way. The first vanishes at a needle's tip, and the second at a flat one. */
static Vec halfway(Vec from, Vec to) {
  return vec_unit(vec_add(vec_add(from, to), vec_left(vec_sub(from, to))));
}

static void plant_tree(Sketch *sketch) {
  while (1 << sketch->levels < sketch->count)
    sketch->levels++;
  for (int level = 0; level < sketch->levels; level++)
    for (int node = 0; node < 1 << level; node++) {
      int edge = ((2 * node + 1) << (sketch->levels - 1 - level)) - 1;
      Vec direction = {sketch->figure.directions[0][edge], sketch->figure.directions[1][edge]};
      sketch->figure.bearings[level][node] =
          edge < sketch->count - 1 ? (float)(bearings_of(vecs_all(direction))[0] - 2) : INFINITY;
    }
}

void sketch_init(Sketch *sketch, const Polygon *polygon) {
  *sketch = (Sketch){0};
  if (polygon->count > SKETCH_ROOM)
    return;
  sketch->count = polygon->count;
  sketch->period = polygon_period(polygon);
  for (int i = 0; i < polygon->count; i++)
    sketch->radius = greater(sketch->radius, vec_length(polygon_point(polygon, i)));

  double shrink = 1 / sketch->radius;
  Vec axis = vec_neg(polygon->directions[-1]);
  for (int i = 0; i < polygon->count; i++) {
    Vec point = vec_unturn(polygon_point(polygon, i), axis);
    Vec direction = vec_unturn(polygon->directions[i], axis);
    sketch->figure.points[0][i] = (float)(point.x * shrink);
    sketch->figure.points[1][i] = (float)(point.y * shrink);
    sketch->figure.sectors[i + 1] = (float)(polygon->sectors[i + 1] * shrink * shrink);
    sketch->figure.directions[0][i] = (float)direction.x;
    sketch->figure.directions[1][i] = (float)direction.y;
    sketch->halfways[i] = halfway(polygon->directions[i - 1], polygon->directions[i]);
  }
  plant_tree(sketch);
}

void sketch_draw(const Sketch *sketch, double unit, Figure *restrict figure) {
  const Figure *own = &sketch->figure;
  float scale = (float)(sketch->radius / unit);
  for (int i = 0; i < SKETCH_ROOM; i++) {
    figure->points[0][i] = own->points[0][i] * scale;
    figure->points[1][i] = own->points[1][i] * scale;
    figure->sectors[i + 1] = own->sectors[i + 1] * (scale * scale);
  }
  figure->sectors[0] = 0;
  memcpy(figure->directions, own->directions, sizeof own->directions);
  memcpy(figure->bearings, own->bearings, sizeof own->bearings);
}
