/* An entity that is being drawn, and how its coordinates become the drawing's. */
#ifndef HULLPACK_FORMATS_DXF_ENTITY_H
#define HULLPACK_FORMATS_DXF_ENTITY_H

#include "formats/drawing/drawing.h"
#include "formats/dxf/space.h"
#include "formats/dxf/tags.h"

typedef struct Entity {
  DxfRecord *record;
  Cursor *cursor; /* after it, where a POLYLINE has its vertices */
  Drawing *drawing;
  double millimetre; /* in the file's units; 0 if it has none */
  Affine3 transform; /* from its block to the drawing, with z towards the viewer */
  PlaneFit *plane;   /* which is told of each direction that the entity runs in */
  bool sloping;      /* set if it is not level, and so is drawn as seen from above */
} Entity;

/* Adds the entity's curves to the path that has been begun for it. */
typedef hp_status EntityDrawer(Entity *entity, hp_error *error);

/* The x has this code, the y that plus 10, and the z that plus 20. */
Vec3 field_point3(DxfRecord *record, int code);

/* From the entity's object coordinates to its block's. */
Affine3 entity_axes(DxfRecord *record);

/* From the plane of its object coordinates, at an elevation, to the drawing. */
Affine3 entity_own_plane(const Entity *entity, double elevation);

/* A point or a vector of its block, in the drawing. */
Vec entity_point(const Entity *entity, Vec3 point);
Vec entity_vector(const Entity *entity, Vec3 vector);

/* Records that the entity runs along a vector of its block. */
void entity_runs_along(Entity *entity, Vec3 vector);

#endif
