/* The TEXT entity that a label of a part becomes in a DXF to cut. */
#ifndef HULLPACK_CUT_DXF_TEXT_H
#define HULLPACK_CUT_DXF_TEXT_H

#include "cut/dxf_out.h"

void dxf_write_label(DxfOut *dxf, const DrawnLabel *label);

#endif
