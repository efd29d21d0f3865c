/* The basic shapes. One of no size is not drawn, and one of negative size is an error. */
#include "formats/svg/trace.h"

#include "text/ascii.h"
#include "text/number.h"

static hp_status read_pair(const Declared *declared, Property x, Property y,
                           const LengthContext *lengths, Vec *pair, hp_error *error) {
  bool radius = x == y;
  TRY(length_read(declared->values[x], property_name(x), radius ? AXIS_DIAGONAL : AXIS_X, lengths,
                  &pair->x, error));
  return length_read(declared->values[y], property_name(y), radius ? AXIS_DIAGONAL : AXIS_Y,
                     lengths, &pair->y, error);
}

static hp_status read_size(const Declared *declared, Property x, Property y,
                           const LengthContext *lengths, Vec *size, hp_error *error) {
  TRY(read_pair(declared, x, y, lengths, size, error));
  if (size->x < 0 || size->y < 0)
    return FAIL(error, HP_ERROR_INPUT, "its %s is negative; make it positive",
                property_name(size->x < 0 ? x : y));
  return HP_OK;
}

hp_status frame_read(const Declared *declared, const LengthContext *lengths, ViewBox *frame,
                     hp_error *error) {
  TRY(read_pair(declared, CSS_X, CSS_Y, lengths, &frame->corner, error));
  return read_size(declared, CSS_WIDTH, CSS_HEIGHT, lengths, &frame->size, error);
}

/* One radius that is given stands for both. */
static hp_status read_radii(const Declared *declared, Property x, Property y,
                            const LengthContext *lengths, Vec *radii, hp_error *error) {
  Vec given = {NAN, NAN};
  TRY(read_size(declared, x, y, lengths, &given, error));
  *radii = (Vec){greater(isnan(given.x) ? given.y : given.x, 0),
                 greater(isnan(given.y) ? given.x : given.y, 0)};
  return HP_OK;
}

static hp_status trace_rectangle(Trace *trace, const Declared *declared,
                                 const LengthContext *lengths, hp_error *error) {
  ViewBox frame = {0};
  Vec radii;
  TRY(frame_read(declared, lengths, &frame, error));
  TRY(read_radii(declared, CSS_RX, CSS_RY, lengths, &radii, error));
  if (frame.size.x == 0 || frame.size.y == 0)
    return HP_OK;
  radii = (Vec){lesser(radii.x, frame.size.x / 2), lesser(radii.y, frame.size.y / 2)};
  if (radii.x == 0 || radii.y == 0)
    radii = (Vec){0, 0};

  /* The corners' arcs start and end on these lines. Where they meet, no sliver of a side is left.
   */
  Vec low = frame.corner;
  Vec high = vec_add(low, frame.size);
  Vec inner_low = vec_add(low, radii);
  Vec inner_high = {2 * radii.x == frame.size.x ? inner_low.x : high.x - radii.x,
                    2 * radii.y == frame.size.y ? inner_low.y : high.y - radii.y};
  const Vec points[] = {{inner_high.x, low.y},  {high.x, inner_low.y}, {high.x, inner_high.y},
                        {inner_high.x, high.y}, {inner_low.x, high.y}, {low.x, inner_high.y},
                        {low.x, inner_low.y},   {inner_low.x, low.y}};
  TRY(trace_move(trace, points[COUNT_OF(points) - 1], error));
  for (size_t i = 0; i < COUNT_OF(points); i += 2) {
    TRY(trace_line(trace, points[i], error));
    TRY(trace_arc(trace, radii, 0, false, true, points[i + 1], error));
  }
  return trace_close(trace, error);
}

static hp_status trace_ellipse(Trace *trace, const Declared *declared, bool is_circle,
                               const LengthContext *lengths, hp_error *error) {
  Vec centre = {0, 0};
  Vec radii;
  TRY(read_pair(declared, CSS_CX, CSS_CY, lengths, &centre, error));
  TRY(read_radii(declared, is_circle ? CSS_R : CSS_RX, is_circle ? CSS_R : CSS_RY, lengths, &radii,
                 error));
  if (radii.x == 0 || radii.y == 0)
    return HP_OK;
  Curve whole = curve_arc(centre, (Vec){radii.x, 0}, (Vec){0, radii.y}, 0, 2 * PI);
  whole.to = whole.from;
  TRY(trace_move(trace, whole.from, error));
  TRY(trace_curve(trace, whole, error));
  return trace_close(trace, error);
}

static hp_status trace_segment(Trace *trace, const Element *element, const LengthContext *lengths,
                               hp_error *error) {
  static const char *const names[] = {"x1", "y1", "x2", "y2"};
  double ends[] = {0, 0, 0, 0};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    TRY(length_read(element_attribute(element, names[i]), names[i], i % 2 ? AXIS_Y : AXIS_X,
                    lengths, &ends[i], error));
  TRY(trace_move(trace, (Vec){ends[0], ends[1]}, error));
  return trace_line(trace, (Vec){ends[2], ends[3]}, error);
}

static hp_status trace_points(Trace *trace, const char *points, bool closed, hp_error *error) {
  const char *first = skip_spaces(points);
  for (const char *at = first; *at;) {
    Vec point;
    const char *end = number_scan(at, &point.x);
    end = end ? number_scan(skip_separator(end), &point.y) : NULL;
    if (!end)
      return FAIL(error, HP_ERROR_INPUT,
                  "its points are broken at '%.*s'; write them in pairs, as 0,0 10,0 10,5",
                  text_excerpt_size(at), at);
    TRY((at == first ? trace_move : trace_line)(trace, point, error));
    at = skip_separator(end);
  }
  return closed ? trace_close(trace, error) : HP_OK;
}

bool element_is_shape(const Element *element) {
  return ascii_among(element->name, "path rect circle ellipse line polyline polygon");
}

static const char *text_attribute(const Element *element, const char *name) {
  const char *value = element_attribute(element, name);
  return value ? value : "";
}

hp_status trace_shape(Trace *trace, const Element *element, const Declared *declared,
                      const LengthContext *lengths, hp_error *error) {
  const char *name = element->name;
  if (ascii_equal(name, "path") && declared->values[CSS_D])
    return FAIL(error, HP_ERROR_INPUT, "its path data is in a style; move it to the d attribute");
  if (ascii_equal(name, "path"))
    TRY(trace_path(trace, text_attribute(element, "d"), error));
  else if (ascii_equal(name, "rect"))
    TRY(trace_rectangle(trace, declared, lengths, error));
  else if (ascii_among(name, "circle ellipse"))
    TRY(trace_ellipse(trace, declared, ascii_equal(name, "circle"), lengths, error));
  else if (ascii_equal(name, "line"))
    TRY(trace_segment(trace, element, lengths, error));
  else
    TRY(trace_points(trace, text_attribute(element, "points"), ascii_equal(name, "polygon"),
                     error));
  return trace_move(trace, trace->at, error);
}
