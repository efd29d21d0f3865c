/* The entities that have curves. Each adds them to the path that has been begun for it. */
#ifndef HULLPACK_FORMATS_DXF_ENTITIES_H
#define HULLPACK_FORMATS_DXF_ENTITIES_H

#include "formats/dxf/entity.h"

/* The coordinates that a drawer adds its curves in, and so the map that its path needs. */
typedef enum EntityCoordinates {
  COORDINATES_BLOCK,  /* x and y of its block */
  COORDINATES_OBJECT, /* those of its own plane, which its extrusion gives */
  COORDINATES_DRAWING /* it has points in space, and maps them itself */
} EntityCoordinates;

/* NULL if the record is no curve, and *coordinates is then left alone. */
EntityDrawer *entity_drawer(DxfRecord *record, EntityCoordinates *coordinates);

/* Begins the path of an entity. */
hp_status entity_begin(Entity *entity, const Pen *pen, EntityCoordinates coordinates,
                       hp_error *error);

/* Counter-clockwise from `start` to `end`, in radians. A full turn closes the path. */
hp_status entity_add_arc(Drawing *drawing, EllipticArc axes, double start, double end,
                         hp_error *error);

#endif
