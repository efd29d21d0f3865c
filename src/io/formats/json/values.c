#include "formats/json/values.h"

#include "formats/stock.h"
#include "text/ascii.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

bool value_name_is(const char *name, const char *word) {
  if (!name)
    return false;
  for (;; name++, word++) {
    name += strspn(name, "_ ");
    word += *word == '_';
    if (ascii_lower(*name) != *word)
      return false;
    if (!*word)
      return true;
  }
}

json_t *value_member(json_t *object, const char *word) {
  json_t *value = json_object_get(object, word);
  for (void *at = json_object_iter(object); at && !value; at = json_object_iter_next(object, at))
    if (value_name_is(json_object_iter_key(at), word))
      value = json_object_iter_value(at);
  return json_is_null(value) ? NULL : value;
}

static bool read_number(const json_t *value, double *number) {
  *number = json_number_value(value);
  return json_is_number(value) ||
         (json_is_string(value) && number_parse(json_string_value(value), number));
}

hp_status value_number(const json_t *value, const char *what, double *number, hp_error *error) {
  if (read_number(value, number))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "%s is %s; give a number such as 12.5", what,
              value ? "not a number" : "missing");
}

hp_status value_distance(json_t *object, const char *word, double *distance, hp_error *error) {
  const json_t *value = value_member(object, word);
  *distance = 0;
  if (!value || (read_number(value, distance) && *distance >= 0 && *distance <= HP_MAX_LENGTH))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "%s is not a distance of 0 or more", word);
}

void value_unapplied(JsonParts *parts, const char *name) {
  char quoted[64];
  snprintf(quoted, sizeof quoted, "\"%.60s\"", name);
  size_t used = strlen(parts->unapplied);
  if (!strstr(parts->unapplied, quoted))
    snprintf(parts->unapplied + used, sizeof parts->unapplied - used, "%s%s", used ? ", " : "",
             quoted);
}

static bool says_nothing(const json_t *value) {
  return json_is_null(value) || json_is_false(value) ||
         (json_is_number(value) && json_number_value(value) == 0) ||
         (json_is_array(value) && json_array_size(value) == 0);
}

void value_unapplied_others(JsonParts *parts, json_t *object, const char *const *known) {
  for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
    const char *const *word = known;
    while (*word && !value_name_is(json_object_iter_key(at), *word))
      word++;
    if (!*word && !says_nothing(json_object_iter_value(at)))
      value_unapplied(parts, json_object_iter_key(at));
  }
}

hp_status value_quantity(const json_t *value, uint64_t *quantity, hp_error *error) {
  double number = 1;
  if (value)
    TRY(value_number(value, "the quantity", &number, error));
  return quantity_from_number(number, quantity, error);
}

void value_id(JsonParts *parts, const json_t *value) {
  if (json_is_integer(value))
    snprintf(parts->id, sizeof parts->id, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
  else if (json_is_real(value))
    number_print(json_real_value(value), parts->id);
  else
    snprintf(parts->id, sizeof parts->id, "%s",
             json_is_string(value) ? json_string_value(value) : "");
}

hp_status value_ring(JsonParts *parts, const json_t *ring, hp_error *error) {
  if (!json_is_array(ring))
    return FAIL(error, HP_ERROR_INPUT, "a ring is missing; write it as [[0, 0], [4, 0], [4, 3]]");
  hp_point *points;
  TRY(polygon_start_ring(&parts->polygon, error));
  TRY(polygon_extend(&parts->polygon, json_array_size(ring), &points, error));
  for (size_t i = 0; i < json_array_size(ring); i++) {
    const json_t *point = json_array_get(ring, i);
    if (json_array_size(point) > 3 || !read_number(json_array_get(point, 0), &points[i].x) ||
        !read_number(json_array_get(point, 1), &points[i].y))
      return FAIL(error, HP_ERROR_INPUT,
                  "point %zu of a ring is not two numbers; write it as [12.5, 30]", i);
    points[i] = (hp_point){points[i].x * parts->scale, points[i].y * parts->scale};
  }
  return HP_OK;
}

void value_note_pieces(JsonParts *parts, size_t count) {
  if (count > 1)
    document_note_once(parts->document,
                       "item %s is in %zu pieces, which are read as separate parts", parts->id,
                       count);
}

hp_status value_deliver(JsonParts *parts, Draft draft, size_t index, size_t count,
                        hp_error *error) {
  char id[sizeof parts->id + HP_NUMBER_SIZE];
  snprintf(id, sizeof id, "%s.%zu", parts->id, index + 1);
  draft.id = count > 1 && *parts->id ? id : parts->id;
  return polygon_deliver(&parts->polygon, draft, parts->document, error);
}

hp_status value_push_polygon(JsonParts *parts, PolygonList *list, hp_error *error) {
  hp_part *polygon;
  TRY(polygon_create_part(&parts->polygon, &polygon, error));
  return polygons_push(list, polygon, error);
}

hp_status value_deliver_all(JsonParts *parts, Draft draft, const PolygonList *polygons,
                            hp_error *error) {
  value_note_pieces(parts, polygons->count);
  for (size_t i = 0; i < polygons->count; i++) {
    TRY(polygon_add_part(&parts->polygon, polygons->items[i], error));
    TRY(value_deliver(parts, draft, i, polygons->count, error));
  }
  return HP_OK;
}

hp_status value_read_stock(JsonParts *parts, json_t *instance, JsonStockReader *read,
                           hp_error *error) {
  if (parts->instance_count++ == 1)
    document_note(parts->document, "it holds several instances; the stock is that of the first");
  if (parts->instance_count > 1)
    return HP_OK;
  hp_error fault;
  hp_status status = read(parts, instance, &fault);
  parts->polygon.points.count = parts->polygon.rings.count = 0;
  return stock_conclude(parts->document, status, &fault, error);
}
