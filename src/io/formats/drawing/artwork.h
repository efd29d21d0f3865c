/* What a part is cut from, for the writers. */
#ifndef HULLPACK_FORMATS_DRAWING_ARTWORK_H
#define HULLPACK_FORMATS_DRAWING_ARTWORK_H

#include "formats/drawing/drawing.h"

#include <hullpack/read.h>

/* Paths in the part's own coordinates and in the order to cut them: markings, holes, outline. An
 * open line that was drawn as a cut has ROLE_SLIT. A contour is one closed path, unless it
 * changes its layer or colour on the way. */
struct hp_artwork {
  const Drawing *drawing;
  size_t first, count;
  const char *fabric, *size;       /* of a garment piece; otherwise NULL */
  size_t first_label, label_count; /* of the text on the part */
  /* What no part of the file has taken. It is the same for all of them, and NULL for garment
   * pieces, which each have a plane of their own. */
  const Drawing *skipped;
};

#endif
