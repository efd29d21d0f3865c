/* How large an SVG drawing is, in the world. */
#ifndef HULLPACK_FORMATS_SVG_PAGE_H
#define HULLPACK_FORMATS_SVG_PAGE_H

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

#endif
