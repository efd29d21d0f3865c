/* A whole part on one line: "0,0 8,3 1,1" or "0 0, 8 3, 1 1". */
#ifndef HULLPACK_FORMATS_POINTS_ONE_LINE_H
#define HULLPACK_FORMATS_POINTS_ONE_LINE_H

#include "formats/document.h"

bool one_line_recognise(const char *text);
Reader one_line_read;

#endif
