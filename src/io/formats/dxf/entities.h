/* The entities that have curves. Each adds them to the path that has been begun for it. */
#ifndef HULLPACK_FORMATS_DXF_ENTITIES_H
#define HULLPACK_FORMATS_DXF_ENTITIES_H

#include "formats/drawing/drawing.h"
#include "formats/dxf/tags.h"

typedef struct Entity {
  DxfRecord *record;
  Cursor *cursor; /* after it, where a POLYLINE has its vertices */
  Drawing *drawing;
  double millimetre; /* in the file's units; 0 if it has none */
  bool sloping;      /* set if it is not level, and so is drawn as seen from above */
} Entity;

typedef hp_status EntityDrawer(Entity *entity, hp_error *error);

/* How the entity's own coordinates lie in those of its block. */
typedef enum Plane {
  PLANE_SAME,
  PLANE_FLIPPED, /* an extrusion of (0, 0, -1) turns its x round */
  PLANE_TILTED
} Plane;

Plane entity_plane(DxfRecord *record);

/* NULL if the record is no curve. *planar says whether its points are in its own plane's terms. */
EntityDrawer *entity_drawer(DxfRecord *record, bool *planar);

EntityDrawer spline_draw;

/* Counter-clockwise from `start` to `end`, in radians. A full turn closes the path. */
hp_status entity_add_arc(Drawing *drawing, EllipticArc axes, double start, double end,
                         hp_error *error);

#endif
