/* Holes that run into one another, or into the outline, give way to the edges of what they leave.
 * Otherwise the lines within them would be cut across a part that sits there. */
#include "formats/drawing/polygonizer.h"

static hp_status trace_polygons(Polygonizer *polygonizer, const GEOSGeometry *polygons,
                                hp_error *error) {
  for (int i = 0; i < GEOSGetNumGeometries_r(polygonizer->planar->geos, polygons); i++) {
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(polygonizer->planar->geos, polygons, i);
    for (size_t j = 0; j < planar_ring_count(polygonizer->planar, polygon); j++)
      TRY(faces_trace(polygonizer, planar_ring(polygonizer->planar, polygon, j), 0, error));
  }
  return HP_OK;
}

static bool has_neighbour(Polygonizer *polygonizer, size_t hole, double reach) {
  const Loop *loops = polygonizer->loops.items;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->loop_tree, loops[hole].box, reach);
  for (size_t id; boxtree_next(&search, &id);)
    if (id != hole && loops[id].parent == loops[hole].parent)
      return true;
  return false;
}

/* Moves a hole to the list, unless it is clear of all else, as most of a perforated plate's are. */
static hp_status take_if_crowded(Polygonizer *polygonizer, size_t index, double hair,
                                 GeometryList *holes, hp_error *error) {
  Planar *planar = polygonizer->planar;
  Loop *hole = &polygonizer->loops.items[index];
  Ring ring;
  TRY(polygonizer_ring(polygonizer, hole->first, hole->count, &ring, error));
  TRY(geometries_add(planar, holes, planar_polygon(planar, &ring, 1), error));
  bool clear = false;
  if (!has_neighbour(polygonizer, index, 2 * hair))
    TRY(prepared_encloses(planar, &polygonizer->loops.items[hole->parent].region,
                          holes->items[holes->count - 1], &clear, error));
  if (clear)
    planar_free(planar, holes->items[--holes->count]);
  hole->dropped = !clear;
  return boxtree_check(&polygonizer->loop_tree, error);
}

static hp_status merge_holes(Polygonizer *polygonizer, size_t index, GeometryList *holes,
                             hp_error *error) {
  Planar *planar = polygonizer->planar;
  Loop *outline = &polygonizer->loops.items[index];
  polygonizer_note(polygonizer, &polygonizer->findings->merged, outline);
  double hair = polygonizer->tolerances.polyline;
  for (size_t i = outline->first_hole; i != NONE; i = polygonizer->loops.items[i].next_hole)
    TRY(take_if_crowded(polygonizer, i, hair, holes, error));
  outline->dropped = true;
  /* Out and back in, so that no hair of material is left between holes that all but meet. */
  GEOSGeometry *united =
      planar_grow(planar, planar_grow(planar, geometries_unite(planar, holes), hair), -hair);
  GEOSGeometry *left =
      united ? GEOSDifference_r(planar->geos, outline->region.polygon, united) : NULL;
  hp_status status = left ? trace_polygons(polygonizer, left, error) : planar_fail(planar, error);
  planar_free(planar, united);
  planar_free(planar, left);
  return status;
}

static hp_status merge_all(Polygonizer *polygonizer, hp_error *error) {
  Rings rings = {0};
  GeometryList holes = {0};
  hp_status status = HP_OK;
  for (size_t i = 0, count = polygonizer->loops.count; status == HP_OK && i < count; i++) {
    bool clear = true;
    if (polygonizer->loops.items[i].first_hole != NONE)
      status =
          polygonizer_part_rings(polygonizer, &polygonizer->loops.items[i], &rings, &clear, error);
    if (status == HP_OK && !clear)
      status = merge_holes(polygonizer, i, &holes, error);
  }
  free(rings.items);
  geometries_free(polygonizer->planar, &holes);
  return status;
}

hp_status holes_merge(Polygonizer *polygonizer, hp_error *error) {
  size_t merged = polygonizer->findings->merged.count;
  TRY(merge_all(polygonizer, error));
  if (polygonizer->findings->merged.count == merged)
    return HP_OK;
  return containment_find(polygonizer, &(Finding){0}, error);
}
