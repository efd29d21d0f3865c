/* Writes a cutting file as SVG. */
#ifndef HULLPACK_CUT_CUT_SVG_H
#define HULLPACK_CUT_CUT_SVG_H

#include "cut/cut_file.h"
#include "output/out.h"

void cut_write_svg(Out *out, const CutFile *file);

#endif
