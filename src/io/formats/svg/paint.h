/* How a shape looks: the properties that elements inherit. */
#ifndef HULLPACK_FORMATS_SVG_PAINT_H
#define HULLPACK_FORMATS_SVG_PAINT_H

#include "formats/svg/css.h"

typedef enum InkKind { INK_UNSET, INK_NONE, INK_COLOUR, INK_CURRENT } InkKind;

/* A fill or a stroke. */
typedef struct Ink {
  InkKind kind;
  uint32_t rgb;
  bool transparent;
} Ink;

/* {0} is what the root inherits. */
typedef struct Paint {
  Ink fill, stroke;
  uint32_t current; /* the color property */
  bool dashed, hidden;
} Paint;

void paint_apply(Paint *paint, const Declared *declared);

/* Whether the element is not drawn, whatever its children say. */
bool paint_removes(const Declared *declared);

/* Whether a viewport has no room for anything. */
bool paint_collapses(const Declared *declared);

static inline bool paint_strokes(const Paint *paint) {
  return paint->stroke.kind >= INK_COLOUR && !paint->stroke.transparent;
}

/* A fill that nothing has set is black. */
static inline bool paint_fills(const Paint *paint) {
  return paint->fill.kind != INK_NONE && !paint->fill.transparent;
}

/* The stroke's, or else the fill's. */
uint32_t paint_colour(const Paint *paint);

#endif
