/* The SPLINE entity. */
#ifndef HULLPACK_FORMATS_DXF_SPLINE_H
#define HULLPACK_FORMATS_DXF_SPLINE_H

#include "formats/dxf/entity.h"

/* Its points are its block's, and it maps them itself. */
EntityDrawer spline_draw;

#endif
