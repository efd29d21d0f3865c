/* The single-precision tables of a polygon, as the kernel reads them. */
#include "convex/simd/kernel.h"

#include "convex/support_table.h"

enum {
  POINTS = 0,
  DIRECTIONS = 2,
  SECTORS = 4,
  DEGREES = 5,
  HALF_TURNS = 7,
  TREE = 9
}; /* their order in the room */

static int table_size(int count) {
  return count <= SHORT_TABLE ? SHORT_TABLE : (count + 31) / 32 * 32;
}

static int tree_levels(int count) {
  int levels = 0;
  while (1 << levels < count)
    levels++;
  return levels;
}

size_t float_polygon_room(size_t count) {
  if (count > LONGEST_TABLE)
    return 0;
  return (size_t)TREE * (size_t)table_size((int)count) +
         (size_t)tree_offset(tree_levels((int)count));
}

static void build_search_tree(const FloatPolygon *small, float *tree) {
  for (int level = 0; level < small->levels; level++)
    for (int node = 0; node < 1 << level; node++) {
      int edge = ((2 * node + 1) << (small->levels - 1 - level)) - 1;
      float *angle = &tree[tree_offset(level) + node];
      *angle = INFINITY;
      if (edge < small->count - 1) {
        Vec direction = {small->directions[0][edge], small->directions[1][edge]};
        *angle = (float)(pseudo_angles_of(vecs_all(direction))[0] - 2);
      }
    }
}

void float_polygon_init(FloatPolygon *small, const ConvexPolygon *polygon, float *room) {
  int count = polygon->count;
  int size = table_size(count);
  float *tables[TREE + 1];
  for (int i = 0; i <= TREE; i++)
    tables[i] = room + i * size;
  double radius = 0;
  for (int i = 0; i < count; i++)
    radius = greater(radius, vec_length(polygon_point(polygon, i)));

  double shrink = 1 / radius;
  Vec axis = vec_neg(polygon->directions[-1]);
  for (int i = 0; i < count; i++) {
    Vec point = vec_unturn(polygon_point(polygon, i), axis);
    Vec direction = vec_unturn(polygon->directions[i], axis);
    tables[POINTS][i] = (float)(point.x * shrink);
    tables[POINTS + 1][i] = (float)(point.y * shrink);
    tables[DIRECTIONS][i] = (float)direction.x;
    tables[DIRECTIONS + 1][i] = (float)direction.y;
    tables[SECTORS][i] = (float)(polygon->sectors[i] * shrink * shrink);
    tables[DEGREES][i] = (float)(polygon->degrees[i - 1] - polygon->degrees[-1]);
    tables[DEGREES + 1][i] = (float)(polygon->degrees[i] - polygon->degrees[-1]);
    Vec half = turn_from_degrees((polygon->degrees[i] - polygon->degrees[i - 1]) / 2);
    tables[HALF_TURNS][i] = (float)half.x;
    tables[HALF_TURNS + 1][i] = (float)half.y;
  }
  *small = (FloatPolygon){.points = {tables[POINTS], tables[POINTS + 1]},
                          .directions = {tables[DIRECTIONS], tables[DIRECTIONS + 1]},
                          .half_turns = {tables[HALF_TURNS], tables[HALF_TURNS + 1]},
                          .sectors = tables[SECTORS],
                          .degrees = {tables[DEGREES], tables[DEGREES + 1]},
                          .tree = tables[TREE],
                          .radius = radius,
                          .lap = (float)(polygon->sectors[count] * shrink * shrink),
                          .count = count,
                          .size = size,
                          .levels = tree_levels(count)};
  build_search_tree(small, tables[TREE]);
}
