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

/* These yield NULL after a failure. */
GEOSGeometry *planar_line(Planar *planar, const Vec *points, size_t count);
GEOSGeometry *planar_polygon(Planar *planar, const Ring *rings, size_t count);

/* Accepts NULL. */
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
typedef LIST_OF(GEOSGeometry *) Pile;

/* Takes the geometry, which may be the NULL of a failure. */
hp_status pile_add(Planar *planar, Pile *pile, GEOSGeometry *geometry, hp_error *error);

/* Unites polygons, or nodes lines, and leaves the pile empty. NULL after a failure. */
GEOSGeometry *pile_unite(Planar *planar, Pile *pile);

void pile_free(Planar *planar, Pile *pile);

/* A polygon that is ready for many questions. */
typedef struct Region {
  GEOSGeometry *polygon;
  const GEOSPreparedGeometry *prepared;
} Region;

/* Takes the polygon, which may be the NULL of a failure. Free the region in either case. */
hp_status region_init(Planar *planar, Region *region, GEOSGeometry *polygon, hp_error *error);
void region_free(Planar *planar, Region *region);

/* Whether the geometry has a point in common with it, and whether all of it is clear inside. */
hp_status region_meets(Planar *planar, const Region *region, const GEOSGeometry *geometry,
                       bool *meets, hp_error *error);
hp_status region_encloses(Planar *planar, const Region *region, const GEOSGeometry *geometry,
                          bool *encloses, hp_error *error);

/* Its edge counts as in it. */
hp_status region_holds(Planar *planar, const Region *region, Vec point, bool *holds,
                       hp_error *error);

#endif
