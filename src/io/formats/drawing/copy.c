#include "formats/drawing/copy.h"

#include <assert.h>

hp_status drawing_copy_path(Drawing *drawing, const Drawing *source, const Path *path,
                            const Pen *pen, Affine transform, hp_error *error) {
  assert(drawing != source);
  TRY(drawing_begin(drawing, pen, transform, error));
  for (size_t i = 0; i < path->count; i++)
    TRY(drawing_add(drawing, drawing_curve(source, path->first + i), error));
  return path->closed ? drawing_close(drawing, error) : HP_OK;
}
