/* GEOS, with our points and our errors. It is started here and nowhere else. */
#ifndef HULLPACK_FORMATS_DRAWING_PLANAR_H
#define HULLPACK_FORMATS_DRAWING_PLANAR_H

#include "formats/drawing/flatten.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

typedef struct Planar {
  GEOSContextHandle_t geos;
  hp_error failure; /* the first that GEOS reported, in its own words */
} Planar;

/* The Planar must stay where it is until planar_finish. */
hp_status planar_start(Planar *planar, hp_error *error);
void planar_finish(Planar *planar);

/* Passes on the failure of a call to GEOS, as a fault of the drawing. */
hp_status planar_fail(const Planar *planar, hp_error *error);

/* Make a line string, or a polygon with holes. Both yield NULL after a failure. */
GEOSGeometry *planar_line(Planar *planar, const Vec *points, size_t count);
GEOSGeometry *planar_polygon(Planar *planar, const Ring *rings, size_t count);

/* Frees a geometry, which may be NULL. */
void planar_free(Planar *planar, GEOSGeometry *geometry);

/* Appends a ring's points, without the first again. */
hp_status planar_points(Planar *planar, const GEOSGeometry *ring, Points *points, hp_error *error);

/* Ring 0 is the outline, and the rest are holes. */
size_t planar_ring_count(Planar *planar, const GEOSGeometry *polygon);
const GEOSGeometry *planar_ring(Planar *planar, const GEOSGeometry *polygon, size_t index);

/* Frees the geometry, which may be the NULL of a failure, and yields it grown or shrunk by a
 * distance, with its corners still sharp. */
GEOSGeometry *planar_grow(Planar *planar, GEOSGeometry *geometry, double distance);

double planar_area(Planar *planar, const GEOSGeometry *geometry);

/* Geometries on their way to being united. Start from {0}. */
typedef LIST_OF(GEOSGeometry *) GeometryList;

/* Takes the geometry, which may be the NULL of a failure. */
hp_status geometries_add(Planar *planar, GeometryList *list, GEOSGeometry *geometry,
                         hp_error *error);

/* Unites polygons, or nodes lines, and leaves the list empty. NULL after a failure. */
GEOSGeometry *geometries_unite(Planar *planar, GeometryList *list);

void geometries_free(Planar *planar, GeometryList *list);

/* A polygon that is ready for many questions. */
typedef struct PreparedPolygon {
  GEOSGeometry *polygon;
  const GEOSPreparedGeometry *prepared;
} PreparedPolygon;

/* Takes the polygon, which may be the NULL of a failure. Free the region in either case. */
hp_status prepared_init(Planar *planar, PreparedPolygon *region, GEOSGeometry *polygon,
                        hp_error *error);
void prepared_free(Planar *planar, PreparedPolygon *region);

/* Whether the geometry has a point in common with it, and whether all of it is clear inside. */
hp_status prepared_meets(Planar *planar, const PreparedPolygon *region,
                         const GEOSGeometry *geometry, bool *meets, hp_error *error);
hp_status prepared_encloses(Planar *planar, const PreparedPolygon *region,
                            const GEOSGeometry *geometry, bool *encloses, hp_error *error);

/* Whether a point is in the polygon or on its edge. */
hp_status prepared_holds(Planar *planar, const PreparedPolygon *region, Vec point, bool *holds,
                         hp_error *error);

/* The distance to a point, which is 0 if that is in the polygon. */
hp_status prepared_distance(Planar *planar, const PreparedPolygon *region, Vec point,
                            double *distance, hp_error *error);

#endif
