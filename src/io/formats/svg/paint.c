#include "formats/svg/paint.h"

#include "text/ascii.h"
#include "text/colour.h"
#include "text/number.h"

#include <string.h>

static bool is_zero(const char *value) {
  double number;
  return value && number_scan(value, &number) && number <= 0;
}

/* As in a browser, a value that makes no sense is ignored. A gradient or a pattern is black. */
static void apply_ink(Ink *ink, const char *value, const char *opacity) {
  if (opacity)
    ink->transparent = is_zero(opacity);
  if (!value)
    return;
  uint32_t rgb = 0;
  if (ascii_equal(value, "none") || colour_is_clear(value)) {
    ink->kind = INK_NONE;
  } else if (ascii_equal(value, "currentColor")) {
    ink->kind = INK_CURRENT;
  } else if (ascii_after(value, "url(") || ascii_after(value, "var(") || colour_scan(value, &rgb)) {
    ink->kind = INK_COLOUR;
    ink->rgb = rgb;
  }
}

/* Dashes with no gaps between them, as in "5, 0", are a solid line. */
static bool has_gaps(const char *dashes) {
  size_t count = 0;
  bool any[2] = {false, false};
  double length;
  for (; (dashes = number_scan(dashes + strspn(dashes, " ,"), &length)) != NULL; count++) {
    any[count % 2] |= length > 0;
    dashes += strcspn(dashes, " ,");
  }
  return any[1] || (count % 2 == 1 && any[0]);
}

void paint_apply(Paint *paint, const Declared *declared) {
  const char *const *values = declared->values;
  apply_ink(&paint->fill, values[CSS_FILL], values[CSS_FILL_OPACITY]);
  apply_ink(&paint->stroke, values[CSS_STROKE], values[CSS_STROKE_OPACITY]);
  uint32_t rgb;
  if (values[CSS_COLOR] && colour_scan(values[CSS_COLOR], &rgb))
    paint->current = rgb;
  if (values[CSS_STROKE_DASHARRAY])
    paint->dashed = has_gaps(values[CSS_STROKE_DASHARRAY]);
  if (values[CSS_VISIBILITY])
    paint->hidden = ascii_among(values[CSS_VISIBILITY], "hidden collapse");
}

bool paint_removes(const Declared *declared) {
  const char *display = declared->values[CSS_DISPLAY];
  return (display && ascii_equal(display, "none")) || is_zero(declared->values[CSS_OPACITY]);
}

bool paint_collapses(const Declared *declared) {
  return is_zero(declared->values[CSS_WIDTH]) || is_zero(declared->values[CSS_HEIGHT]);
}

uint32_t paint_colour(const Paint *paint) {
  const Ink *ink = paint_strokes(paint) ? &paint->stroke : &paint->fill;
  return ink->kind == INK_CURRENT ? paint->current : ink->kind == INK_COLOUR ? ink->rgb : 0;
}
