/* Which part each label lies on. Text cannot be trimmed as a marking is, so a label that sticks out
 * of its part is left out: it could end up across the part next to it. */
#ifndef HULLPACK_FORMATS_DRAWING_LABELS_H
#define HULLPACK_FORMATS_DRAWING_LABELS_H

#include "formats/document.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/planar.h"

/* The labels of a drawing, waiting for their parts. Set `drawing`, and leave the rest zero. */
typedef struct LabelIndex {
  const Drawing *drawing;
  BoxTree middles;
  bool *taken;
  size_t taken_count;
  Indexes near; /* scratch */
} LabelIndex;

void labels_free(LabelIndex *index);

/* Copies into `artwork` the labels of this piece that lie on a part, whose outline is ring 0. */
hp_status labels_take(LabelIndex *index, Planar *planar, uint32_t piece, const Ring *rings,
                      size_t ring_count, Drawing *artwork, hp_error *error);

/* Notes how many labels found a part, and how many did not. */
void labels_tell(const LabelIndex *index, hp_document *document);

#endif
