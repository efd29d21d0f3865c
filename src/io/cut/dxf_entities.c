/* Lines and circular arcs in a row make one polyline, and Bezier curves one spline, so that a
 * cutter has few entities to join. A mirrored part has mirrored coordinates, never a negative
 * extrusion. */
#include "cut/dxf_entities.h"

#include "formats/dxf/conventions.h"
#include "formats/limits.h"
#include "text/decode.h"

#include <string.h>

enum { SPLINE_RATIONAL = 4, SPLINE_PLANAR = 8 };

DxfName dxf_name(const char *text) {
  DxfName name;
  snprintf(name.text, sizeof name.text, "%s", text && *text ? text : "0");
  text_make_printable(name.text);
  for (char *at = name.text; *at; at++)
    if (strchr("<>/\\\":;?*|,=`^", *at) || (*at == ' ' && (at == name.text || !at[1])))
      *at = '_';
  return name;
}

void dxf_write_handle(DxfOut *dxf, int code, unsigned long handle) {
  char text[2 * sizeof handle + 1];
  snprintf(text, sizeof text, "%lX", handle);
  out_print(dxf->out, "%d\n%s\n", code, text);
}

void dxf_write_record(DxfOut *dxf, const char *type, unsigned long handle) {
  out_print(dxf->out, "0\n%s\n", type);
  dxf_write_handle(dxf, strcmp(type, "DIMSTYLE") == 0 ? 105 : 5,
                   handle ? handle : dxf->next_handle++);
  dxf_write_handle(dxf, 330, dxf->owner);
}

void dxf_write_point(DxfOut *dxf, int code, Vec point) {
  out_print(dxf->out, "%d\n%g\n%d\n%g\n%d\n0\n", code, point.x, code + 10, point.y, code + 20);
}

bool dxf_needs_true_colour(Colour colour) {
  return colour_of_index(colour_index(colour)).rgb != colour.rgb;
}

void dxf_write_colour(DxfOut *dxf, Colour colour) {
  colour.index = colour_index(colour);
  out_print(dxf->out, "62\n%d\n", colour.index);
  if (dxf_needs_true_colour(colour))
    out_print(dxf->out, "420\n%d\n", (int)colour.rgb);
}

static void begin_entity(DxfOut *dxf, const Pen *pen, const char *type, const char *subclass) {
  dxf_write_record(dxf, type, 0);
  out_print(dxf->out, "100\nAcDbEntity\n8\n%s\n", dxf_name(pen->layer).text);
  dxf_write_colour(dxf, pen->colour);
  out_print(dxf->out, "100\n%s\n", subclass);
}

static void end_entity(DxfOut *dxf, const Pen *pen) {
  if (pen->role != ROLE_UNKNOWN)
    out_print(dxf->out, "1001\n" DXF_APPLICATION "\n1000\n%s\n",
              pen->role == ROLE_CUT ? DXF_CUT : DXF_MARKING);
}

static bool is_circular(const Curve *curve) {
  return curve->kind == CURVE_ARC && arc_ellipse(&curve->arc).ratio >= 1 - TOLERANCE_ROUND;
}

static bool is_full(const Curve *curve) {
  return curve->arc.sweep >= 2 * PI * (1 - TOLERANCE_ROUND);
}

/* DXF's arcs run counter-clockwise, whichever way ours does. */
static void write_arc(DxfOut *dxf, const Pen *pen, const Curve *curve) {
  Ellipse ellipse = arc_ellipse(&curve->arc);
  double start =
      is_full(curve) ? 0 : degrees_wrap((ellipse.start + lesser(ellipse.sweep, 0)) / PI * 180);
  double end = is_full(curve) ? 360 : degrees_wrap(start + curve->arc.sweep / PI * 180);
  if (!is_circular(curve)) {
    begin_entity(dxf, pen, "ELLIPSE", "AcDbEllipse");
    dxf_write_point(dxf, 10, curve->arc.centre);
    dxf_write_point(dxf, 11, ellipse.major);
    out_print(dxf->out, "40\n%g\n41\n%g\n42\n%g\n", ellipse.ratio, start / 180 * PI,
              end / 180 * PI);
    return;
  }
  begin_entity(dxf, pen, is_full(curve) ? "CIRCLE" : "ARC", "AcDbCircle");
  dxf_write_point(dxf, 10, curve->arc.centre);
  out_print(dxf->out, "40\n%g\n", vec_length(ellipse.major));
  double axis = turn_to_degrees(ellipse.major);
  if (!is_full(curve))
    out_print(dxf->out, "100\nAcDbArc\n50\n%g\n51\n%g\n", degrees_wrap(axis + start),
              degrees_wrap(axis + end));
}

/* A bulge grows without bound towards a full turn. */
static size_t bulge_count(const Curve *curve) {
  return curve->kind == CURVE_ARC && curve->arc.sweep > 1.5 * PI ? 2 : 1;
}

static void write_polyline(DxfOut *dxf, const PlacedPath *path, size_t first, size_t end) {
  bool closed = path->closed && end - first == path->count;
  size_t vertices = !closed;
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    vertices += bulge_count(&curve);
  }
  begin_entity(dxf, path->pen, "LWPOLYLINE", "AcDbPolyline");
  out_print(dxf->out, "90\n%zu\n70\n%d\n", vertices, closed);
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    for (size_t j = 0, count = bulge_count(&curve); j < count; j++) {
      Vec point = curve_point(&curve, (double)j / (double)count);
      out_print(dxf->out, "10\n%g\n20\n%g\n", point.x, point.y);
      if (curve.kind == CURVE_ARC)
        out_print(dxf->out, "42\n%g\n", tan(arc_ellipse(&curve.arc).sweep / (double)count / 4));
    }
    if (i + 1 == end && !closed)
      out_print(dxf->out, "10\n%g\n20\n%g\n", curve.to.x, curve.to.y);
  }
}

/* Multiplying weight i by c^i leaves the curve's shape alone. This makes both end weights 1, so
 * that neighbours can share a control point. */
static double even_weight(const Curve *curve, int i) {
  double first = curve->controls[0].weight;
  double last = curve->controls[curve->degree].weight;
  return curve->controls[i].weight / first * pow(first / last, (double)i / curve->degree);
}

static bool is_rational(const PlacedPath *path, size_t first, size_t end) {
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    for (int j = 1; j < curve.degree; j++)
      if (fabs(even_weight(&curve, j) - 1) > TOLERANCE_KNOT)
        return true;
  }
  return false;
}

/* Each knot between two curves stands as often as their degree. */
static void write_spline(DxfOut *dxf, const PlacedPath *path, size_t first, size_t end) {
  int degree = placed_curve(path, first).degree;
  size_t spans = end - first;
  size_t points = spans * (size_t)degree + 1;
  bool rational = is_rational(path, first, end);
  begin_entity(dxf, path->pen, "SPLINE", "AcDbSpline");
  out_text(dxf->out, "210\n0\n220\n0\n230\n1\n");
  out_print(dxf->out, "70\n%d\n71\n%d\n72\n%zu\n73\n%zu\n74\n0\n",
            SPLINE_PLANAR | (rational ? SPLINE_RATIONAL : 0), degree, points + (size_t)degree + 1,
            points);
  for (size_t knot = 0; knot <= spans; knot++)
    for (int j = knot == 0 || knot == spans ? 0 : 1; j <= degree; j++)
      out_print(dxf->out, "40\n%zu\n", knot);
  for (size_t i = first; i < end; i++) {
    Curve curve = placed_curve(path, i);
    for (int j = i == first ? 0 : 1; j <= degree; j++) {
      dxf_write_point(dxf, 10, curve.controls[j].point);
      if (rational)
        out_print(dxf->out, "41\n%g\n", j == degree ? 1 : even_weight(&curve, j));
    }
  }
}

static bool share_entity(const Curve *a, const Curve *b) {
  if (a->kind == CURVE_BEZIER)
    return b->kind == CURVE_BEZIER && a->degree == b->degree;
  return (a->kind == CURVE_LINE || is_circular(a)) && (b->kind == CURVE_LINE || is_circular(b));
}

void dxf_write_path(DxfOut *dxf, const PlacedPath *path) {
  for (size_t first = 0, end = 1; first < path->count; first = end++) {
    Curve curve = placed_curve(path, first);
    for (; end < path->count; end++) {
      Curve next = placed_curve(path, end);
      if (!share_entity(&curve, &next))
        break;
    }
    if (curve.kind == CURVE_BEZIER) {
      write_spline(dxf, path, first, end);
    } else if (end - first > 1) {
      write_polyline(dxf, path, first, end);
    } else if (curve.kind == CURVE_ARC) {
      write_arc(dxf, path->pen, &curve);
    } else {
      begin_entity(dxf, path->pen, "LINE", "AcDbLine");
      dxf_write_point(dxf, 10, curve.from);
      dxf_write_point(dxf, 11, curve.to);
    }
    end_entity(dxf, path->pen);
  }
}
