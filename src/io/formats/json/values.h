/* What the readers of the kinds of JSON share. */
#ifndef HULLPACK_FORMATS_JSON_VALUES_H
#define HULLPACK_FORMATS_JSON_VALUES_H

#include "formats/limits.h"
#include "formats/overlay.h"
#include "formats/polygon.h"

#include <jansson.h>

typedef struct JsonParts {
  hp_document *document;
  PolygonBuilder polygon;
  char id[LIMIT_NAME_BYTES + 2]; /* of the current item; one byte too long is enough to refuse */
  size_t feature_count;
  const char *units;      /* of the current feature */
  double scale;           /* from those to the document's */
  double curve_tolerance; /* that the user asked for, or 0 */
  size_t instance_count;
  struct CurvedShapes *curves; /* of packingsolver's shapes; the document keeps them */
  char unapplied[400];         /* the fields that the user must hear are not applied */
} JsonParts;

/* Whether a name is `word`, which is in small letters, but for case and underscores: older
 * instances spell "simple_polygon" as "SimplePolygon". `name` may be NULL. */
bool value_name_is(const char *name, const char *word);

/* The member with such a name. NULL if it is missing or null, or if `object` is not an object. */
json_t *value_member(json_t *object, const char *word);

/* A number, or a string that holds one. `what` names it in the message. */
hp_status value_number(const json_t *value, const char *what, double *number, hp_error *error);

/* A member that is a length of 0 or more, such as a gap. It is 0 if it is missing. */
hp_status value_distance(json_t *object, const char *word, double *distance, hp_error *error);

/* Lists a field that could change the answer, and that Hullpack does not apply. */
void value_unapplied(JsonParts *parts, const char *name);

/* Lists each member that is not among `known`, which ends with NULL, unless its value is null,
 * false, 0 or an empty list. */
void value_unapplied_others(JsonParts *parts, json_t *object, const char *const *known);

/* NULL is 1. */
hp_status value_quantity(const json_t *value, uint64_t *quantity, hp_error *error);

/* Sets parts->id from a string or a number, and otherwise to "". */
void value_id(JsonParts *parts, const json_t *value);

/* Adds [[x, y], ...] to parts->polygon as a ring. A third number, the height, is ignored. */
hp_status value_ring(JsonParts *parts, const json_t *ring, hp_error *error);

/* Moves parts->polygon to the end of a list. */
hp_status value_push_polygon(JsonParts *parts, PolygonList *list, hp_error *error);

/* Says so if the current item is in more than one piece. */
void value_note_pieces(JsonParts *parts, size_t count);

/* Delivers each polygon as a part, with a note if there are several. */
hp_status value_deliver_all(JsonParts *parts, Draft draft, const PolygonList *polygons,
                            hp_error *error);

/* Delivers parts->polygon, piece `index` of the `count` in an item, as "id", or "id.1" and on. */
hp_status value_deliver(JsonParts *parts, Draft draft, size_t index, size_t count, hp_error *error);

typedef hp_status JsonStockReader(JsonParts *parts, json_t *instance, hp_error *error);

/* Reads an instance's stock, unless an earlier instance of the file came first. */
hp_status value_read_stock(JsonParts *parts, json_t *instance, JsonStockReader *read,
                           hp_error *error);

#endif
