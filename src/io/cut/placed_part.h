/* The paths and the text of a part, moved to where a placement puts it. */
#ifndef HULLPACK_CUT_PLACED_PART_H
#define HULLPACK_CUT_PLACED_PART_H

#include "cut/pens.h"

typedef struct PlacedPart {
  const hp_item *item;
  const CutPens *pens;
  Affine placement;
  size_t path_count, label_count;
} PlacedPart;

PlacedPart placed_part(const hp_item *item, const hp_placement *placement, const CutPens *pens);

/* One path of a placed part, from its artwork or else from a ring of its polygon. */
typedef struct PlacedPath {
  Pen pen;
  size_t count; /* of curves */
  bool closed;
  Affine map;
  const Drawing *drawing;
  size_t first;
  Ring ring;
} PlacedPath;

/* Paths come in the order to cut them, with the outline last. `page` is the map to the file's own
 * coordinates, which applies after the placement. */
PlacedPath placed_path(const PlacedPart *part, size_t index, Affine page);
DrawnLabel placed_label(const PlacedPart *part, size_t index, Affine page);

/* The pen of a path as it was drawn. */
const Pen *placed_own_pen(const PlacedPart *part, size_t index);

/* A spline that lies on an ellipse comes as an arc. */
Curve placed_curve(const PlacedPath *path, size_t index);

#endif
