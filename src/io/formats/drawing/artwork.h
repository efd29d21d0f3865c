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
  const Drawing *skipped;          /* what no part of the file has taken, the same for each */
};

#endif
