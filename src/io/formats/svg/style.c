#include "formats/svg/style.h"

#include "text/ascii.h"
#include "text/colour.h"
#include "text/number.h"

#include <string.h>

static bool is_zero(const char *value) {
  double number;
  return value && number_scan(value, &number) && number <= 0;
}

/* As in a browser, a value that makes no sense is ignored. A gradient or a pattern is black. */
static void apply_paint(SvgPaint *paint, const char *value, const char *opacity) {
  if (opacity)
    paint->transparent = is_zero(opacity);
  if (!value)
    return;
  uint32_t rgb = 0;
  if (ascii_equal(value, "none") || colour_is_clear(value)) {
    paint->kind = PAINT_NONE;
  } else if (ascii_equal(value, "currentColor")) {
    paint->kind = PAINT_CURRENT;
  } else if (ascii_after(value, "url(") || ascii_after(value, "var(") || colour_scan(value, &rgb)) {
    paint->kind = PAINT_COLOUR;
    paint->rgb = rgb;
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

void style_apply(SvgStyle *style, const Declared *declared) {
  const char *const *values = declared->values;
  apply_paint(&style->fill, values[CSS_FILL], values[CSS_FILL_OPACITY]);
  apply_paint(&style->stroke, values[CSS_STROKE], values[CSS_STROKE_OPACITY]);
  uint32_t rgb;
  if (values[CSS_COLOR] && colour_scan(values[CSS_COLOR], &rgb))
    style->current = rgb;
  if (values[CSS_STROKE_DASHARRAY])
    style->dashed = has_gaps(values[CSS_STROKE_DASHARRAY]);
  if (values[CSS_VISIBILITY])
    style->hidden = ascii_among(values[CSS_VISIBILITY], "hidden collapse");
}

bool style_removes(const Declared *declared) {
  const char *display = declared->values[CSS_DISPLAY];
  return (display && ascii_equal(display, "none")) || is_zero(declared->values[CSS_OPACITY]);
}

bool style_collapses(const Declared *declared) {
  return is_zero(declared->values[CSS_WIDTH]) || is_zero(declared->values[CSS_HEIGHT]);
}

uint32_t style_colour(const SvgStyle *style) {
  const SvgPaint *paint = style_strokes(style) ? &style->stroke : &style->fill;
  return paint->kind == PAINT_CURRENT  ? style->current
         : paint->kind == PAINT_COLOUR ? paint->rgb
                                       : 0;
}
