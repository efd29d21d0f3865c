/* The instances of jagua-rs, sparrow and spyrrow. */
#ifndef HULLPACK_FORMATS_JSON_JAGUA_H
#define HULLPACK_FORMATS_JSON_JAGUA_H

#include "formats/json/values.h"

/* An object with a list of "items". */
hp_status jagua_read_instance(JsonParts *parts, json_t *instance, hp_error *error);

/* Such a list alone. */
hp_status jagua_read_items(JsonParts *parts, json_t *items, hp_error *error);

#endif
