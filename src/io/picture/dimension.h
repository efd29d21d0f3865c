/* Dimensions, as on a technical drawing. Points are on the page. */
#ifndef HULLPACK_PICTURE_DIMENSION_H
#define HULLPACK_PICTURE_DIMENSION_H

#include "picture/svg.h"

/* Begins a text that is centred on a white plate, for about so many characters. */
void dimension_text_begin(Out *out, Vec centre, double characters);

/* A line with arrows, and its length written along it, on the upper side. */
void dimension_length(Out *out, Vec from, Vec to, const char *name, double length, hp_units units);

#endif
