/* Jansson's parser, as both the readers and `verify` need it. */
#ifndef HULLPACK_FORMATS_JSON_LOAD_H
#define HULLPACK_FORMATS_JSON_LOAD_H

#include <hullpack/hullpack.h>

#include <jansson.h>

/* json_load_callback, in any locale and with no key twice. Gives HP_ERROR_MEMORY, or HP_ERROR_INPUT
 * with the reason in *fault. */
hp_status json_load_value(json_load_callback_t feed, void *user, size_t flags, json_t **value,
                          json_error_t *fault);

#endif
