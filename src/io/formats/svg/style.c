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

/* An odd list stands for itself twice. Dashes with no gaps between them, as in "5, 0", are a solid
 * line. */
static Dashes read_dashes(const char *list, double em, const LengthContext *lengths) {
  Dashes dashes = {0};
  bool any_gap = false;
  size_t count = 0;
  for (int pass = 0; pass == 0 || (pass == 1 && count % 2); pass++) {
    double length = 0;
    for (const char *at = list; (at = length_scan(at, AXIS_DIAGONAL, em, lengths, &length));) {
      if (length < 0)
        return (Dashes){0};
      any_gap = any_gap || (count % 2 && length > 0);
      if (count++ < MOST_DASH_LENGTHS)
        dashes.lengths[dashes.count++] = length;
    }
  }
  return any_gap ? dashes : (Dashes){0};
}

/* Returns what follows the size, or NULL if there is none. */
static const char *apply_font_size(SvgFont *font, const char *text, const LengthContext *lengths) {
  LengthContext relative = {lengths->dpi, {font->size, font->size}};
  double size = -1;
  const char *after = length_scan(text, AXIS_X, font->size, &relative, &size);
  font->size = size >= 0 ? size : font->size;
  return after;
}

static void apply_font_family(SvgFont *font, const char *family) {
  if (family)
    stpcpy(font->family, strlen(family) < sizeof font->family ? family : "");
}

/* As in "italic 700 12px/1.5 serif": the size is the first number that has a unit. */
static void apply_font_shorthand(SvgFont *font, const char *words, const LengthContext *lengths) {
  for (double number; words && *words; words = skip_spaces(words + strcspn(words, " "))) {
    const char *unit = number_scan(words, &number);
    if (unit && *unit && !is_space(*unit) && apply_font_size(font, words, lengths)) {
      apply_font_family(font, skip_spaces(words + strcspn(words, " ")));
      return;
    }
  }
}

static void apply_font(SvgFont *font, const Declared *declared, const LengthContext *lengths) {
  const char *const *values = declared->values;
  apply_font_shorthand(font, values[CSS_FONT], lengths);
  apply_font_size(font, values[CSS_FONT_SIZE], lengths);
  apply_font_family(font, values[CSS_FONT_FAMILY]);
  const char *anchor = values[CSS_TEXT_ANCHOR];
  if (anchor)
    font->anchor = ascii_equal(anchor, "middle") ? TEXT_AT_MIDDLE
                   : ascii_equal(anchor, "end")  ? TEXT_AT_END
                                                 : TEXT_AT_START;
  const char *baseline = values[CSS_DOMINANT_BASELINE];
  if (baseline)
    font->drop = ascii_among(baseline, "middle central")                      ? 0.5
                 : ascii_among(baseline, "hanging text-top text-before-edge") ? 1
                                                                              : 0;
}

void style_apply(SvgStyle *style, const Declared *declared, const LengthContext *lengths) {
  const char *const *values = declared->values;
  apply_paint(&style->fill, values[CSS_FILL], values[CSS_FILL_OPACITY]);
  apply_paint(&style->stroke, values[CSS_STROKE], values[CSS_STROKE_OPACITY]);
  uint32_t rgb;
  if (values[CSS_COLOR] && colour_scan(values[CSS_COLOR], &rgb))
    style->current = rgb;
  apply_font(&style->font, declared, lengths);
  double width = -1;
  length_scan(values[CSS_STROKE_WIDTH], AXIS_DIAGONAL, style->font.size, lengths, &width);
  style->stroke_width = width >= 0 ? width : style->stroke_width;
  if (values[CSS_STROKE_DASHARRAY])
    style->dashes = read_dashes(values[CSS_STROKE_DASHARRAY], style->font.size, lengths);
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
  bool stroke = style_strokes(style) || (style_has_stroke_colour(style) && !style_fills(style));
  const SvgPaint *paint = stroke ? &style->stroke : &style->fill;
  return paint->kind == PAINT_CURRENT  ? style->current
         : paint->kind == PAINT_COLOUR ? paint->rgb
                                       : 0;
}
