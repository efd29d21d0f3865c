/* SVG drawings. */
#ifndef HULLPACK_FORMATS_SVG_SVG_H
#define HULLPACK_FORMATS_SVG_SVG_H

#include "formats/document.h"

bool svg_recognise(const char *text);
Reader svg_read;

#endif
