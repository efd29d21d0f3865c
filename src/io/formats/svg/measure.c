#include "formats/svg/measure.h"

#include "text/ascii.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_VALUE = 80, MOST_ARGUMENTS = 6 };

const char *skip_separator(const char *text) {
  text = skip_spaces(text);
  return *text == ',' ? skip_spaces(text + 1) : text;
}

/* ---- Lengths ---- */

/* A number with the letters or per cent sign after it. */
typedef struct CssDimension {
  double number;
  char unit[sizeof "grad"];
} CssDimension;

static const char *dimension_scan(const char *text, CssDimension *dimension) {
  *dimension = (CssDimension){0};
  text = number_scan(text, &dimension->number);
  for (size_t i = 0; text && (is_letter(*text) || *text == '%'); i++) {
    if (i + 1 == sizeof dimension->unit)
      return NULL;
    dimension->unit[i] = ascii_lower(*text++);
  }
  return text;
}

/* People also type "100 mm". */
static bool dimension_parse(const char *text, CssDimension *dimension) {
  const char *end = dimension_scan(skip_spaces(text), dimension);
  if (end && !*dimension->unit)
    for (size_t i = 0; i + 1 < sizeof dimension->unit && is_letter(*(end = skip_spaces(end))); i++)
      dimension->unit[i] = ascii_lower(*end++);
  return end && !*skip_spaces(end);
}

static bool in_pixels(const CssDimension *dimension) {
  return !*dimension->unit || strcmp(dimension->unit, "px") == 0;
}

bool length_split(const char *text, double dpi, double *number, hp_units *units) {
  CssDimension dimension;
  if (!text || !dimension_parse(text, &dimension))
    return false;
  *number = dimension.number;
  *units = in_pixels(&dimension) ? (hp_units){"px", MILLIMETRES_PER_INCH / dpi}
                                 : units_named(dimension.unit);
  return units->name != NULL;
}

static bool to_user_units(const CssDimension *dimension, LengthAxis axis,
                          const LengthContext *lengths, double *length) {
  double unit = 1;
  if (*dimension->unit == '%') {
    Vec size = lengths->viewport;
    unit = (axis == AXIS_X ? size.x : axis == AXIS_Y ? size.y : vec_length(size) / sqrt(2)) / 100;
  } else if (!in_pixels(dimension)) {
    unit = units_named(dimension->unit).millimetres * lengths->dpi / MILLIMETRES_PER_INCH;
  }
  *length = dimension->number * unit;
  return unit > 0 || dimension->number == 0;
}

hp_status length_read(const char *text, const char *name, LengthAxis axis,
                      const LengthContext *lengths, double *length, hp_error *error) {
  if (!text || !*text || ascii_equal(text, "auto"))
    return HP_OK;
  CssDimension dimension;
  if (dimension_parse(text, &dimension) && to_user_units(&dimension, axis, lengths, length))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "%s=\"%.40s\" is not a length that can be measured; %s", name,
              text,
              strchr(text, '%') ? "give the <svg> a viewBox" : "write one such as 12.5 or 12.5mm");
}

const char *length_scan(const char *text, LengthAxis axis, double em, const LengthContext *lengths,
                        double *length) {
  CssDimension dimension;
  const char *after = text ? dimension_scan(skip_separator(text), &dimension) : NULL;
  if (!after)
    return NULL;
  double value = dimension.number * em;
  if (strcmp(dimension.unit, "em") != 0 && !to_user_units(&dimension, axis, lengths, &value))
    return NULL;
  *length = value;
  return after;
}

/* ---- Transforms ---- */

static bool to_degrees(const CssDimension *dimension, double *degrees) {
  double unit = !*dimension->unit || ascii_equal(dimension->unit, "deg") ? 1
                : ascii_equal(dimension->unit, "rad")                    ? 180 / PI
                : ascii_equal(dimension->unit, "grad")                   ? 0.9
                : ascii_equal(dimension->unit, "turn")                   ? 360
                                                                         : 0;
  *degrees = dimension->number * unit;
  return unit > 0 && isfinite(*degrees);
}

static double tangent(double degrees) {
  Vec turn = turn_from_degrees(degrees);
  return turn.y / turn.x;
}

typedef enum TransformFunction {
  MATRIX,
  TRANSLATE,
  TRANSLATE_X,
  TRANSLATE_Y,
  SCALE,
  SCALE_X,
  SCALE_Y,
  ROTATE,
  SKEW_X,
  SKEW_Y
} TransformFunction;

/* Each argument is a plain number, an angle, or a length along x or y. */
static const struct {
  const char *name, *arguments;
  size_t fewest; /* it takes these, or all */
} FUNCTIONS[] = {
    [MATRIX] = {"matrix", "nnnnnn", 6},     [TRANSLATE] = {"translate", "xy", 1},
    [TRANSLATE_X] = {"translateX", "x", 1}, [TRANSLATE_Y] = {"translateY", "y", 1},
    [SCALE] = {"scale", "nn", 1},           [SCALE_X] = {"scaleX", "n", 1},
    [SCALE_Y] = {"scaleY", "n", 1},         [ROTATE] = {"rotate", "axy", 1},
    [SKEW_X] = {"skewX", "a", 1},           [SKEW_Y] = {"skewY", "a", 1},
};

static Affine function_map(TransformFunction function, const double *v, size_t count) {
  switch (function) {
  case MATRIX:
    return (Affine){{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  case TRANSLATE:
  case TRANSLATE_X:
    return affine_shift((Vec){v[0], v[1]});
  case TRANSLATE_Y:
    return affine_shift((Vec){0, v[0]});
  case SCALE:
    return affine_scale(v[0], v[count - 1]);
  case SCALE_X:
    return affine_scale(v[0], 1);
  case SCALE_Y:
    return affine_scale(1, v[0]);
  case ROTATE:
    return affine_about(affine_turn(v[0]), (Vec){v[1], v[2]});
  case SKEW_X:
    return (Affine){{1, 0}, {tangent(v[0]), 1}, {0, 0}};
  default:
    return (Affine){{1, tangent(v[0])}, {0, 1}, {0, 0}};
  }
}

static bool to_argument(const CssDimension *dimension, char kind, const LengthContext *lengths,
                        double *value) {
  if (kind == 'a')
    return to_degrees(dimension, value);
  if (kind != 'n')
    return to_user_units(dimension, kind == 'x' ? AXIS_X : AXIS_Y, lengths, value);
  *value = dimension->number;
  return !*dimension->unit;
}

static const char *scan_arguments(const char *at, TransformFunction function,
                                  const LengthContext *lengths, Affine *map) {
  const char *kinds = FUNCTIONS[function].arguments;
  double values[MOST_ARGUMENTS] = {0};
  size_t count = 0;
  for (at = skip_spaces(at); *at != ')'; at = skip_separator(at), count++) {
    CssDimension dimension;
    at = kinds[count] ? dimension_scan(at, &dimension) : NULL;
    if (!at || !to_argument(&dimension, kinds[count], lengths, &values[count]))
      return NULL;
  }
  if (count == 0 || (count != FUNCTIONS[function].fewest && kinds[count]))
    return NULL;
  *map = function_map(function, values, count);
  return at + 1;
}

static const char *scan_function(const char *at, const LengthContext *lengths, Affine *map) {
  for (size_t function = 0; function < COUNT_OF(FUNCTIONS); function++) {
    const char *rest = ascii_after(at, FUNCTIONS[function].name);
    if (rest && *skip_spaces(rest) == '(')
      return scan_arguments(skip_spaces(rest) + 1, (TransformFunction)function, lengths, map);
  }
  return NULL;
}

hp_status transform_read(const char *text, const LengthContext *lengths, Affine *transform,
                         hp_error *error) {
  *transform = affine_identity();
  if (!text || ascii_equal(text, "none"))
    return HP_OK;
  for (const char *at = skip_spaces(text); *at;) {
    Affine map;
    const char *next = scan_function(at, lengths, &map);
    if (!next)
      return FAIL(error, HP_ERROR_INPUT,
                  "'%.*s' is not a transform; write one such as translate(10 20) rotate(30)",
                  text_excerpt_size(at), at);
    *transform = affine_compose(*transform, map);
    at = skip_separator(next);
  }
  return HP_OK;
}

hp_status origin_read(const char *text, const LengthContext *lengths, Vec *origin,
                      hp_error *error) {
  char words[2][LONGEST_VALUE] = {"center", "center"};
  sscanf(text, "%79s %79s", words[0], words[1]);
  bool swapped = ascii_among(words[0], "top bottom") || ascii_among(words[1], "left right");
  for (LengthAxis axis = AXIS_X; axis <= AXIS_Y; axis++) {
    const char *word = words[(axis == AXIS_Y) != swapped];
    word = ascii_among(word, "left top")       ? "0"
           : ascii_among(word, "right bottom") ? "100%"
           : ascii_equal(word, "center")       ? "50%"
                                               : word;
    double *length = axis == AXIS_X ? &origin->x : &origin->y;
    TRY(length_read(word, "transform-origin", axis, lengths, length, error));
  }
  return HP_OK;
}

/* ---- Viewports ---- */

hp_status view_box_read(const Element *element, ViewBox *box, hp_error *error) {
  *box = (ViewBox){0};
  const char *text = element_attribute(element, "viewBox");
  if (!text) /* as it comes out of an HTML page */
    text = element_attribute(element, "viewbox");
  if (!text || !*skip_spaces(text))
    return HP_OK;
  double *numbers[] = {&box->corner.x, &box->corner.y, &box->size.x, &box->size.y};
  const char *at = text;
  for (size_t i = 0; at && i < COUNT_OF(numbers); i++)
    at = number_scan(skip_separator(at), numbers[i]);
  if (at && !*skip_spaces(at) && box->size.x > 0 && box->size.y > 0)
    return HP_OK;
  return FAIL(
      error, HP_ERROR_INPUT,
      "viewBox=\"%.60s\" is not a corner and a positive size; write one such as 0 0 210 297", text);
}

static double alignment(const char *rule, const char *least, const char *most) {
  return strstr(rule, least) ? 0 : strstr(rule, most) ? 1 : 0.5;
}

Affine view_box_fit(const Element *element, ViewBox box, Vec viewport) {
  const char *rule = element_attribute(element, "preserveAspectRatio");
  rule = rule ? rule : "";
  Vec scale = {viewport.x / box.size.x, viewport.y / box.size.y};
  if (!strstr(rule, "none"))
    scale.x = scale.y = (strstr(rule, "slice") ? greater : lesser)(scale.x, scale.y);
  Affine map = affine_scale(scale.x, scale.y);
  Vec spare = vec_sub(viewport, affine_vector(map, box.size));
  Vec margin = {spare.x * alignment(rule, "xMin", "xMax"),
                spare.y * alignment(rule, "YMin", "YMax")};
  map.shift = vec_sub(margin, affine_vector(map, box.corner));
  return map;
}
