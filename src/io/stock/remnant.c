/* A remnant from a drawing. Curves are flattened away from the material, which is the safe side for
 * a part and the unsafe one for stock, so the polygon is shrunk by as much again. */
#include "formats/drawing/planar.h"

#include <hullpack/nest_io.h>

/* Shrinking cuts a remnant in two where it has a neck, which no part could have crossed. */
static const GEOSGeometry *largest_piece(Planar *planar, const GEOSGeometry *pieces) {
  const GEOSGeometry *largest = NULL;
  double most = 0;
  for (int i = 0; i < GEOSGetNumGeometries_r(planar->geos, pieces); i++) {
    const GEOSGeometry *piece = GEOSGetGeometryN_r(planar->geos, pieces, i);
    double area = planar_area(planar, piece);
    if (area > most) {
      most = area;
      largest = piece;
    }
  }
  return largest;
}

static hp_status part_of_polygon(Planar *planar, const GEOSGeometry *polygon, hp_part **part,
                                 hp_error *error) {
  if (!polygon)
    return FAIL(error, HP_ERROR_GEOMETRY, "the remnant is no wider than its curve tolerance");
  size_t count = planar_ring_count(planar, polygon);
  Ring *rings = array_new(count, sizeof *rings);
  Points points = {0};
  hp_status status = rings ? HP_OK : FAIL_MEMORY(error);
  for (size_t i = 0; i < count && status == HP_OK; i++) {
    size_t before = points.count;
    status = planar_points(planar, planar_ring(planar, polygon, i), &points, error);
    rings[i].count = points.count - before;
  }
  for (size_t i = 0, first = 0; i < count && status == HP_OK; first += rings[i++].count)
    rings[i].points = points.items + first;
  if (status == HP_OK)
    status = hp_part_create(rings, count, part, error);
  free(points.items);
  free(rings);
  return status;
}

static hp_status shrink(Planar *planar, const hp_item *item, hp_part **remnant, hp_error *error) {
  const hp_part_info *info = hp_part_describe(item->part);
  Ring *rings = array_new(1 + info->hole_count, sizeof *rings);
  if (!rings)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i <= info->hole_count; i++)
    rings[i] = i ? info->holes[i - 1] : info->outline;
  GEOSGeometry *pieces = planar_grow(planar, planar_polygon(planar, rings, 1 + info->hole_count),
                                     -item->curve_tolerance);
  free(rings);
  if (!pieces)
    return planar_fail(planar, error);
  hp_status status = part_of_polygon(planar, largest_piece(planar, pieces), remnant, error);
  planar_free(planar, pieces);
  return status;
}

hp_status hp_remnant_create(const hp_item *item, hp_part **remnant, hp_error *error) {
  if (!item || !item->part || !remnant)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_remnant_create needs an item and a place");
  *remnant = NULL;
  if (!(item->curve_tolerance > 0))
    return hp_part_with_rules(item->part, &(hp_rules)HP_RULES_INIT, remnant, error);
  Planar planar;
  TRY(planar_start(&planar, error));
  hp_status status = shrink(&planar, item, remnant, error);
  planar_finish(&planar);
  return status;
}
