#include "formats/json/geojson.h"

#include "formats/units.h"

static hp_status read_polygon(JsonParts *parts, const json_t *rings, hp_error *error) {
  for (size_t i = 0; i < json_array_size(rings); i++)
    TRY(value_ring(parts, json_array_get(rings, i), error));
  return HP_OK;
}

/* json_read has bounded the recursion. */
static hp_status read_geometry(JsonParts *parts, json_t *geometry, Draft draft, hp_error *error) {
  const char *type = json_string_value(value_member(geometry, "type"));
  const json_t *coordinates = value_member(geometry, "coordinates");
  const json_t *members = value_member(geometry, "geometries");
  if (geometry && (!type || !(json_is_array(coordinates) || json_is_array(members))))
    return FAIL(error, HP_ERROR_INPUT,
                "not a GeoJSON geometry; give it a \"type\" and a list of \"coordinates\"");
  size_t count = json_array_size(coordinates);
  if (count > 0 && value_name_is(type, "polygon")) {
    TRY(read_polygon(parts, coordinates, error));
    return value_deliver(parts, draft, 0, 1, error);
  }
  if (count > 0 && value_name_is(type, "multipolygon")) {
    for (size_t i = 0; i < count; i++) {
      TRY(read_polygon(parts, json_array_get(coordinates, i), error));
      TRY(value_deliver(parts, draft, i, count, error));
    }
    return HP_OK;
  }
  for (size_t i = 0; i < json_array_size(members); i++)
    TRY(read_geometry(parts, json_array_get(members, i), draft, error));
  if (json_array_size(members) == 0)
    document_note_once(parts->document, "feature %zu: skipped %s%.40s; a part is a Polygon",
                       parts->feature_count, count ? "a " : "an empty geometry", count ? type : "");
  return HP_OK;
}

static const json_t *first_member(json_t *object, const char *const *words, size_t count) {
  const json_t *value = NULL;
  for (size_t i = 0; i < count && !value; i++)
    value = value_member(object, words[i]);
  return value;
}

/* GeoJSON has no member for units, but our own files have "units". They hold until the next. */
static void read_units(JsonParts *parts, json_t *object) {
  const char *name = json_string_value(value_member(object, "units"));
  hp_units units = units_named(name ? name : "");
  if (!units.name || units.name == parts->units)
    return;
  parts->units = units.name;
  parts->scale = document_set_units(parts->document, units);
}

static hp_status read_feature(JsonParts *parts, json_t *feature, hp_error *error) {
  static const char *const ids[] = {"part", "name", "id"};
  static const char *const quantities[] = {"quantity", "qty", "demand"};
  Draft draft = {0};
  json_t *properties = value_member(feature, "properties");
  read_units(parts, properties);
  value_id(parts, value_member(feature, "id"));
  if (!*parts->id)
    value_id(parts, first_member(properties, ids, COUNT_OF(ids)));
  TRY(value_quantity(first_member(properties, quantities, COUNT_OF(quantities)), &draft.quantity,
                     error));
  if (draft.quantity == 0) {
    document_note_once(parts->document, "feature %zu: skipped, as its quantity is 0",
                       parts->feature_count);
    return HP_OK;
  }
  bool bare = !value_name_is(json_string_value(value_member(feature, "type")), "feature") &&
              !value_member(feature, "geometry");
  return read_geometry(parts, bare ? feature : value_member(feature, "geometry"), draft, error);
}

hp_status geojson_read_object(JsonParts *parts, json_t *object, hp_error *error) {
  const json_t *features = json_is_array(object) ? object : value_member(object, "features");
  read_units(parts, object);
  size_t count = features ? json_array_size(features) : 1;
  for (size_t i = 0; i < count; i++, parts->feature_count++) {
    hp_status status = read_feature(parts, features ? json_array_get(features, i) : object, error);
    if (status != HP_OK) {
      error_locate(error, "feature %zu", parts->feature_count);
      return status;
    }
  }
  return HP_OK;
}
