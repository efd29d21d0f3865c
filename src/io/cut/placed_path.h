/* The paths of a part, moved to where a placement puts it. */
#ifndef HULLPACK_CUT_PLACED_PATH_H
#define HULLPACK_CUT_PLACED_PATH_H

#include "formats/drawing/drawing.h"

#include <hullpack/read.h>

Affine placement_map(const hp_placement *placement);

/* One path of a placed part, from its artwork or else from a ring of its polygon. */
typedef struct PlacedPath {
  const Pen *pen;
  size_t count; /* of curves */
  bool closed;
  Affine map;
  const Drawing *drawing;
  size_t first;
  Ring ring;
} PlacedPath;

size_t item_path_count(const hp_item *item);

/* The last path is the outline's. `map` applies after the placement. */
PlacedPath item_path(const hp_item *item, size_t index, const hp_placement *placement, Affine map);

Curve placed_curve(const PlacedPath *path, size_t index);

#endif
