/* What a cutting file holds: groups of placed parts, and each part's paths. */
#ifndef HULLPACK_CUT_LAYOUT_H
#define HULLPACK_CUT_LAYOUT_H

#include "formats/drawing/drawing.h"
#include "report/out.h"

#include <hullpack/cut.h>

/* Where one group stands. */
typedef struct Bay {
  const hp_cut_group *group;
  Box box;   /* of its parts, as they are placed */
  Vec shift; /* from there to its place in the file */
} Bay;

typedef struct Layout {
  Bay *bays;
  size_t count;
  bool grouped; /* each bay is a block or a group; otherwise there is one, which is not shifted */
  Box box;      /* of all, shifted */
  hp_units units;
} Layout;

/* Such as "1_bracket+shim_x12". It is users' text. */
typedef struct BayName {
  char text[160];
} BayName;

BayName bay_name(const Layout *layout, size_t index);

/* One path of a placed part, from its artwork or else from a ring of its polygon. */
typedef struct Stroke {
  const Pen *pen;
  size_t count; /* of curves */
  bool closed;
  Affine map;
  const Drawing *drawing;
  size_t first;
  Ring ring;
} Stroke;

size_t item_stroke_count(const hp_item *item);

/* The last stroke is of the outline. `map` applies after the placement. */
Stroke item_stroke(const hp_item *item, size_t index, const hp_placement *placement, Affine map);

Curve stroke_curve(const Stroke *stroke, size_t index);

void cut_write_dxf(Out *out, const Layout *layout);
void cut_write_svg(Out *out, const Layout *layout);

#endif
