#include "formats/dxf/entities.h"

#include "formats/dxf/conventions.h"
#include "formats/dxf/links.h"
#include "formats/dxf/spline.h"
#include "formats/limits.h"

enum {
  POLYLINE_CLOSED = 1,
  POLYLINE_3D = 8,
  POLYLINE_MESH = 16 | 64,
  VERTEX_FRAME = 16 /* a control point of a smoothed polyline, which is not on it */
};

static hp_status add_line(Entity *entity, Vec3 from, Vec3 to, hp_error *error) {
  entity_runs_along(entity, vec3_sub(to, from));
  return drawing_add(entity->drawing,
                     curve_line(entity_point(entity, from), entity_point(entity, to)), error);
}

static hp_status line_draw(Entity *entity, hp_error *error) {
  Vec3 from = field_point3(entity->record, 10);
  return add_line(entity, from, field_point3(entity->record, 11), error);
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

/* Our cutting files say which arcs are to be followed from their end to their start. */
static hp_status add_directed_arc(Entity *entity, EllipticArc axes, double start, double end,
                                  hp_error *error) {
  if (!(links_of(entity->record) & DXF_REVERSED))
    return entity_add_arc(entity->drawing, axes, start, end, error);
  axes.v = vec_neg(axes.v);
  return entity_add_arc(entity->drawing, axes, -end, -start, error);
}

static hp_status arc_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  double radius = fabs(field_number(record, 40, 0));
  bool circle = record_is(record, "CIRCLE");
  double start = circle ? 0 : field_number(record, 50, 0);
  double end = circle ? 360 : field_number(record, 51, 360);
  EllipticArc axes = {field_point(record, 10), {radius, 0}, {0, radius}, 0};
  return add_directed_arc(entity, axes, start / 180 * PI, end / 180 * PI, error);
}

/* Its centre and major axis are its block's. Its minor axis is square to that and to its extrusion.
 */
static hp_status ellipse_draw(Entity *entity, hp_error *error) {
  DxfRecord *record = entity->record;
  Vec3 major = field_point3(record, 11);
  Vec3 minor = vec3_scale(vec3_cross(entity_axes(record).z, major), field_number(record, 40, 1));
  double start = field_number(record, 41, 0);
  double end = field_number(record, 42, 2 * PI);
  entity_runs_along(entity, major);
  entity_runs_along(entity, minor);
  EllipticArc axes = {entity_point(entity, field_point3(record, 10)), entity_vector(entity, major),
                      entity_vector(entity, minor), 0};
  return add_directed_arc(entity, axes, start, end == start ? start + 2 * PI : end, error);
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

/* Reads on to a POLYLINE's next vertex, if it has one. */
static hp_status next_vertex(Entity *entity, bool *found, hp_error *error) {
  DxfRecord *record = entity->record;
  for (;;) {
    TRY(record_check(record, error));
    Cursor before = *entity->cursor;
    TRY(record_read(entity->cursor, record, error));
    *found = record_is(record, "VERTEX");
    if (!*found)
      *entity->cursor = before;
    if (!*found || !(field_integer(record, 70, 0) & VERTEX_FRAME))
      return HP_OK;
  }
}

static hp_status polyline_draw(Entity *entity, hp_error *error) {
  int flags = field_integer(entity->record, 70, 0);
  DxfPolyline polyline = {0};
  for (bool found;;) {
    TRY(next_vertex(entity, &found, error));
    if (!found)
      return end_polyline(entity, &polyline, flags, error);
    TRY(add_vertex(entity, &polyline, field_point(entity->record, 10), error));
    polyline.bulge = field_number(entity->record, 42, 0);
  }
}

static hp_status polyline3d_draw(Entity *entity, hp_error *error) {
  bool closed = field_integer(entity->record, 70, 0) & POLYLINE_CLOSED;
  Vec3 last = {0};
  for (bool begun = false, found;; begun = true) {
    TRY(next_vertex(entity, &found, error));
    if (!found)
      return closed ? drawing_close(entity->drawing, error) : HP_OK;
    Vec3 point = field_point3(entity->record, 10);
    if (begun)
      TRY(add_line(entity, last, point, error));
    last = point;
  }
}

EntityDrawer *entity_drawer(DxfRecord *record, EntityCoordinates *coordinates) {
  static const struct {
    const char *type;
    int flags; /* of a POLYLINE */
    EntityCoordinates coordinates;
    EntityDrawer *draw;
  } kinds[] = {{"LINE", 0, COORDINATES_DRAWING, line_draw},
               {"ARC", 0, COORDINATES_OBJECT, arc_draw},
               {"CIRCLE", 0, COORDINATES_OBJECT, arc_draw},
               {"ELLIPSE", 0, COORDINATES_DRAWING, ellipse_draw},
               {"SPLINE", 0, COORDINATES_DRAWING, spline_draw},
               {"LWPOLYLINE", 0, COORDINATES_OBJECT, lwpolyline_draw},
               {"POLYLINE", 0, COORDINATES_OBJECT, polyline_draw},
               {"POLYLINE", POLYLINE_3D, COORDINATES_DRAWING, polyline3d_draw}};
  int flags = record_is(record, "POLYLINE") ? field_integer(record, 70, 0) : 0;
  for (size_t i = 0; i < COUNT_OF(kinds); i++) {
    if (record_is(record, kinds[i].type) &&
        (flags & (POLYLINE_3D | POLYLINE_MESH)) == kinds[i].flags) {
      *coordinates = kinds[i].coordinates;
      return kinds[i].draw;
    }
  }
  return NULL;
}

hp_status entity_begin(Entity *entity, const Pen *pen, EntityCoordinates coordinates,
                       hp_error *error) {
  Affine map = affine_identity();
  if (coordinates == COORDINATES_BLOCK) {
    map = affine3_from_above(entity->transform);
  } else if (coordinates == COORDINATES_OBJECT) {
    DxfRecord *record = entity->record;
    entity_runs_along(entity, entity_axes(record).x);
    entity_runs_along(entity, entity_axes(record).y);
    double elevation = field_number(record, 38, field_number(record, 30, 0));
    map = affine3_from_above(entity_own_plane(entity, elevation));
  }
  return drawing_begin(entity->drawing, pen, map, error);
}
