#include "formats/dxf/garment.h"

#include "formats/limits.h"
#include "text/ascii.h"

#include <string.h>

/* A point's z is a notch's depth or a drill's diameter. Some systems give a depth a sign. */
enum { SIZE = 30, DIRECTION = 50 };

static double size_of(Entity *entity) {
  double stated = fabs(field_number(entity->record, SIZE, 0));
  return stated > 0 ? stated : GARMENT_MARK_MILLIMETRES * entity->millimetre;
}

static hp_status circle_draw(Entity *entity, double radius, hp_error *error) {
  EllipticArc axes = {field_point(entity->record, 10), {radius, 0}, {0, radius}, 0};
  return entity_add_arc(entity->drawing, axes, 0, 2 * PI, error);
}

static hp_status drill_draw(Entity *entity, hp_error *error) {
  return circle_draw(entity, size_of(entity) / 2, error);
}

static hp_status notch_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  if (!field_text(record, DIRECTION, NULL))
    return circle_draw(entity, size_of(entity), error);
  Vec at = field_point(record, 10);
  Vec cut = vec_scale(turn_from_degrees(field_number(record, DIRECTION, 0)), size_of(entity));
  return drawing_add(entity->drawing, curve_line(at, vec_add(at, cut)), error);
}

EntityDrawer *garment_drawer(DxfRecord *record, const char *layer, double millimetre) {
  if (!record_is(record, "POINT") || !ascii_among(layer, GARMENT_NOTCHES " " GARMENT_DRILL))
    return NULL;
  if (field_number(record, SIZE, 0) == 0 && millimetre == 0)
    return NULL;
  return ascii_equal(layer, GARMENT_DRILL) ? drill_draw : notch_draw;
}

bool garment_is_data(const DxfRecord *record, const Pen *pen) {
  if (record_is(record, "POINT"))
    return pen->piece && ascii_among(pen->layer, GARMENT_GRADE_POINTS);
  if (!ascii_among(record->type, "TEXT MTEXT ATTDEF ATTRIB"))
    return false;
  return pen->piece ? !ascii_equal(pen->layer, GARMENT_ANNOTATION)
                    : strchr(field_text(record, 1, ""), ':') != NULL;
}
