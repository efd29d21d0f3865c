/* How large an SVG drawing is, in the world. */
#ifndef HULLPACK_FORMATS_SVG_PAGE_H
#define HULLPACK_FORMATS_SVG_PAGE_H

#include "formats/drawing/drawing.h"
#include "formats/svg/css.h"
#include "formats/svg/measure.h"

typedef struct Page {
  LengthContext lengths;
  ViewBox box;      /* the page in user units; its size is 0 if the file gives none */
  Affine transform; /* from user units to the document's, with y up from the page's foot */
} Page;

/* Sets the document's units, and notes what had to be assumed. A `dpi` of 0 is the default. */
hp_status page_measure(const Element *root, const Declared *declared, const char *text, double dpi,
                       Page *page, hp_document *document, hp_error *error);

/* Whether the drawing's curves from `first` on are a rectangle as large as the page. */
bool page_is_covered(const Page *page, const Drawing *drawing, size_t first);

/* Whether they stay within a viewport, which is the unit square as `viewport` maps it. */
bool viewport_holds(Affine viewport, const Drawing *drawing, size_t first);

#endif
