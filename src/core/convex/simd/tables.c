/* The single-precision tables of a small polygon, as the kernel reads them. */
#include "convex/simd/kernel.h"

#include "convex/support_table.h"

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
  for (int i = 0; i < polygon->count; i++)
    small->radius = greater(small->radius, vec_length(polygon_point(polygon, i)));

  double shrink = 1 / small->radius;
  Vec axis = vec_neg(polygon->directions[-1]);
  for (int i = 0; i < polygon->count; i++) {
    Vec point = vec_unturn(polygon_point(polygon, i), axis);
    Vec direction = vec_unturn(polygon->directions[i], axis);
    small->tables.points[0][i] = (float)(point.x * shrink);
    small->tables.points[1][i] = (float)(point.y * shrink);
    small->tables.sectors[i] = (float)(polygon->sectors[i] * shrink * shrink);
    small->tables.directions[0][i] = (float)direction.x;
    small->tables.directions[1][i] = (float)direction.y;
    for (int side = 0; side < 2; side++)
      small->tables.degrees[side][i] =
          (float)(polygon->degrees[i - 1 + side] - polygon->degrees[-1]);
  }
  small->lap = (float)(polygon->sectors[polygon->count] * shrink * shrink);
  build_search_tree(small);
}
