#include "formats/dxf/entities.h"

#include "formats/dxf/conventions.h"
#include "formats/limits.h"

enum {
  POLYLINE_CLOSED = 1,
  POLYLINE_3D = 8,
  POLYLINE_MESH = 16 | 64,
  VERTEX_FRAME = 16 /* a control point of a smoothed polyline, which is not on it */
};

Plane entity_plane(DxfRecord *record) {
  double lean = vec_length(field_point(record, 210));
  double up = field_number(record, 230, lean > 0 ? 0 : 1);
  if (lean > TOLERANCE_LEVEL * fabs(up))
    return PLANE_TILTED;
  return up < 0 ? PLANE_FLIPPED : PLANE_SAME;
}

static hp_status line_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  Curve line = curve_line(field_point(record, 10), field_point(record, 11));
  double rise = field_number(record, 31, 0) - field_number(record, 30, 0);
  entity->sloping = fabs(rise) > TOLERANCE_LEVEL * vec_distance(line.to, line.from);
  return drawing_add(entity->drawing, line, error);
}

hp_status entity_add_arc(Drawing *drawing, EllipticArc axes, double start, double end,
                         hp_error *error) {
  double sweep = fmod(end - start, 2 * PI);
  sweep += sweep < 0 ? 2 * PI : 0;
  bool full = fabs(end - start) > PI && lesser(sweep, 2 * PI - sweep) <= TOLERANCE_FULL_TURN;
  Curve curve = curve_arc(axes.centre, axes.u, axes.v, start, full ? 2 * PI : sweep);
  curve.to = full ? curve.from : curve.to;
  TRY(drawing_add(drawing, curve, error));
  return full ? drawing_close(drawing, error) : HP_OK;
}

static hp_status arc_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  double radius = fabs(field_number(record, 40, 0));
  bool circle = record_is(record, "CIRCLE");
  double start = circle ? 0 : field_number(record, 50, 0);
  double end = circle ? 360 : field_number(record, 51, 360);
  EllipticArc axes = {field_point(record, 10), {radius, 0}, {0, radius}, 0};
  return entity_add_arc(entity->drawing, axes, start / 180 * PI, end / 180 * PI, error);
}

/* Its points are in the block's terms, and its extrusion only says which way round it goes. */
static hp_status ellipse_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  Vec major = field_point(record, 11);
  double ratio = field_number(record, 40, 1) * (entity_plane(record) == PLANE_FLIPPED ? -1 : 1);
  double start = field_number(record, 41, 0);
  double end = field_number(record, 42, 2 * PI);
  EllipticArc axes = {field_point(record, 10), major, vec_scale(vec_left(major), ratio), 0};
  entity->sloping = entity_plane(record) == PLANE_TILTED;
  return entity_add_arc(entity->drawing, axes, start, end == start ? start + 2 * PI : end, error);
}

/* A polyline as far as it has been read. A vertex's bulge is that of the stretch after it. */
typedef struct DxfPolyline {
  Vec first, last;
  double bulge;
  bool begun;
} DxfPolyline;

static hp_status add_vertex(Entity *entity, DxfPolyline *polyline, Vec point, hp_error *error) {
  DxfPolyline before = *polyline;
  *polyline = (DxfPolyline){before.begun ? before.first : point, point, 0, true};
  if (!before.begun)
    return HP_OK;
  return drawing_add(entity->drawing, dxf_bulged(before.last, point, before.bulge), error);
}

static hp_status end_polyline(Entity *entity, DxfPolyline *polyline, int flags, hp_error *error) {
  if (!(flags & POLYLINE_CLOSED) || !polyline->begun)
    return HP_OK;
  TRY(add_vertex(entity, polyline, polyline->first, error));
  return drawing_close(entity->drawing, error);
}

static hp_status lwpolyline_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  DxfPolyline polyline = {0};
  double x = 0;
  size_t halves = 0;
  for (size_t i = 0; i < record->tags.count; i++) {
    const Tag *tag = &record->tags.items[i];
    if (tag->code == 42)
      polyline.bulge = tag_number(record, tag);
    if (tag->code != 10 && tag->code != 20)
      continue;
    if (tag->code != (halves++ % 2 ? 20 : 10))
      return FAIL(error, HP_ERROR_INPUT, "a vertex lacks its x or its y; export the file again");
    if (tag->code == 10)
      x = tag_number(record, tag);
    else
      TRY(add_vertex(entity, &polyline, (Vec){x, tag_number(record, tag)}, error));
  }
  return end_polyline(entity, &polyline, field_integer(record, 70, 0), error);
}

static hp_status polyline_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  int flags = field_integer(record, 70, 0);
  DxfPolyline polyline = {0};
  double height = NAN;
  for (;;) {
    TRY(record_check(record, error));
    Cursor before = *entity->cursor;
    TRY(record_read(entity->cursor, record, error));
    if (!record_is(record, "VERTEX")) {
      *entity->cursor = before;
      return end_polyline(entity, &polyline, flags, error);
    }
    if (field_integer(record, 70, 0) & VERTEX_FRAME)
      continue;
    Vec point = field_point(record, 10);
    double z = flags & POLYLINE_3D ? field_number(record, 30, 0) : 0;
    entity->sloping |= fabs(z - height) > TOLERANCE_LEVEL * vec_distance(point, polyline.last);
    height = z;
    TRY(add_vertex(entity, &polyline, point, error));
    polyline.bulge = field_number(record, 42, 0);
  }
}

EntityDrawer *entity_drawer(DxfRecord *record, bool *planar) {
  static const struct {
    const char *type;
    EntityDrawer *draw;
    bool planar;
  } kinds[] = {{"LINE", line_draw, false},       {"ARC", arc_draw, true},
               {"CIRCLE", arc_draw, true},       {"ELLIPSE", ellipse_draw, false},
               {"SPLINE", spline_draw, false},   {"LWPOLYLINE", lwpolyline_draw, true},
               {"POLYLINE", polyline_draw, true}};
  int flags = record_is(record, "POLYLINE") ? field_integer(record, 70, 0) : 0;
  for (size_t i = 0; i < COUNT_OF(kinds) && !(flags & POLYLINE_MESH); i++) {
    if (record_is(record, kinds[i].type)) {
      *planar = kinds[i].planar && !(flags & POLYLINE_3D);
      return kinds[i].draw;
    }
  }
  return NULL;
}
