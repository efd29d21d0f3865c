#include "formats/dxf/links.h"

#include "formats/dxf/conventions.h"
#include "formats/limits.h"
#include "text/ascii.h"

int links_of(DxfRecord *record) {
  bool ours = ascii_equal(field_text(record, 1001, ""), DXF_APPLICATION);
  return ours ? field_integer(record, 1070, 0) : 0;
}

static bool same_pen(const Pen *a, const Pen *b) {
  return a->layer == b->layer && a->colour.rgb == b->colour.rgb && a->linetype == b->linetype &&
         a->role == b->role && a->piece == b->piece;
}

/* The end of an arc is only as exact as its centre, which may be far off. */
static double rounding_of(const Drawing *drawing, size_t index) {
  Curve curve = drawing_curve(drawing, index);
  double reach = vec_length(curve.from) + vec_length(curve.to);
  if (curve.kind == CURVE_ARC)
    reach += vec_length(curve.arc.u) + vec_length(curve.arc.v);
  return TOLERANCE_LINK * reach;
}

static bool meet(const Drawing *drawing, size_t before, size_t after) {
  const PackedCurve *curves = drawing->curves.items;
  return vec_distance(curves[before].to, curves[after].from) <=
         rounding_of(drawing, before) + rounding_of(drawing, after);
}

void links_join_last_path(Drawing *drawing) {
  if (drawing->paths.count < 2)
    return;
  const Path *last = &drawing->paths.items[drawing->paths.count - 1];
  Path *path = &drawing->paths.items[drawing->paths.count - 2];
  if (!last->count || !same_pen(&path->pen, &last->pen) ||
      !meet(drawing, last->first - 1, last->first))
    return;
  PackedCurve *curves = drawing->curves.items;
  size_t end = drawing->curves.count - 1;
  curves[last->first].from = curves[last->first - 1].to;
  path->count += last->count;
  path->closed = meet(drawing, end, path->first);
  if (path->closed)
    curves[end].to = curves[path->first].from;
  drawing->paths.count--;
}
