/* Points in brackets: "(0, 0) (8, 3) (1, 1)" or "[[0, 0], [8, 3], [1, 1]]". */
#ifndef HULLPACK_FORMATS_POINTS_BRACKETS_H
#define HULLPACK_FORMATS_POINTS_BRACKETS_H

#include "formats/document.h"

bool brackets_recognise(const char *text);
Reader brackets_read;

#endif
