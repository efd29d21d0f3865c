/* Files to cut from stock: the sheets of a layout, or a stretch of a pattern. */
#ifndef HULLPACK_CUT_SHEETS_H
#define HULLPACK_CUT_SHEETS_H

#include "geometry/ring.h"

#include <hullpack/write.h>

typedef struct CutSheet {
  const hp_copy *copies;
  size_t copy_count;
  uint64_t quantity;
  Box stock;          /* it sets the page and a block's origin, and is never drawn */
  const char *fabric; /* or NULL */
} CutSheet;

static inline bool format_is_to_cut(hp_format format) {
  return format == HP_FORMAT_CUT_SVG || format == HP_FORMAT_CUT_DXF ||
         format == HP_FORMAT_CUT_DXF_R12;
}

/* One sheet stays in its own coordinates. Several are set apart, each as one group. */
hp_status cut_write_sheets(FILE *stream, hp_format format, const hp_item *const *items,
                           const CutSheet *sheets, size_t count, hp_error *error);

#endif
