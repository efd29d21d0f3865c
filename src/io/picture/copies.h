/* Any number of placed copies, coloured by their part, as layouts, patterns and packs show them. */
#ifndef HULLPACK_PICTURE_COPIES_H
#define HULLPACK_PICTURE_COPIES_H

#include "picture/svg.h"

#include <hullpack/nest.h>

/* The parts of one picture, made ready for its scale. */
typedef struct CopyPainter {
  const hp_item *const *items;
  size_t item_count;
  struct DrawnShape *shapes; /* one for each item, made on first use */
  double scale, finest_detail;
  bool several_files;
  bool named; /* copies carry their names, where there is room */
} CopyPainter;

/* `copy_count` is for the whole picture: the more there are, the less detail each gets. All that is
 * drawn must be seen at this scale. End with painter_free. */
CopyPainter painter_make(const hp_item *const *items, size_t item_count, double scale,
                         uint64_t copy_count);
void painter_free(CopyPainter *painter);

/* A flipped copy is paler than the others of its part. */
void painter_draw(Out *out, CopyPainter *painter, const View *view, const hp_copy *copies,
                  size_t count);

/* A key to the colours, with `counts[i]` copies of item i. Items without any are left out. */
void painter_draw_key(Out *out, const CopyPainter *painter, const uint64_t *counts, Vec corner,
                      double width);
double painter_key_height(const CopyPainter *painter, const uint64_t *counts);

#endif
