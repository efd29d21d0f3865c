#include "formats/polygon.h"

#include "formats/keyhole.h"
#include "formats/limits.h"
#include "geometry/vec.h"
#include "text/number.h"

#include <string.h>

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

hp_status polygon_add_part(PolygonBuilder *polygon, const hp_part *part, hp_error *error) {
  const hp_part_info *info = hp_part_describe(part);
  for (size_t i = 0; i <= info->hole_count; i++) {
    hp_ring ring = i ? info->holes[i - 1] : info->outline;
    hp_point *points;
    TRY(polygon_start_ring(polygon, error));
    TRY(polygon_extend(polygon, ring.count, &points, error));
    memcpy(points, ring.points, ring.count * sizeof *points);
  }
  return HP_OK;
}

/* Gives the draft the rings, which last until the polygon is added to again. */
static hp_status take_rings(PolygonBuilder *polygon, Draft *draft, hp_error *error) {
  if (polygon->points.count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "a part has no points; it needs at least three");
  const hp_point *next = polygon->points.items;
  for (size_t i = 0; i < polygon->rings.count; i++) {
    polygon->rings.items[i].points = next;
    next += polygon->rings.items[i].count;
  }
  draft->rings = polygon->rings.items;
  draft->ring_count = polygon->rings.count;
  polygon->points.count = polygon->rings.count = 0;
  return HP_OK;
}

hp_status polygon_create_part(PolygonBuilder *polygon, hp_part **part, hp_error *error) {
  Draft draft;
  TRY(take_rings(polygon, &draft, error));
  return keyhole_part_create(draft.rings, draft.ring_count, part, error);
}

hp_status polygon_deliver(PolygonBuilder *polygon, Draft draft, hp_document *document,
                          hp_error *error) {
  TRY(take_rings(polygon, &draft, error));
  return document_add(document, &draft, error);
}

void polygon_free(PolygonBuilder *polygon) {
  free(polygon->points.items);
  free(polygon->rings.items);
}

hp_status angles_allow_range(RulesBuilder *angles, hp_angle_range range, hp_error *error) {
  if (angles->rules.angle_count == HP_MAX_ANGLE_RANGES)
    return FAIL(error, HP_ERROR_LIMIT,
                "more than the limit of %d allowed angles; list fewer, or allow any",
                HP_MAX_ANGLE_RANGES);
  angles->ranges[angles->rules.angle_count++] = range;
  return HP_OK;
}

hp_status angles_allow(RulesBuilder *angles, double degrees, hp_error *error) {
  return angles_allow_range(angles, (hp_angle_range){degrees, degrees}, error);
}

static int compare_starts(const void *a, const void *b) {
  return doubles_compare(&((const hp_angle_range *)a)->from, &((const hp_angle_range *)b)->from);
}

/* The ranges, turned, in the order of their starts. One just short of a full turn comes first. */
static void sort_turned(const RulesBuilder *angles, double turn, hp_angle_range *sorted) {
  for (size_t i = 0; i < angles->rules.angle_count; i++) {
    hp_angle_range range = angles->ranges[i];
    double width = lesser(range.to - range.from, 360);
    double from = width < 360 ? degrees_wrap(range.from + turn + TOLERANCE_SINGLE_DEGREES) : 0;
    sorted[i] = (hp_angle_range){from, from + width};
  }
  qsort(sorted, angles->rules.angle_count, sizeof *sorted, compare_starts);
}

bool angles_match(const RulesBuilder *angles, const RulesBuilder *other, double turn) {
  hp_angle_range ours[HP_MAX_ANGLE_RANGES];
  hp_angle_range theirs[HP_MAX_ANGLE_RANGES];
  sort_turned(angles, turn, ours);
  sort_turned(other, 0, theirs);
  bool same = angles->rules.angle_count == other->rules.angle_count;
  for (size_t i = 0; same && i < angles->rules.angle_count; i++)
    same = fabs(ours[i].from - theirs[i].from) <= TOLERANCE_SINGLE_DEGREES &&
           fabs(ours[i].to - theirs[i].to) <= TOLERANCE_SINGLE_DEGREES;
  return same;
}

const hp_rules *angles_rules(RulesBuilder *angles) {
  angles->rules.size = sizeof angles->rules;
  angles->rules.angles = angles->ranges;
  return &angles->rules;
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
