/* How a shape looks: the properties that elements inherit. */
#ifndef HULLPACK_FORMATS_SVG_STYLE_H
#define HULLPACK_FORMATS_SVG_STYLE_H

#include "formats/svg/css.h"

typedef enum SvgPaintKind { PAINT_UNSET, PAINT_NONE, PAINT_COLOUR, PAINT_CURRENT } SvgPaintKind;

/* A fill or a stroke. */
typedef struct SvgPaint {
  SvgPaintKind kind;
  uint32_t rgb;
  bool transparent;
} SvgPaint;

/* {0} is what the root inherits. */
typedef struct SvgStyle {
  SvgPaint fill, stroke;
  uint32_t current; /* the color property */
  bool dashed, hidden;
} SvgStyle;

void style_apply(SvgStyle *style, const Declared *declared);

/* Whether the element is not drawn, whatever its children say. */
bool style_removes(const Declared *declared);

/* Whether a viewport has no room for anything. */
bool style_collapses(const Declared *declared);

static inline bool style_strokes(const SvgStyle *style) {
  return style->stroke.kind >= PAINT_COLOUR && !style->stroke.transparent;
}

/* A fill that nothing has set is black. */
static inline bool style_fills(const SvgStyle *style) {
  return style->fill.kind != PAINT_NONE && !style->fill.transparent;
}

/* The stroke's, or else the fill's. */
uint32_t style_colour(const SvgStyle *style);

#endif
