/* Lines and circular arcs in a row make one polyline, and Bezier curves that meet smoothly one
 * spline, so that a cutter has few entities to join. In R12 each line and arc is an entity of its
 * own. A mirrored part has mirrored coordinates, never a negative extrusion. */
#include "cut/dxf_entities.h"

#include "cut/biarcs.h"
#include "cut/cubics.h"
#include "formats/dxf/conventions.h"
#include "formats/limits.h"

#define SMOOTH_TURN 0.02 /* radians */

enum { POLYLINE_CLOSED = 1, POLYLINE_UNBROKEN_DASHES = 128, SPLINE_PLANAR = 8, CUBIC = 3 };

typedef struct DxfPathWriter {
  DxfOut *dxf;
  const PlacedPath *path;
  bool begun; /* an entity of the path has been written */
} DxfPathWriter;

static void begin_entity(DxfPathWriter *writer, const char *type, const char *subclass) {
  dxf_begin_entity(writer->dxf, &writer->path->pen, type, subclass);
}

static void end_entity(DxfPathWriter *writer, bool reversed) {
  dxf_end_entity(writer->dxf, &writer->path->pen,
                 (writer->begun ? DXF_CONTINUES : 0) | (reversed ? DXF_REVERSED : 0));
  writer->begun = true;
}

/* ---- One curve ---- */

static bool is_circular(const Curve *curve) {
  return curve->kind == CURVE_ARC && arc_ellipse(&curve->arc).ratio >= 1 - TOLERANCE_ROUND;
}

static bool is_line_or_circular(const Curve *curve) {
  return curve->kind == CURVE_LINE || is_circular(curve);
}

static bool is_full(const Curve *curve) {
  return curve->kind == CURVE_ARC && curve->arc.sweep >= 2 * PI * (1 - TOLERANCE_ROUND);
}

/* DXF's arcs run counter-clockwise, whichever way ours does. */
static void write_arc(DxfPathWriter *writer, const Curve *curve) {
  DxfOut *dxf = writer->dxf;
  Ellipse ellipse = arc_ellipse(&curve->arc);
  bool full = is_full(curve);
  double start = full ? 0 : degrees_wrap((ellipse.start + lesser(ellipse.sweep, 0)) / PI * 180);
  double end = full ? 360 : degrees_wrap(start + curve->arc.sweep / PI * 180);
  if (is_circular(curve)) {
    begin_entity(writer, full ? "CIRCLE" : "ARC", "AcDbCircle");
    dxf_write_point(dxf, 10, curve->arc.centre);
    dxf_write_number(dxf, 40, vec_length(ellipse.major));
    if (!full) {
      double axis = turn_to_degrees(ellipse.major);
      dxf_write_subclass(dxf, "AcDbArc");
      dxf_write_number(dxf, 50, degrees_wrap(axis + start));
      dxf_write_number(dxf, 51, degrees_wrap(axis + end));
    }
  } else {
    begin_entity(writer, "ELLIPSE", "AcDbEllipse");
    dxf_write_point(dxf, 10, curve->arc.centre);
    dxf_write_point(dxf, 11, ellipse.major);
    out_print(dxf->out, "40\n%g\n41\n%g\n42\n%g\n", ellipse.ratio, start / 180 * PI,
              end / 180 * PI);
  }
  end_entity(writer, !full && ellipse.sweep < 0);
}

static void write_line_or_arc(void *context, const Curve *curve) {
  DxfPathWriter *writer = context;
  /* An ARC whose two angles are all but equal could be taken for a full circle. */
  if (curve->kind == CURVE_LINE || curve->arc.sweep <= 2 * TOLERANCE_FULL_TURN) {
    if (vec_equal(curve->from, curve->to))
      return;
    begin_entity(writer, "LINE", "AcDbLine");
    dxf_write_point(writer->dxf, 10, curve->from);
    dxf_write_point(writer->dxf, 11, curve->to);
    end_entity(writer, false);
  } else if (is_full(curve) && writer->path->count > 1) {
    /* A circle has no start, at which the rest of the path could meet it. */
    for (int i = 0; i < 2; i++) {
      Curve half = curve_cut(curve, i / 2.0, (i + 1) / 2.0);
      write_arc(writer, &half);
    }
  } else {
    write_arc(writer, curve);
  }
}

/* ---- Curves in a row ---- */

/* A bulge grows without bound towards a full turn. */
static size_t bulge_count(const Curve *curve) {
  return curve->kind == CURVE_ARC && curve->arc.sweep > 1.5 * PI ? 2 : 1;
}

static void write_polyline(DxfPathWriter *writer, size_t first, size_t end) {
  Out *out = writer->dxf->out;
  const PlacedPath *path = writer->path;
  bool closed = path->closed && end - first == path->count;
  size_t vertices = !closed;
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    vertices += bulge_count(&curve);
  }
  begin_entity(writer, "LWPOLYLINE", "AcDbPolyline");
  out_print(out, "90\n%zu\n70\n%d\n", vertices,
            (closed ? POLYLINE_CLOSED : 0) | (path->pen.linetype ? POLYLINE_UNBROKEN_DASHES : 0));
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    for (size_t j = 0, count = bulge_count(&curve); j < count; j++) {
      Vec point = curve_point(&curve, (double)j / (double)count);
      out_print(out, "10\n%g\n20\n%g\n", point.x, point.y);
      if (curve.kind == CURVE_ARC)
        out_print(out, "42\n%g\n", tan(arc_ellipse(&curve.arc).sweep / (double)count / 4));
    }
    if (i + 1 == end && !closed)
      out_print(out, "10\n%g\n20\n%g\n", curve.to.x, curve.to.y);
  }
  end_entity(writer, false);
}

/* A cubic B-spline is a row of Bezier curves if each inner knot stands three times. */
static void write_spline(DxfPathWriter *writer, size_t first, size_t end) {
  DxfOut *dxf = writer->dxf;
  size_t spans = 0;
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(writer->path, i);
    spans += (size_t)cubic_count(&curve);
  }
  size_t points = CUBIC * spans + 1;
  begin_entity(writer, "SPLINE", "AcDbSpline");
  out_print(dxf->out, "210\n0\n220\n0\n230\n1\n70\n%d\n71\n%d\n72\n%zu\n73\n%zu\n74\n0\n",
            SPLINE_PLANAR, CUBIC, points + CUBIC + 1, points);
  for (size_t knot = 0; knot <= spans; knot++)
    for (int j = knot == 0 || knot == spans ? 0 : 1; j <= CUBIC; j++)
      out_print(dxf->out, "40\n%zu\n", knot);
  dxf_write_point(dxf, 10, placed_curve(writer->path, first).from);
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(writer->path, i);
    for (int span = 0, count = cubic_count(&curve); span < count; span++) {
      Curve cubic = cubic_for(&curve, span, count);
      for (int j = 1; j <= CUBIC; j++)
        dxf_write_point(dxf, 10, cubic.controls[j].point);
    }
  }
  end_entity(writer, false);
}

/* Many programs draw a spline through points at even steps, and would cut a corner within it. */
static bool meet_smoothly(const Curve *a, const Curve *b) {
  Vec in = curve_velocity(a, 1);
  Vec out = curve_velocity(b, 0);
  return fabs(vec_cross(in, out)) < SMOOTH_TURN * vec_dot(in, out);
}

static bool share_entity(const Curve *a, const Curve *b) {
  return a->kind == CURVE_BEZIER ? b->kind == CURVE_BEZIER && meet_smoothly(a, b)
                                 : is_line_or_circular(a) && is_line_or_circular(b);
}

static void write_rows(DxfPathWriter *writer) {
  const PlacedPath *path = writer->path;
  for (size_t first = 0, end = 1; first < path->count; first = end++) {
    Curve curve = placed_curve(path, first);
    for (; end < path->count; end++) {
      Curve next = placed_curve(path, end);
      if (!share_entity(&curve, &next))
        break;
      curve = next;
    }
    if (curve.kind == CURVE_BEZIER)
      write_spline(writer, first, end);
    else if (end - first > 1)
      write_polyline(writer, first, end);
    else
      write_line_or_arc(writer, &curve);
  }
}

static void write_lines_and_arcs(DxfPathWriter *writer, double tolerance) {
  BiarcFit fit = {tolerance, write_line_or_arc, writer};
  for (size_t i = 0; i < writer->path->count; i++) {
    Curve curve = placed_curve(writer->path, i);
    if (is_line_or_circular(&curve))
      write_line_or_arc(writer, &curve);
    else
      biarcs_follow(&fit, &curve);
  }
}

void dxf_write_path(DxfOut *dxf, const PlacedPath *path, double tolerance) {
  DxfPathWriter writer = {dxf, path, false};
  if (dxf->r12)
    write_lines_and_arcs(&writer, tolerance);
  else
    write_rows(&writer);
}
