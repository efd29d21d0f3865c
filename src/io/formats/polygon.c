#include "formats/polygon.h"

#include "formats/limits.h"
#include "text/number.h"

#include <math.h>

hp_status polygon_start_ring(PolygonBuilder *polygon, hp_error *error) {
  return LIST_PUSH(&polygon->rings, (hp_ring){NULL, 0}) ? HP_OK : FAIL_MEMORY(error);
}

hp_status polygon_extend(PolygonBuilder *polygon, size_t count, hp_point **points,
                         hp_error *error) {
  if (count > LIMIT_VERTICES - polygon->points.count)
    return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES, LIMIT_VERTICES);
  if (!LIST_RESERVE(&polygon->points, polygon->points.count + count + 1))
    return FAIL_MEMORY(error);
  *points = polygon->points.items + polygon->points.count;
  polygon->points.count += count;
  polygon->rings.items[polygon->rings.count - 1].count += count;
  return HP_OK;
}

hp_status polygon_add_point(PolygonBuilder *polygon, hp_point point, hp_error *error) {
  hp_point *place;
  TRY(polygon_extend(polygon, 1, &place, error));
  *place = point;
  return HP_OK;
}

hp_status polygon_deliver(PolygonBuilder *polygon, Draft draft, hp_document *document,
                          hp_error *error) {
  if (polygon->points.count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "a part has no points; it needs at least three");
  const hp_point *next = polygon->points.items;
  for (size_t i = 0; i < polygon->rings.count; i++) {
    polygon->rings.items[i].points = next;
    next += polygon->rings.items[i].count;
  }
  draft.rings = polygon->rings.items;
  draft.ring_count = polygon->rings.count;
  polygon->points.count = polygon->rings.count = 0;
  return document_add(document, &draft, error);
}

void polygon_free(PolygonBuilder *polygon) {
  free(polygon->points.items);
  free(polygon->rings.items);
}

hp_status angles_allow(RulesBuilder *angles, double degrees, hp_error *error) {
  size_t count = angles->rules.angle_count;
  if (count == HP_MAX_ANGLE_RANGES)
    return FAIL(error, HP_ERROR_LIMIT,
                "more than the limit of %d allowed angles; list fewer, or allow any",
                HP_MAX_ANGLE_RANGES);
  angles->ranges[count] = (hp_angle_range){degrees, degrees};
  angles->rules = (hp_rules){sizeof(hp_rules), angles->ranges, count + 1, false};
  return HP_OK;
}

const hp_rules *angles_rules(const RulesBuilder *angles) {
  return angles->rules.angle_count ? &angles->rules : NULL;
}

hp_status quantity_from_number(double number, uint64_t *quantity, hp_error *error) {
  if (number > LIMIT_QUANTITY)
    return FAIL(error, HP_ERROR_LIMIT,
                "a quantity is above the limit of %d; divide the job by a common factor",
                LIMIT_QUANTITY);
  if (!(number >= 0) || number != floor(number))
    return FAIL(error, HP_ERROR_INPUT, "a quantity of %s; give a whole number, such as 4",
                number_brief(number).text);
  *quantity = (uint64_t)number;
  return HP_OK;
}
