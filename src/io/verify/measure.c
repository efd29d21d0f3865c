#include "verify/measure.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/drawing/planar.h"
#include "formats/limits.h"
#include "verify/motion.h"

#include <float.h>
#include <math.h>

/* ---- Placing ---- */

double polygon_reach(const RecordedPolygon *polygon) {
  double reach = 0;
  for (size_t i = 0; polygon->count > 0 && i < polygon->rings[0].count; i++) {
    hp_point point = polygon->rings[0].points[i];
    reach = fmax(reach, fmax(fabs(point.x), fabs(point.y)));
  }
  return reach;
}

double polygon_drift(const RecordedPolygon *polygon, const hp_placement *placement,
                     const RecordedPolygon *placed) {
  if (polygon->count != placed->count)
    return INFINITY;
  Motion motion = motion_of(placement);
  double drift = 0;
  for (size_t r = 0; r < polygon->count; r++) {
    if (polygon->rings[r].count != placed->rings[r].count)
      return INFINITY;
    for (size_t i = 0; i < polygon->rings[r].count; i++) {
      hp_point expected = motion_apply(&motion, polygon->rings[r].points[i]);
      hp_point stated = placed->rings[r].points[i];
      drift = fmax(drift, hypot(stated.x - expected.x, stated.y - expected.y));
    }
  }
  return drift;
}

/* ---- The bench ---- */

/* All geometry on a bench is moved to the origin and scaled to about 1, and is freed with it. A
 * failure is kept until the end; meanwhile NULL stands for any geometry that could not be made. */
typedef struct Bench {
  Planar planar;
  GEOSContextHandle_t geos; /* the planar's */
  hp_point origin;
  double scale; /* a power of two, so that scaling is exact */
  GeometryList geometries;
} Bench;

static void run_out_of_memory(Bench *bench) { (void)FAIL_MEMORY(&bench->planar.failure); }

static const GEOSGeometry *keep(Bench *bench, GEOSGeometry *geometry) {
  if (!geometry || geometries_add(&bench->planar, &bench->geometries, geometry, NULL) == HP_OK)
    return geometry;
  run_out_of_memory(bench);
  return NULL;
}

static void find_frame(Bench *bench, const PlacedPair *pair, Measures *measures) {
  hp_point low = {INFINITY, INFINITY};
  hp_point high = {-INFINITY, -INFINITY};
  double furthest = pair->reach;
  for (size_t part = 0; part < pair->count; part++) {
    Motion motion = motion_of(&pair->placements[part]);
    hp_ring outline = pair->polygons[part]->rings[0];
    for (size_t i = 0; i < outline.count; i++) {
      hp_point point = motion_apply(&motion, outline.points[i]);
      low = (hp_point){fmin(low.x, point.x), fmin(low.y, point.y)};
      high = (hp_point){fmax(high.x, point.x), fmax(high.y, point.y)};
    }
    furthest = fmax(furthest, polygon_reach(pair->polygons[part]));
  }
  furthest = fmax(furthest, fmax(fmax(-low.x, high.x), fmax(-low.y, high.y)));
  measures->size = hypot(high.x - low.x, high.y - low.y);
  measures->rounding = VERIFY_ROUNDING * DBL_EPSILON * furthest;
  measures->slack = fmax(VERIFY_OVERLAP * measures->size + measures->rounding, pair->least_slack);
  bench->origin = low;
  bench->scale = measures->size >= HP_MIN_LENGTH / 2 ? ldexp(1, -ilogb(measures->size)) : 1;
}

static const GEOSGeometry *make_polygon(Bench *bench, const hp_ring *rings, size_t count,
                                        const hp_placement *placement) {
  size_t point_count = 0;
  for (size_t r = 0; r < count; r++)
    point_count += rings[r].count;
  hp_ring *placed = array_new(count, sizeof *placed);
  hp_point *points = array_new(point_count, sizeof *points);
  Motion motion = motion_of(placement);
  for (size_t r = 0, next = 0; placed && points && r < count; r++) {
    placed[r] = (hp_ring){points + next, rings[r].count};
    for (size_t i = 0; i < rings[r].count; i++) {
      hp_point point = motion_apply(&motion, rings[r].points[i]);
      points[next++] = (hp_point){(point.x - bench->origin.x) * bench->scale,
                                  (point.y - bench->origin.y) * bench->scale};
    }
  }
  GEOSGeometry *polygon = placed && points ? planar_polygon(&bench->planar, placed, count) : NULL;
  free(placed);
  free(points);
  if (!polygon && bench->planar.failure.status == HP_OK)
    run_out_of_memory(bench);
  return keep(bench, polygon);
}

static const GEOSGeometry *hull_of(Bench *bench, const GEOSGeometry *geometry) {
  return geometry ? keep(bench, GEOSConvexHull_r(bench->geos, geometry)) : NULL;
}

static const GEOSGeometry *hull_of_both(Bench *bench, const GEOSGeometry *a,
                                        const GEOSGeometry *b) {
  GEOSGeometry *both[] = {GEOSConvexHull_r(bench->geos, a), GEOSConvexHull_r(bench->geos, b)};
  if (!both[0] || !both[1]) {
    keep(bench, both[0] ? both[0] : both[1]);
    return NULL;
  }
  return hull_of(bench, keep(bench, GEOSGeom_createCollection_r(bench->geos,
                                                                GEOS_GEOMETRYCOLLECTION, both, 2)));
}

/* A hole that touches its outline can cross it by a rounding once the part is turned. */
static const GEOSGeometry *mended(Bench *bench, const GEOSGeometry *polygon) {
  if (!polygon || GEOSisValid_r(bench->geos, polygon) == 1)
    return polygon;
  GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(bench->geos);
  if (!how)
    return NULL;
  GEOSMakeValidParams_setMethod_r(bench->geos, how, GEOS_MAKE_VALID_STRUCTURE);
  GEOSMakeValidParams_setKeepCollapsed_r(bench->geos, how, 0);
  polygon = keep(bench, GEOSMakeValidWithParams_r(bench->geos, polygon, how));
  GEOSMakeValidParams_destroy_r(bench->geos, how);
  return polygon;
}

static double area_of(const Bench *bench, const GEOSGeometry *geometry) {
  double area = 0;
  GEOSArea_r(bench->geos, geometry, &area);
  return area / bench->scale / bench->scale;
}

/* ---- Overlap and distance ---- */

static const GEOSPreparedGeometry *prepare_boundary(Bench *bench, const GEOSGeometry *polygon) {
  const GEOSGeometry *boundary = keep(bench, GEOSBoundary_r(bench->geos, polygon));
  return boundary ? GEOSPrepare_r(bench->geos, boundary) : NULL;
}

/* The greatest distance from a vertex of `geometry` to the boundary of `polygon`, and that vertex.
 * Both are on the bench's scale. */
static double furthest_vertex(Bench *bench, const GEOSGeometry *geometry,
                              const GEOSGeometry *polygon, hp_point *vertex) {
  const GEOSGeometry *points = keep(bench, GEOSGeom_extractUniquePoints_r(bench->geos, geometry));
  const GEOSPreparedGeometry *boundary = points ? prepare_boundary(bench, polygon) : NULL;
  if (!boundary)
    return 0;
  double furthest = 0;
  for (int i = 0, count = GEOSGetNumGeometries_r(bench->geos, points); i < count; i++) {
    const GEOSGeometry *point = GEOSGetGeometryN_r(bench->geos, points, i);
    double distance;
    if (GEOSPreparedDistance_r(bench->geos, boundary, point, &distance) && distance > furthest) {
      furthest = distance;
      GEOSGeomGetX_r(bench->geos, point, &vertex->x);
      GEOSGeomGetY_r(bench->geos, point, &vertex->y);
    }
  }
  GEOSPreparedGeom_destroy_r(bench->geos, boundary);
  return furthest;
}

static void record_overlap(const Bench *bench, double depth, hp_point at, Measures *measures) {
  depth /= bench->scale;
  if (depth <= measures->slack || depth <= measures->overlap)
    return;
  measures->overlap = depth;
  measures->overlap_at =
      (hp_point){at.x / bench->scale + bench->origin.x, at.y / bench->scale + bench->origin.y};
}

/* A strip of width w has area / perimeter = w / 2. */
static void measure_width(Bench *bench, const GEOSGeometry *piece, Measures *measures) {
  double area = 0;
  double perimeter = 0;
  GEOSArea_r(bench->geos, piece, &area);
  GEOSLength_r(bench->geos, piece, &perimeter);
  if (2 * area <= measures->slack * bench->scale * perimeter)
    return;
  const GEOSGeometry *inside = keep(bench, GEOSPointOnSurface_r(bench->geos, piece));
  hp_point at;
  if (inside && GEOSGeomGetX_r(bench->geos, inside, &at.x) &&
      GEOSGeomGetY_r(bench->geos, inside, &at.y))
    record_overlap(bench, 2 * area / perimeter, at, measures);
}

/* A corner that pokes in leaves a vertex far from one boundary. A very sharp one does so while it
 * is still no thicker than rounding, so something must also be left when the overlap is shrunk. */
static void measure_pokes(Bench *bench, const GEOSGeometry *shared,
                          const GEOSGeometry *const parts[2], Measures *measures) {
  double shrink = measures->slack * bench->scale / 2;
  const GEOSGeometry *core = keep(bench, GEOSBuffer_r(bench->geos, shared, -shrink, 2));
  if (!core || GEOSisEmpty_r(bench->geos, core))
    return;
  for (size_t i = 0; i < 2; i++) {
    hp_point at = {0};
    double depth = furthest_vertex(bench, shared, parts[i], &at);
    record_overlap(bench, depth, at, measures);
  }
}

/* Parts that touch share slivers, so it is the depth of what they share that counts, not its area.
 * An overlay on a grid cannot fail, however nearly the edges coincide. A buffer can, at these
 * distances, so it is never the only witness, and no wide piece depends on it. */
static void measure_overlap(Bench *bench, const GEOSGeometry *const parts[2], Measures *measures) {
  const GEOSGeometry *shared =
      keep(bench, GEOSIntersectionPrec_r(bench->geos, parts[0], parts[1], VERIFY_GRID));
  if (!shared || GEOSisEmpty_r(bench->geos, shared))
    return;
  measure_pokes(bench, shared, parts, measures);
  for (int i = 0, count = GEOSGetNumGeometries_r(bench->geos, shared); i < count; i++)
    measure_width(bench, GEOSGetGeometryN_r(bench->geos, shared, i), measures);
}

/* Between the boundaries, which is the parts' own distance unless they overlap. */
static void measure_distance(Bench *bench, const GEOSGeometry *const parts[2], Measures *measures) {
  double distance = 0;
  if (measures->overlap == 0)
    GEOSDistanceIndexed_r(bench->geos, parts[0], parts[1], &distance);
  measures->distance = distance > VERIFY_GRID ? distance / bench->scale : 0;
}

/* ---- All of it ---- */

static bool is_as_stated(Bench *bench, const GEOSGeometry *hull, hp_ring ring,
                         const Measures *measures) {
  const GEOSGeometry *stated = make_polygon(bench, &ring, 1, &(hp_placement){0});
  if (!stated)
    return false;
  hp_point at;
  double apart =
      fmax(furthest_vertex(bench, stated, hull, &at), furthest_vertex(bench, hull, stated, &at));
  return apart / bench->scale <= measures->slack &&
         fabs(area_of(bench, stated) - measures->hull_area) <= measures->slack * measures->size;
}

/* What the other part must keep out of. */
static const GEOSGeometry *make_obstacle(Bench *bench, const PlacedPair *pair, size_t index,
                                         Measures *measures) {
  const RecordedPolygon *polygon = pair->polygons[index];
  const hp_placement *placement = &pair->placements[index];
  const GEOSGeometry *part = make_polygon(bench, polygon->rings, polygon->count, placement);
  if (pair->convex)
    part = hull_of(bench, part);
  if (!part)
    return NULL;
  measures->parts_area += area_of(bench, part);
  if (pair->forbid_holes && !pair->convex)
    part = make_polygon(bench, polygon->rings, 1, placement);
  return part;
}

static void measure(Bench *bench, const PlacedPair *pair, Measures *measures) {
  bool two = pair->count == 2;
  const GEOSGeometry *parts[2] = {make_obstacle(bench, pair, 0, measures), NULL};
  parts[1] = two ? make_obstacle(bench, pair, 1, measures) : parts[0];
  const GEOSGeometry *hull = parts[0] && parts[1] ? hull_of_both(bench, parts[0], parts[1]) : NULL;
  if (!hull)
    return;
  measures->hull_area = area_of(bench, hull);
  measures->hull_as_stated =
      pair->stated_hull.count == 0 || is_as_stated(bench, hull, pair->stated_hull, measures);
  if (!two)
    return;
  parts[0] = mended(bench, parts[0]);
  parts[1] = mended(bench, parts[1]);
  if (!parts[0] || !parts[1])
    return;
  measures->flat = GEOSisEmpty_r(bench->geos, parts[0]) || GEOSisEmpty_r(bench->geos, parts[1]);
  if (measures->flat)
    return;
  measure_overlap(bench, parts, measures);
  measure_distance(bench, parts, measures);
}

static hp_status bench_start(Bench *bench, hp_error *error) {
  *bench = (Bench){.scale = 1};
  TRY(planar_start(&bench->planar, error));
  bench->geos = bench->planar.geos;
  return HP_OK;
}

static hp_status bench_finish(Bench *bench, hp_error *error) {
  geometries_free(&bench->planar, &bench->geometries);
  planar_finish(&bench->planar);
  const hp_error *failure = &bench->planar.failure;
  if (failure->status == HP_ERROR_GEOMETRY)
    return FAIL(error, HP_ERROR_INPUT, "the outlines cannot be measured: %s", failure->message);
  return failure->status == HP_OK ? HP_OK : FAIL_MEMORY(error);
}

hp_status pair_measure(const PlacedPair *pair, Measures *measures, hp_error *error) {
  *measures = (Measures){.distance = INFINITY};
  Bench bench;
  TRY(bench_start(&bench, error));
  find_frame(&bench, pair, measures);
  measure(&bench, pair, measures);
  return bench_finish(&bench, error);
}

hp_status polygon_hull(const RecordedPolygon *polygon, hp_point *points, size_t *count,
                       hp_error *error) {
  Bench bench;
  TRY(bench_start(&bench, error));
  const GEOSGeometry *hull =
      hull_of(&bench, make_polygon(&bench, polygon->rings, 1, &(hp_placement){0}));
  Points found = {0};
  if (hull && GEOSGeomTypeId_r(bench.geos, hull) == GEOS_POLYGON &&
      planar_points(&bench.planar, planar_ring(&bench.planar, hull, 0), &found, NULL) != HP_OK)
    run_out_of_memory(&bench);
  for (*count = 0; *count < found.count && *count < polygon->rings[0].count; ++*count)
    points[*count] = found.items[*count];
  free(found.items);
  return bench_finish(&bench, error);
}
