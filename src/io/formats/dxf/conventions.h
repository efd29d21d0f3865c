/* What the DXF reader and the DXF writer agree on. */
#ifndef HULLPACK_FORMATS_DXF_CONVENTIONS_H
#define HULLPACK_FORMATS_DXF_CONVENTIONS_H

#include <hullpack/read.h>

/* Our cutting files say what each entity is for in its extended data: this application's name
 * (group 1001), then one of these words (group 1000). */
#define DXF_APPLICATION "HULLPACK"
#define DXF_CUT "cut"
#define DXF_MARKING "marking"

/* From and to the header's $INSUNITS. Zero stands for none, and for those that the other lacks. */
hp_units dxf_units(int code);
int dxf_unit_code(hp_units units);

#endif
