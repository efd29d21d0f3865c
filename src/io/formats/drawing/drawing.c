#include "formats/drawing/drawing.h"

#include "formats/limits.h"

#include <string.h>

void drawing_free(Drawing *drawing) {
  free(drawing->paths.items);
  free(drawing->curves.items);
  free(drawing->arcs.items);
  free(drawing->controls.items);
  free(drawing->labels.items);
  for (size_t i = 0; i < drawing->dashes.count; i++)
    free(drawing->dashes.items[i]);
  free((void *)drawing->dashes.items);
  names_free(&drawing->names);
}

static bool own(Drawing *drawing, const char **text) {
  if (!*text)
    return true;
  size_t number = names_add(&drawing->names, *text);
  if (number != NO_NAME)
    *text = drawing->names.texts.items[number];
  return number != NO_NAME;
}

bool dashes_scale(const Dashes *dashes, double scale, Dashes *scaled) {
  double period = 0;
  *scaled = *dashes;
  for (size_t i = 0; i < scaled->count; i++) {
    scaled->lengths[i] *= scale;
    period += scaled->lengths[i];
  }
  return period >= HP_MIN_LENGTH && period <= HP_MAX_LENGTH;
}

static bool dashes_equal(const Dashes *a, const Dashes *b) {
  bool equal = a->count == b->count;
  for (size_t i = 0; equal && i < a->count; i++)
    equal = a->lengths[i] == b->lengths[i];
  return equal;
}

/* Paths in a row mostly have the same pattern, and then share one copy. */
static bool own_dashes(Drawing *drawing, const Dashes **dashes) {
  if (!*dashes)
    return true;
  size_t count = drawing->dashes.count;
  if (!count || !dashes_equal(*dashes, drawing->dashes.items[count - 1])) {
    Dashes *copy = malloc(sizeof *copy);
    if (!copy || !LIST_PUSH(&drawing->dashes, copy)) {
      free(copy);
      return false;
    }
    *copy = **dashes;
  }
  *dashes = drawing->dashes.items[drawing->dashes.count - 1];
  return true;
}

static bool own_pen(Drawing *drawing, Pen *pen) {
  return own(drawing, &pen->layer) && own(drawing, &pen->name) && own(drawing, &pen->linetype) &&
         own(drawing, &pen->entity) && own_dashes(drawing, &pen->dashes);
}

hp_status drawing_begin(Drawing *drawing, const Pen *pen, Affine transform, hp_error *error) {
  if (drawing->paths.count && !drawing->paths.items[drawing->paths.count - 1].count)
    drawing->paths.count--;
  Path path = {.pen = *pen, .first = drawing->curves.count};
  drawing->transform = transform;
  if (!own_pen(drawing, &path.pen) || !LIST_PUSH(&drawing->paths, path))
    return FAIL_MEMORY(error);
  return HP_OK;
}

/* Whether a point is within the range of coordinates, which NaN is not. */
static bool in_range(Vec point) {
  return fabs(point.x) <= HP_MAX_LENGTH && fabs(point.y) <= HP_MAX_LENGTH;
}

static bool curve_in_range(const Curve *curve) {
  bool good = in_range(curve->from) && in_range(curve->to);
  if (curve->kind == CURVE_ARC)
    return good && in_range(curve->arc.centre) && in_range(curve->arc.u) &&
           in_range(curve->arc.v) && isfinite(curve->arc.sweep);
  for (int i = 0; curve->kind == CURVE_BEZIER && i <= curve->degree; i++)
    good = good && in_range(curve->controls[i].point);
  return good;
}

static hp_status pack(Drawing *drawing, const Curve *curve, hp_error *error) {
  if (drawing->curves.count + drawing->controls.count / 4 >= LIMIT_CURVES)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d lines and curves; split the file",
                LIMIT_CURVES);
  PackedCurve packed = {curve->from, curve->to, 0, (uint8_t)curve->kind, (uint8_t)curve->degree};
  bool good = true;
  if (curve->kind == CURVE_ARC) {
    packed.detail = (uint32_t)drawing->arcs.count;
    good = LIST_PUSH(&drawing->arcs, curve->arc);
  } else if (curve->kind == CURVE_BEZIER) {
    packed.detail = (uint32_t)drawing->controls.count;
    for (int i = 0; i <= curve->degree; i++)
      good = good && LIST_PUSH(&drawing->controls, curve->controls[i]);
  }
  if (!good || !LIST_PUSH(&drawing->curves, packed))
    return FAIL_MEMORY(error);
  drawing->paths.items[drawing->paths.count - 1].count++;
  return HP_OK;
}

hp_status drawing_add(Drawing *drawing, Curve curve, hp_error *error) {
  curve_map(&curve, drawing->transform);
  if (!curve_in_range(&curve))
    return FAIL(error, HP_ERROR_GEOMETRY,
                "a coordinate is not a number or is beyond 1e30; check its sizes and scales");
  if (drawing->paths.items[drawing->paths.count - 1].count)
    curve.from = drawing->curves.items[drawing->curves.count - 1].to;
  if (curve.kind == CURVE_ARC)
    curve.arc.sweep = lesser(curve.arc.sweep, 2 * PI);
  Box box = curve_box(&curve);
  return vec_equal(box.low, box.high) ? HP_OK : pack(drawing, &curve, error);
}

hp_status drawing_close(Drawing *drawing, hp_error *error) {
  Path *path = &drawing->paths.items[drawing->paths.count - 1];
  if (!path->count)
    return HP_OK;
  path->closed = true;
  PackedCurve *last = &drawing->curves.items[drawing->curves.count - 1];
  Curve line = curve_line(last->to, drawing->curves.items[path->first].from);
  /* Relative moves add up their rounding, which is no reason for one more line. */
  double rounding = TOLERANCE_CLOSED * (vec_length(last->from) + vec_length(last->to));
  if (vec_distance(line.to, line.from) > rounding)
    return pack(drawing, &line, error);
  last->to = line.to;
  return HP_OK;
}

void drawing_erase(Drawing *drawing) {
  Path *path = &drawing->paths.items[drawing->paths.count - 1];
  drawing->curves.count = path->first;
  path->count = 0;
}

hp_status drawing_add_label(Drawing *drawing, const Pen *pen, TextLine text, hp_error *error) {
  Affine frame = text.frame;
  if (!*text.string || !in_range(frame.shift) || !in_range(frame.x) || !in_range(frame.y) ||
      vec_length(frame.x) < HP_MIN_LENGTH || !(fabs(text_line_height(&text)) >= HP_MIN_LENGTH))
    return HP_OK;
  if (drawing->labels.count == LIMIT_LABELS)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d lines of text; split the file",
                LIMIT_LABELS);
  DrawnLabel label = {*pen, text};
  label.pen.role = ROLE_MARKING;
  label.pen.linetype = NULL;
  label.pen.dashes = NULL;
  bool added = own_pen(drawing, &label.pen) && own(drawing, &label.text.string) &&
               own(drawing, &label.text.font) && LIST_PUSH(&drawing->labels, label);
  return added ? HP_OK : FAIL_MEMORY(error);
}

Curve drawing_curve(const Drawing *drawing, size_t index) {
  const PackedCurve *packed = &drawing->curves.items[index];
  Curve curve = curve_line(packed->from, packed->to);
  curve.kind = (CurveKind)packed->kind;
  curve.degree = packed->degree;
  if (curve.kind == CURVE_ARC) {
    curve.arc = drawing->arcs.items[packed->detail];
  } else if (curve.kind == CURVE_BEZIER) {
    memcpy(curve.controls, &drawing->controls.items[packed->detail],
           (size_t)(curve.degree + 1) * sizeof(Control));
    curve.controls[0].point = curve.from;
    curve.controls[curve.degree].point = curve.to;
  }
  return curve;
}
