#include "formats/dxf/garment.h"

#include "formats/limits.h"
#include "text/ascii.h"

/* A point's z is a notch's depth or a drill's diameter. */
enum { SIZE = 30, DIRECTION = 50 };

static hp_status drill_draw(Entity *entity, hp_error *error) {
  double stated = field_number(entity->record, SIZE, 0);
  double radius = (stated > 0 ? stated : GARMENT_MARK_MILLIMETRES * entity->millimetre) / 2;
  EllipticArc axes = {field_point(entity->record, 10), {radius, 0}, {0, radius}, 0};
  return entity_add_arc(entity->drawing, axes, 0, 2 * PI, error);
}

/* Without a depth, a direction may point in or out. The line then goes both ways, and loses its
 * outer half when markings are trimmed. */
static hp_status notch_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  Vec at = field_point(record, 10);
  double stated = field_number(record, SIZE, 0);
  Vec cut = vec_scale(turn_from_degrees(field_number(record, DIRECTION, 0)),
                      stated > 0 ? stated : GARMENT_MARK_MILLIMETRES * entity->millimetre);
  return drawing_add(entity->drawing,
                     curve_line(stated > 0 ? at : vec_sub(at, cut), vec_add(at, cut)), error);
}

EntityDrawer *garment_drawer(DxfRecord *record, const char *layer, double millimetre) {
  if (!record_is(record, "POINT") || !ascii_among(layer, GARMENT_NOTCHES " " GARMENT_DRILL))
    return NULL;
  bool sized = field_number(record, SIZE, 0) > 0;
  if (!sized && millimetre == 0)
    return NULL;
  bool directed = sized || field_text(record, DIRECTION, NULL);
  return directed && !ascii_equal(layer, GARMENT_DRILL) ? notch_draw : drill_draw;
}
