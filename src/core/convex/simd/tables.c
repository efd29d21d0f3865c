/* The single-precision tables of a small polygon, as the kernel reads them. */
#include "convex/simd/kernel.h"

#include "convex/support_table.h"

/* The direction halfway between two others. Both terms point that way: the first vanishes at a
 * needle's tip, and the second at a flat corner. */
static Vec halfway(Vec from, Vec to) {
  return vec_unit(vec_add(vec_add(from, to), vec_left(vec_sub(from, to))));
}

static void build_search_tree(FloatPolygon *small) {
  while (1 << small->levels < small->count)
    small->levels++;
  for (int level = 0; level < small->levels; level++)
    for (int node = 0; node < 1 << level; node++) {
      int edge = ((2 * node + 1) << (small->levels - 1 - level)) - 1;
      Vec direction = {small->tables.directions[0][edge], small->tables.directions[1][edge]};
      small->tables.pseudo_angles[level][node] =
          edge < small->count - 1 ? (float)(pseudo_angles_of(vecs_all(direction))[0] - 2)
                                  : INFINITY;
    }
}

void float_polygon_init(FloatPolygon *small, const ConvexPolygon *polygon) {
  *small = (FloatPolygon){0};
  if (polygon->count > TABLE_SIZE)
    return;
  small->count = polygon->count;
  small->period = polygon_period(polygon);
  for (int i = 0; i < polygon->count; i++)
    small->radius = greater(small->radius, vec_length(polygon_point(polygon, i)));

  double shrink = 1 / small->radius;
  Vec axis = vec_neg(polygon->directions[-1]);
  for (int i = 0; i < polygon->count; i++) {
    Vec point = vec_unturn(polygon_point(polygon, i), axis);
    Vec direction = vec_unturn(polygon->directions[i], axis);
    small->tables.points[0][i] = (float)(point.x * shrink);
    small->tables.points[1][i] = (float)(point.y * shrink);
    small->tables.sectors[i + 1] = (float)(polygon->sectors[i + 1] * shrink * shrink);
    small->tables.directions[0][i] = (float)direction.x;
    small->tables.directions[1][i] = (float)direction.y;
    small->halfways[i] = halfway(polygon->directions[i - 1], polygon->directions[i]);
  }
  build_search_tree(small);
}

void float_polygon_scale(const FloatPolygon *small, double unit, FloatTables *restrict tables) {
  const FloatTables *own = &small->tables;
  float scale = (float)(small->radius / unit);
  for (int i = 0; i < TABLE_SIZE; i++) {
    tables->points[0][i] = own->points[0][i] * scale;
    tables->points[1][i] = own->points[1][i] * scale;
    tables->sectors[i + 1] = own->sectors[i + 1] * (scale * scale);
  }
  tables->sectors[0] = 0;
  memcpy(tables->directions, own->directions, sizeof own->directions);
  memcpy(tables->pseudo_angles, own->pseudo_angles, sizeof own->pseudo_angles);
}
