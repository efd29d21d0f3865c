/* What the readers of the two kinds of JSON share. */
#ifndef HULLPACK_FORMATS_JSON_VALUES_H
#define HULLPACK_FORMATS_JSON_VALUES_H

#include "formats/limits.h"
#include "formats/polygon.h"

#include <jansson.h>

typedef struct JsonParts {
  hp_document *document;
  PolygonBuilder polygon;
  char id[LIMIT_NAME_BYTES + 2]; /* of the current item; one byte too long is enough to refuse */
  size_t feature_count;
  const char *units; /* of the current feature */
  double scale;      /* from those to the document's */
} JsonParts;

/* Whether a name is `word`, which is in small letters, but for case and underscores: older
 * instances spell "simple_polygon" as "SimplePolygon". `name` may be NULL. */
bool value_name_is(const char *name, const char *word);

/* The member with such a name. NULL if it is missing or null, or if `object` is not an object. */
json_t *value_member(json_t *object, const char *word);

/* A number, or a string that holds one. `what` names it in the message. */
hp_status value_number(const json_t *value, const char *what, double *number, hp_error *error);

/* NULL is 1. */
hp_status value_quantity(const json_t *value, uint64_t *quantity, hp_error *error);

/* Sets parts->id from a string or a number, and otherwise to "". */
void value_id(JsonParts *parts, const json_t *value);

/* Adds [[x, y], ...] to parts->polygon as a ring. A third number, the height, is ignored. */
hp_status value_ring(JsonParts *parts, const json_t *ring, hp_error *error);

/* Delivers parts->polygon, piece `index` of the `count` in an item, as "id", or "id.1" and on. */
hp_status value_deliver(JsonParts *parts, Draft draft, size_t index, size_t count, hp_error *error);

#endif
