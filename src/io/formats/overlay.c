#include "formats/overlay.h"

#include "formats/drawing/boxtree.h"
#include "formats/drawing/planar.h"
#include "formats/limits.h"

hp_status polygons_push(PolygonList *list, hp_part *polygon, hp_error *error) {
  if (LIST_PUSH(list, polygon))
    return HP_OK;
  hp_part_free(polygon);
  return FAIL_MEMORY(error);
}

void polygons_free(PolygonList *list) {
  for (size_t i = 0; i < list->count; i++)
    hp_part_free(list->items[i]);
  free((void *)list->items);
  *list = (PolygonList){0};
}

static Ring ring_of(const hp_part *polygon, size_t index) {
  const hp_part_info *info = hp_part_describe(polygon);
  return index ? info->holes[index - 1] : info->outline;
}

static size_t ring_count_of(const hp_part *polygon) {
  return hp_part_describe(polygon)->hole_count + 1;
}

/* ---- A bound on the work, which grows with the crossings ---- */

/* Each edge's id is that of its polygon: its place in the list, after `first_id`. */
static hp_status index_edges(BoxTree *edges, const PolygonList *list, size_t first_id,
                             hp_error *error) {
  for (size_t i = 0; i < list->count; i++)
    for (size_t r = 0; r < ring_count_of(list->items[i]); r++) {
      Ring ring = ring_of(list->items[i], r);
      for (size_t j = 0; j < ring.count; j++)
        TRY(boxtree_add(edges, box_between(ring.points[j], ring.points[ring_next(ring, j)]),
                        first_id + i, error));
    }
  return HP_OK;
}

static hp_status check_crossings(BoxTree *edges, const PolygonList *kept,
                                 const PolygonList *removed, hp_error *error) {
  TRY(index_edges(edges, kept, 0, error));
  TRY(index_edges(edges, removed, kept->count, error));
  TRY(boxtree_build(edges, error));
  size_t near_pairs = 0;
  for (size_t i = 0; i < edges->boxes.count && near_pairs <= LIMIT_CROSSINGS; i++) {
    BoxSearch search;
    boxtree_search(&search, edges, edges->boxes.items[i].box, 0);
    for (size_t id; boxtree_next(&search, &id);)
      near_pairs += id < edges->boxes.items[i].id;
  }
  if (near_pairs > LIMIT_CROSSINGS)
    return FAIL(error, HP_ERROR_LIMIT,
                "its shapes may cross in more than the limit of %d places; merge them",
                LIMIT_CROSSINGS);
  return boxtree_check(edges, error);
}

/* ---- To GEOS and back ---- */

static GEOSGeometry *geometry_of(Planar *planar, const hp_part *polygon) {
  size_t count = ring_count_of(polygon);
  Ring *rings = array_new(count, sizeof *rings);
  for (size_t i = 0; rings && i < count; i++)
    rings[i] = ring_of(polygon, i);
  GEOSGeometry *geometry = rings ? planar_polygon(planar, rings, count) : NULL;
  free(rings);
  return geometry;
}

static GEOSGeometry *union_of(Planar *planar, const PolygonList *list) {
  GeometryList geometries = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < list->count; i++)
    status = geometries_add(planar, &geometries, geometry_of(planar, list->items[i]), NULL);
  GEOSGeometry *united = status == HP_OK ? geometries_unite(planar, &geometries) : NULL;
  geometries_free(planar, &geometries);
  return united;
}

static hp_status push_geometry(Planar *planar, const GEOSGeometry *geometry, PolygonList *list,
                               hp_error *error) {
  size_t count = planar_ring_count(planar, geometry);
  if (count == 0)
    return HP_OK;
  Points points = {0};
  Ring *rings = array_new(count, sizeof *rings);
  hp_status status = rings ? HP_OK : FAIL_MEMORY(error);
  for (size_t i = 0; status == HP_OK && i < count; i++) {
    size_t before = points.count;
    status = planar_points(planar, planar_ring(planar, geometry, i), &points, error);
    rings[i].count = points.count - before;
  }
  for (size_t i = 0, first = 0; status == HP_OK && i < count; first += rings[i++].count)
    rings[i].points = points.items + first;
  hp_part *polygon = NULL;
  if (status == HP_OK)
    status = hp_part_create(rings, count, &polygon, error);
  free(rings);
  free(points.items);
  return status == HP_OK ? polygons_push(list, polygon, error) : status;
}

static hp_status overlay(Planar *planar, PolygonList *polygons, const PolygonList *removed,
                         hp_error *error) {
  GEOSGeometry *covered = union_of(planar, polygons);
  if (covered && removed->count) {
    GEOSGeometry *taken = union_of(planar, removed);
    GEOSGeometry *left = taken ? GEOSDifference_r(planar->geos, covered, taken) : NULL;
    planar_free(planar, taken);
    planar_free(planar, covered);
    covered = left;
  }
  if (!covered)
    return planar_fail(planar, error);
  polygons_free(polygons);
  hp_status status = HP_OK;
  for (int i = 0; status == HP_OK && i < GEOSGetNumGeometries_r(planar->geos, covered); i++)
    status = push_geometry(planar, GEOSGetGeometryN_r(planar->geos, covered, i), polygons, error);
  planar_free(planar, covered);
  return status;
}

/* Regions of one area are told apart by a point, since qsort is not stable. */
static int largest_first(const void *first, const void *second) {
  const hp_part_info *a = hp_part_describe(*(hp_part *const *)first);
  const hp_part_info *b = hp_part_describe(*(hp_part *const *)second);
  int order = doubles_compare(&b->area, &a->area);
  order = order ? order : doubles_compare(&a->outline.points->x, &b->outline.points->x);
  return order ? order : doubles_compare(&a->outline.points->y, &b->outline.points->y);
}

hp_status polygons_overlay(PolygonList *polygons, const PolygonList *removed, hp_error *error) {
  if (polygons->count == 0 || polygons->count + removed->count == 1)
    return HP_OK;
  BoxTree edges = {0};
  hp_status status = check_crossings(&edges, polygons, removed, error);
  boxtree_free(&edges);
  TRY(status);
  Planar planar;
  TRY(planar_start(&planar, error));
  status = overlay(&planar, polygons, removed, error);
  planar_finish(&planar);
  if (polygons->count > 1)
    qsort((void *)polygons->items, polygons->count, sizeof(hp_part *), largest_first);
  return status;
}
