/* A part as a polygon in WKT and GeoJSON. A NULL placement leaves it where it is. */
#ifndef HULLPACK_OUTPUT_POLYGONS_H
#define HULLPACK_OUTPUT_POLYGONS_H

#include "output/out.h"

void polygon_write_wkt(Out *out, const hp_part *part, const hp_placement *placement);

/* The geometry of a feature. */
void polygon_write_geojson(Out *out, const hp_part *part, const hp_placement *placement);

#endif
