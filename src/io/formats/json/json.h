/* Parts in JSON: the instances of other nesters, and GeoJSON. */
#ifndef HULLPACK_FORMATS_JSON_JSON_H
#define HULLPACK_FORMATS_JSON_JSON_H

#include "formats/document.h"

bool json_recognise(const char *text);

/* Reads one value or a sequence of them, and tells the kinds apart by their members. */
Reader json_read;

#endif
