/* Lists of points, as people type them or save them from a spreadsheet. */
#ifndef HULLPACK_FORMATS_POINTS_POINTS_H
#define HULLPACK_FORMATS_POINTS_POINTS_H

#include "formats/document.h"

/* Points in brackets: "(0, 0) (8, 3) (1, 1)" or "[[0, 0], [8, 3], [1, 1]]". */
bool brackets_recognise(const char *text);
Reader brackets_read;

/* A whole part on one line: "0,0 8,3 1,1" or "0 0, 8 3, 1 1". */
bool pairs_recognise(const char *text);
Reader pairs_read;

/* Either of those, or else a point on each row of a table. */
Reader points_read;

#endif
