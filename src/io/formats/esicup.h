/* The XML of the ESICUP nesting data sets. */
#ifndef HULLPACK_FORMATS_ESICUP_H
#define HULLPACK_FORMATS_ESICUP_H

#include "formats/document.h"

bool esicup_recognise(const char *text);
Reader esicup_read;

#endif
