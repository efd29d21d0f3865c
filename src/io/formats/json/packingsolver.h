/* The instances of packingsolver's solver for irregular shapes. */
#ifndef HULLPACK_FORMATS_JSON_PACKINGSOLVER_H
#define HULLPACK_FORMATS_JSON_PACKINGSOLVER_H

#include "formats/json/values.h"

/* An object with a list of "item_types". */
hp_status packingsolver_read(JsonParts *parts, json_t *instance, hp_error *error);

#endif
