/* From one drawing into another. */
#ifndef HULLPACK_FORMATS_DRAWING_COPY_H
#define HULLPACK_FORMATS_DRAWING_COPY_H

#include "formats/drawing/drawing.h"

/* Draws a path of `source` with `pen`, mapped by `transform`. The two drawings must differ. */
hp_status drawing_copy_path(Drawing *drawing, const Drawing *source, const Path *path,
                            const Pen *pen, Affine transform, hp_error *error);

#endif
