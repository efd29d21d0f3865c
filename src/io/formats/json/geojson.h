/* GeoJSON (RFC 7946), with its coordinates taken to be in the plane. */
#ifndef HULLPACK_FORMATS_JSON_GEOJSON_H
#define HULLPACK_FORMATS_JSON_GEOJSON_H

#include "formats/json/values.h"

/* A collection, a list of features, a feature or a bare geometry. */
hp_status geojson_read_object(JsonParts *parts, json_t *object, hp_error *error);

#endif
