#include "formats/drawing/planar.h"

#include <string.h>

static void keep_message(const char *message, void *user) {
  hp_error *failure = &((Planar *)user)->failure;
  if (failure->status == HP_OK && strstr(message, "bad_alloc"))
    (void)FAIL_MEMORY(failure);
  else if (failure->status == HP_OK)
    error_set(failure, HP_ERROR_GEOMETRY, "%s", message);
}

hp_status planar_start(Planar *planar, hp_error *error) {
  *planar = (Planar){.geos = GEOS_init_r()};
  if (!planar->geos)
    return FAIL_MEMORY(error);
  GEOSContext_setErrorMessageHandler_r(planar->geos, keep_message, planar);
  return HP_OK;
}

void planar_finish(Planar *planar) {
  if (planar->geos)
    GEOS_finish_r(planar->geos);
}

hp_status planar_fail(const Planar *planar, hp_error *error) {
  if (planar->failure.status != HP_ERROR_GEOMETRY)
    return FAIL_MEMORY(error);
  return FAIL(error, HP_ERROR_GEOMETRY,
              "the lines could not be sorted into outlines (%s); choose what is cut with --layers",
              planar->failure.message);
}

static GEOSCoordSequence *sequence_of(Planar *planar, Ring ring, bool closed) {
  size_t size = ring.count + closed;
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(planar->geos, (unsigned)size, 2);
  for (size_t i = 0; sequence && i < size; i++) {
    Vec point = ring.points[i < ring.count ? i : 0];
    GEOSCoordSeq_setXY_r(planar->geos, sequence, (unsigned)i, point.x, point.y);
  }
  return sequence;
}

GEOSGeometry *planar_line(Planar *planar, const Vec *points, size_t count) {
  GEOSCoordSequence *sequence = sequence_of(planar, (Ring){points, count}, false);
  return sequence ? GEOSGeom_createLineString_r(planar->geos, sequence) : NULL;
}

GEOSGeometry *planar_polygon(Planar *planar, const Ring *rings, size_t count) {
  GeometryList list = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < count; i++) {
    GEOSCoordSequence *sequence = sequence_of(planar, rings[i], true);
    status = geometries_add(
        planar, &list, sequence ? GEOSGeom_createLinearRing_r(planar->geos, sequence) : NULL, NULL);
  }
  GEOSGeometry *polygon = NULL;
  if (status == HP_OK && count) {
    polygon =
        GEOSGeom_createPolygon_r(planar->geos, list.items[0], list.items + 1, (unsigned)count - 1);
    list.count = 0;
  }
  geometries_free(planar, &list);
  return polygon;
}

void planar_free(Planar *planar, GEOSGeometry *geometry) {
  if (geometry)
    GEOSGeom_destroy_r(planar->geos, geometry);
}

hp_status planar_points(Planar *planar, const GEOSGeometry *ring, Points *points, hp_error *error) {
  const GEOSCoordSequence *sequence = ring ? GEOSGeom_getCoordSeq_r(planar->geos, ring) : NULL;
  unsigned size = 0;
  if (!sequence || !GEOSCoordSeq_getSize_r(planar->geos, sequence, &size))
    return planar_fail(planar, error);
  for (unsigned i = 0; i + 1 < size; i++) {
    Vec point = {0};
    GEOSCoordSeq_getXY_r(planar->geos, sequence, i, &point.x, &point.y);
    TRY(points_push(points, point, error));
  }
  return HP_OK;
}

size_t planar_ring_count(Planar *planar, const GEOSGeometry *polygon) {
  if (GEOSisEmpty_r(planar->geos, polygon))
    return 0;
  return (size_t)GEOSGetNumInteriorRings_r(planar->geos, polygon) + 1;
}

const GEOSGeometry *planar_ring(Planar *planar, const GEOSGeometry *polygon, size_t index) {
  return index ? GEOSGetInteriorRingN_r(planar->geos, polygon, (int)index - 1)
               : GEOSGetExteriorRing_r(planar->geos, polygon);
}

static GEOSGeometry *grow_whole(Planar *planar, const GEOSGeometry *geometry, double distance) {
  enum { MITRE_LIMIT = 10 };
  return GEOSBufferWithStyle_r(planar->geos, geometry, distance, 1, GEOSBUF_CAP_SQUARE,
                               GEOSBUF_JOIN_MITRE, MITRE_LIMIT);
}

/* One buffer of many separate pieces takes the square of their number. */
static GEOSGeometry *grow_each(Planar *planar, const GEOSGeometry *pieces, double distance) {
  GeometryList list = {0};
  hp_status status = HP_OK;
  for (int i = 0; status == HP_OK && i < GEOSGetNumGeometries_r(planar->geos, pieces); i++)
    status = geometries_add(
        planar, &list, grow_whole(planar, GEOSGetGeometryN_r(planar->geos, pieces, i), distance),
        NULL);
  GEOSGeometry *grown = status == HP_OK ? geometries_unite(planar, &list) : NULL;
  geometries_free(planar, &list);
  return grown;
}

GEOSGeometry *planar_grow(Planar *planar, GEOSGeometry *geometry, double distance) {
  if (!geometry)
    return NULL;
  bool several = GEOSGetNumGeometries_r(planar->geos, geometry) > 1;
  GEOSGeometry *grown = (several ? grow_each : grow_whole)(planar, geometry, distance);
  planar_free(planar, geometry);
  return grown;
}

double planar_area(Planar *planar, const GEOSGeometry *geometry) {
  double area = 0;
  GEOSArea_r(planar->geos, geometry, &area);
  return area;
}

hp_status geometries_add(Planar *planar, GeometryList *list, GEOSGeometry *geometry,
                         hp_error *error) {
  if (!geometry)
    return planar_fail(planar, error);
  if (LIST_PUSH(list, geometry))
    return HP_OK;
  planar_free(planar, geometry);
  return FAIL_MEMORY(error);
}

GEOSGeometry *geometries_unite(Planar *planar, GeometryList *list) {
  GEOSGeometry *all = GEOSGeom_createCollection_r(planar->geos, GEOS_GEOMETRYCOLLECTION,
                                                  list->items, (unsigned)list->count);
  list->count = 0;
  GEOSGeometry *united = all ? GEOSUnaryUnion_r(planar->geos, all) : NULL;
  planar_free(planar, all);
  return united;
}

void geometries_free(Planar *planar, GeometryList *list) {
  for (size_t i = 0; i < list->count; i++)
    planar_free(planar, list->items[i]);
  free((void *)list->items);
}

hp_status prepared_init(Planar *planar, PreparedPolygon *region, GEOSGeometry *polygon,
                        hp_error *error) {
  *region = (PreparedPolygon){polygon, polygon ? GEOSPrepare_r(planar->geos, polygon) : NULL};
  return region->prepared ? HP_OK : planar_fail(planar, error);
}

void prepared_free(Planar *planar, PreparedPolygon *region) {
  if (region->prepared)
    GEOSPreparedGeom_destroy_r(planar->geos, region->prepared);
  planar_free(planar, region->polygon);
  *region = (PreparedPolygon){0};
}

/* A predicate of GEOS answers 2 when it fails. */
static hp_status take_answer(const Planar *planar, char answer, bool *yes, hp_error *error) {
  *yes = answer == 1;
  return answer == 2 ? planar_fail(planar, error) : HP_OK;
}

hp_status prepared_meets(Planar *planar, const PreparedPolygon *region,
                         const GEOSGeometry *geometry, bool *meets, hp_error *error) {
  return take_answer(planar, GEOSPreparedIntersects_r(planar->geos, region->prepared, geometry),
                     meets, error);
}

hp_status prepared_encloses(Planar *planar, const PreparedPolygon *region,
                            const GEOSGeometry *geometry, bool *encloses, hp_error *error) {
  return take_answer(planar,
                     GEOSPreparedContainsProperly_r(planar->geos, region->prepared, geometry),
                     encloses, error);
}

hp_status prepared_holds(Planar *planar, const PreparedPolygon *region, Vec point, bool *holds,
                         hp_error *error) {
  GEOSGeometry *geometry = GEOSGeom_createPointFromXY_r(planar->geos, point.x, point.y);
  hp_status status = geometry ? prepared_meets(planar, region, geometry, holds, error)
                              : planar_fail(planar, error);
  planar_free(planar, geometry);
  return status;
}

hp_status prepared_distance(Planar *planar, const PreparedPolygon *region, Vec point,
                            double *distance, hp_error *error) {
  GEOSGeometry *geometry = GEOSGeom_createPointFromXY_r(planar->geos, point.x, point.y);
  bool good =
      geometry && GEOSPreparedDistance_r(planar->geos, region->prepared, geometry, distance);
  planar_free(planar, geometry);
  return good ? HP_OK : planar_fail(planar, error);
}
