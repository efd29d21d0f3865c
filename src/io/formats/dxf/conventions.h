/* What the DXF reader and the DXF writer agree on. */
#ifndef HULLPACK_FORMATS_DXF_CONVENTIONS_H
#define HULLPACK_FORMATS_DXF_CONVENTIONS_H

#include "formats/drawing/curve.h"

#include <hullpack/read.h>

/* Our cutting files say what each entity is for in its extended data: this application's name
 * (group 1001), its role's tag (group 1000), and the sum of its links (group 1070), if it has any.
 */
#define DXF_APPLICATION "HULLPACK"

/* How an entity belongs to a path that had to be written as several. */
typedef enum DxfLink {
  DXF_CONTINUES = 1, /* it starts where the entity before it ends */
  DXF_REVERSED = 2   /* the path runs through this arc clockwise */
} DxfLink;

/* Mirror writing, in a text's group 71. */
enum { DXF_TEXT_BACKWARD = 2, DXF_TEXT_UPSIDE_DOWN = 4 };

/* A stretch of a polyline. The bulge is the tangent of a quarter of the arc's angle, positive
 * counter-clockwise, and 0 for a line. */
Curve dxf_bulged(Vec from, Vec to, double bulge);

/* From and to the header's $INSUNITS. Zero stands for none, and for those that the other lacks. */
hp_units dxf_units(int code);
int dxf_unit_code(hp_units units);

#endif
