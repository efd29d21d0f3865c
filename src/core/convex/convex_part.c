#include "convex/convex_part.h"

#include <stdlib.h>

ConvexPart *convex_part_create(Ring hull) {
  size_t doubles = polygons_room(hull);
  size_t floats = float_polygon_room(hull.count);
  size_t skipped = floats + CACHE_LINE / sizeof(double); /* two sets of tables, aligned */
  ConvexPart *part = calloc(1, sizeof *part + (skipped + doubles) * sizeof *part->room);
  if (!part)
    return NULL;
  polygons_init(part->polygons, hull, part->room + skipped);
  part->symmetry = polygon_symmetry(part->polygons);
  part->two_laps = part->polygons[0].sectors[2 * (size_t)part->polygons[0].count];
  float *tables = (float *)part->room + -(uintptr_t)part->room % CACHE_LINE / sizeof(float);
  for (int mirrored = 0; mirrored < 2 && floats > 0; mirrored++)
    float_polygon_init(&part->float_polygons[mirrored], &part->polygons[mirrored],
                       tables + mirrored * floats);
  return part;
}

static void hierarchy_free(ConvexHierarchy *hierarchy) {
  if (!hierarchy)
    return;
  support_tables_free(hierarchy->support_tables);
  chain_tree_free(&hierarchy->tree);
  free(hierarchy);
}

/* Of threads that race to build it, the first to finish wins. */
const ConvexHierarchy *convex_part_hierarchy(const ConvexPart *part) {
  _Atomic(ConvexHierarchy *) *slot = &((ConvexPart *)part)->hierarchy;
  ConvexHierarchy *published = atomic_load(slot);
  if (published)
    return published;
  ConvexHierarchy *own = calloc(1, sizeof *own);
  if (own && support_tables_init(own->support_tables, part->polygons) &&
      chain_tree_init(&own->tree, part->polygons, part->symmetry.period) &&
      atomic_compare_exchange_strong(slot, &published, own))
    return own;
  hierarchy_free(own);
  return published;
}

void convex_part_free(ConvexPart *part) {
  if (part)
    hierarchy_free(atomic_load(&part->hierarchy));
  free(part);
}
