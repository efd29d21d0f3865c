#include "convex/convex_part.h"

#include <stdlib.h>

ConvexPart *convex_part_create(Ring hull) {
  ConvexPart *part = malloc(sizeof *part + polygons_room(hull) * sizeof *part->room);
  if (!part)
    return NULL;
  *part = (ConvexPart){0};
  polygons_init(part->polygons, hull, part->room);
  part->symmetry = polygon_symmetry(part->polygons);
  part->two_laps = part->polygons[0].sectors[2 * (size_t)part->polygons[0].count];
  for (int mirrored = 0; mirrored < 2; mirrored++)
    float_polygon_init(&part->float_polygons[mirrored], &part->polygons[mirrored]);
  if (support_tables_init(part->support_tables, part->polygons) &&
      chain_tree_init(&part->tree, part->polygons, part->symmetry.period))
    return part;
  convex_part_free(part);
  return NULL;
}

void convex_part_free(ConvexPart *part) {
  if (!part)
    return;
  support_tables_free(part->support_tables);
  chain_tree_free(&part->tree);
  free(part);
}
