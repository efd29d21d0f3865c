/* Subpaths, and the commands of path data. */
#include "formats/svg/trace.h"

#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

/* ---- Subpaths ---- */

hp_status trace_curve(Trace *trace, Curve curve, hp_error *error) {
  trace->has_area = trace->curve_count > 0 || curve.kind != CURVE_LINE;
  if (trace->curve_count++ == 0)
    TRY(drawing_begin(trace->drawing, &trace->pen, trace->transform, error));
  trace->at = curve.to;
  return drawing_add(trace->drawing, curve, error);
}

hp_status trace_line(Trace *trace, Vec to, hp_error *error) {
  return trace_curve(trace, curve_line(trace->at, to), error);
}

hp_status trace_close(Trace *trace, hp_error *error) {
  bool begun = trace->curve_count > 0;
  trace->curve_count = 0;
  trace->at = trace->start;
  return begun ? drawing_close(trace->drawing, error) : HP_OK;
}

hp_status trace_move(Trace *trace, Vec to, hp_error *error) {
  bool returned = vec_equal(trace->at, trace->start);
  if (trace->curve_count > 0 && trace->has_area && (returned || trace->fill_closes)) {
    trace->closed_count += !returned;
    TRY(trace_close(trace, error));
  }
  trace->curve_count = 0;
  trace->start = trace->at = to;
  return HP_OK;
}

/* Seen so that the ellipse is a unit circle, with the chord's middle at the origin, the arc starts
 * at `half`, and the centre is on the chord's perpendicular, sqrt(1 - |half|^2) away. Radii too
 * small to span the chord grow until they do. */
hp_status trace_arc(Trace *trace, Vec radii, double tilt, bool large, bool clockwise, Vec to,
                    hp_error *error) {
  Vec from = trace->at;
  if (vec_equal(from, to))
    return HP_OK;
  Vec turn = turn_from_degrees(tilt);
  Vec half = vec_unturn(vec_scale(vec_sub(from, to), 0.5), turn);
  radii = (Vec){fabs(radii.x), fabs(radii.y)};
  half = (Vec){half.x / radii.x, half.y / radii.y};
  double reach = vec_length(half);
  if (radii.x == 0 || radii.y == 0 || (!large && reach < TOLERANCE_STRAIGHT_ARC))
    return trace_line(trace, to, error);
  if (reach > 1 - TOLERANCE_HALF_TURN) {
    radii = vec_scale(radii, reach);
    half = vec_scale(half, 1 / reach);
    reach = 1;
  }
  double rise = sqrt((1 - reach) * (1 + reach));
  Vec centre = vec_scale(vec_left(half), (large == clockwise ? rise : -rise) / reach);
  Vec spoke = vec_sub(half, centre);
  double sweep = 2 * atan2(reach, large ? -rise : rise);

  Affine ellipse = {vec_scale(turn, radii.x), vec_scale(vec_left(turn), radii.y),
                    vec_lerp(from, to, 0.5)};
  Curve arc = curve_arc(affine_point(ellipse, centre), ellipse.x, ellipse.y,
                        atan2(spoke.y, spoke.x), clockwise ? sweep : -sweep);
  arc.from = from;
  arc.to = to;
  return trace_curve(trace, arc, error);
}

/* ---- Path data ---- */

enum { MOST_ARGUMENTS = 7 };

/* A command's arguments: coordinates along x and y, other numbers, and flags. */
static const char *arguments_of(char command) {
  static const char *const table[] = {"mxy",     "lxy",   "hx",    "vy",  "z",
                                      "cxyxyxy", "sxyxy", "qxyxy", "txy", "annnffxy"};
  for (size_t i = 0; i < COUNT_OF(table); i++)
    if (*table[i] == ascii_lower(command))
      return table[i] + 1;
  return NULL;
}

/* Makes coordinates absolute. On failure *cursor is at the fault. */
static bool scan_arguments(const char **cursor, const char *kinds, Vec origin, double *values) {
  for (; *kinds; kinds++, values++) {
    const char *at = *cursor = skip_separator(*cursor);
    if (*kinds == 'f') { /* one digit, which needs nothing after it */
      *values = *at == '1';
      at = *at == '0' || *at == '1' ? at + 1 : NULL;
    } else {
      at = number_scan(at, values);
    }
    if (!at)
      return false;
    *values += *kinds == 'x' ? origin.x : *kinds == 'y' ? origin.y : 0;
    *cursor = at;
  }
  return true;
}

/* What a smooth curve mirrors. */
typedef struct LastControl {
  int degree; /* of the last command's curve; 0 if it was no Bezier curve */
  Vec control;
} LastControl;

static hp_status trace_bezier(Trace *trace, int degree, bool smooth, const double *values,
                              LastControl before, LastControl *after, hp_error *error) {
  Vec points[4] = {trace->at, trace->at};
  if (smooth && before.degree == degree)
    points[1] = vec_add(trace->at, vec_sub(trace->at, before.control));
  for (int i = smooth ? 2 : 1; i <= degree; i++, values += 2)
    points[i] = (Vec){values[0], values[1]};
  *after = (LastControl){degree, points[degree - 1]};
  return trace_curve(trace, curve_bezier(points, NULL, degree), error);
}

static hp_status trace_command(Trace *trace, char command, const double *v, LastControl *last,
                               hp_error *error) {
  LastControl before = *last;
  last->degree = 0;
  switch (command) {
  case 'm':
    return trace_move(trace, (Vec){v[0], v[1]}, error);
  case 'l':
    return trace_line(trace, (Vec){v[0], v[1]}, error);
  case 'h':
    return trace_line(trace, (Vec){v[0], trace->at.y}, error);
  case 'v':
    return trace_line(trace, (Vec){trace->at.x, v[0]}, error);
  case 'c':
  case 's':
    return trace_bezier(trace, 3, command == 's', v, before, last, error);
  case 'q':
  case 't':
    return trace_bezier(trace, 2, command == 't', v, before, last, error);
  case 'a':
    return trace_arc(trace, (Vec){v[0], v[1]}, v[2], v[3] > 0, v[4] > 0, (Vec){v[5], v[6]}, error);
  default:
    return trace_close(trace, error);
  }
}

/* A browser draws a faulty path up to its fault. That would be a part of the wrong shape. */
static hp_status refuse(const char *data, const char *at, hp_error *error) {
  if (!*at)
    return FAIL(error, HP_ERROR_INPUT,
                "its path data ends inside a command; add the missing numbers");
  return FAIL(error, HP_ERROR_INPUT,
              "its path data is broken at character %zu, '%.*s'; write it as M 0,0 L 10,0 10,5 Z",
              (size_t)(at - data) + 1, text_excerpt_size(at), at);
}

hp_status trace_path(Trace *trace, const char *data, hp_error *error) {
  const char *at = skip_spaces(data);
  if (ascii_equal(at, "none"))
    return HP_OK;
  if (*at && ascii_lower(*at) != 'm')
    return refuse(data, at, error);
  LastControl last = {0};
  for (char command = 0; *at; at = skip_separator(at)) {
    if (is_letter(*at) && arguments_of(*at))
      command = *at++;
    else if (ascii_lower(command) == 'z')
      return refuse(data, at, error);
    else if (ascii_lower(command) == 'm') /* further points are lines */
      command = command == 'm' ? 'l' : 'L';
    double values[MOST_ARGUMENTS] = {0};
    Vec origin = command == ascii_lower(command) ? trace->at : (Vec){0, 0};
    const char *kinds = arguments_of(command);
    if (!kinds || !scan_arguments(&at, kinds, origin, values))
      return refuse(data, at, error);
    TRY(trace_command(trace, ascii_lower(command), values, &last, error));
  }
  return HP_OK;
}
