/* Writes a cutting file as DXF. */
#ifndef HULLPACK_CUT_CUT_DXF_H
#define HULLPACK_CUT_CUT_DXF_H

#include "cut/cut_file.h"
#include "output/out.h"

void cut_write_dxf(Out *out, const CutFile *file, bool r12);

#endif
