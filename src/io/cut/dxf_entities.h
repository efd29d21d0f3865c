/* The entities that a path of a part becomes in a DXF to cut. */
#ifndef HULLPACK_CUT_DXF_ENTITIES_H
#define HULLPACK_CUT_DXF_ENTITIES_H

#include "cut/dxf_out.h"
#include "cut/placed_part.h"

/* In R12, arcs follow the curves that it lacks to within `tolerance`. */
void dxf_write_path(DxfOut *dxf, const PlacedPath *path, double tolerance);

#endif
