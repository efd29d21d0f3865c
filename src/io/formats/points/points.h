/* Lists of points, as people type them or save them from a spreadsheet. */
#ifndef HULLPACK_FORMATS_POINTS_POINTS_H
#define HULLPACK_FORMATS_POINTS_POINTS_H

#include "formats/document.h"

/* Points in brackets, a part on one line, or else a point on each row of a table. */
Reader points_read;

#endif
