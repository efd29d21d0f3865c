/* The <text> element. Each run of characters with a place of its own becomes a label, in the style
 * of its first letter. */
#ifndef HULLPACK_FORMATS_SVG_TEXT_H
#define HULLPACK_FORMATS_SVG_TEXT_H

#include "formats/svg/style.h"

/* Set the first five fields, and leave the rest zero. */
typedef struct SvgText {
  Css *css;
  Drawing *drawing;
  const Pen *pen; /* whose colour is replaced */
  const LengthContext *lengths;
  Affine transform;
  bool skipped; /* some of it follows a path, or is something else that is not read */
  Vec at;
  LIST_OF(char) run;
  SvgStyle run_style;
  Vec run_at;
  bool indenting; /* only spaces have come since a line break */
} SvgText;

/* `style` is the element's own. */
hp_status svg_text_draw(SvgText *text, const Element *element, const SvgStyle *style,
                        hp_error *error);

#endif
