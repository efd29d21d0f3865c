/* Well-known text: any number of geometries, each on one line or on many. */
#ifndef HULLPACK_FORMATS_WKT_H
#define HULLPACK_FORMATS_WKT_H

#include "formats/document.h"

bool wkt_recognise(const char *text);
Reader wkt_read;

#endif
