/* How a shape looks: the properties that elements inherit. */
#ifndef HULLPACK_FORMATS_SVG_STYLE_H
#define HULLPACK_FORMATS_SVG_STYLE_H

#include "formats/drawing/drawing.h"
#include "formats/svg/css.h"
#include "formats/svg/measure.h"

typedef enum SvgPaintKind { PAINT_UNSET, PAINT_NONE, PAINT_COLOUR, PAINT_CURRENT } SvgPaintKind;

/* A fill or a stroke. */
typedef struct SvgPaint {
  SvgPaintKind kind;
  uint32_t rgb;
  bool transparent;
} SvgPaint;

typedef struct SvgFont {
  double size;
  double drop; /* of the baseline below the text's point, as a share of the height of capitals */
  TextLineAnchor anchor;
  char family[64]; /* "" if none is named, or the list is too long */
} SvgFont;

/* Lengths are in user units. */
typedef struct SvgStyle {
  SvgPaint fill, stroke;
  double stroke_width;
  Dashes dashes; /* a solid line has none */
  SvgFont font;
  uint32_t current; /* the color property */
  bool hidden;
} SvgStyle;

/* What the root inherits. */
#define SVG_INITIAL_STYLE ((SvgStyle){.stroke_width = 1, .font = {.size = 16}})

void style_apply(SvgStyle *style, const Declared *declared, const LengthContext *lengths);

/* Whether the element is not drawn, whatever its children say. */
bool style_removes(const Declared *declared);

/* Whether a viewport has no room for anything. */
bool style_collapses(const Declared *declared);

static inline bool style_has_stroke_colour(const SvgStyle *style) {
  return style->stroke.kind >= PAINT_COLOUR && !style->stroke.transparent;
}

static inline bool style_strokes(const SvgStyle *style) {
  return style_has_stroke_colour(style) && style->stroke_width > 0;
}

/* A fill that nothing has set is black. */
static inline bool style_fills(const SvgStyle *style) {
  return style->fill.kind != PAINT_NONE && !style->fill.transparent;
}

/* The stroke's, unless only the fill can be seen. */
uint32_t style_colour(const SvgStyle *style);

#endif
