/* AutoCAD's DXF, from R12 to 2018. */
#ifndef HULLPACK_FORMATS_DXF_DXF_H
#define HULLPACK_FORMATS_DXF_DXF_H

#include "formats/document.h"

/* Rewrites a binary DXF as a text one, which is then decoded and read like any other. Other bytes
 * are left alone. */
hp_status dxf_unpack(Text *text, hp_error *error);

bool dxf_recognise(const char *text);
Reader dxf_read;

#endif
