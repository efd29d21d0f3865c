/* The items of a jagua-rs or sparrow instance. Strips, bins and solutions are not parts. */
#include "formats/json/jagua.h"

#include <math.h>

/* To jagua-rs an empty list means that the item may not turn. */
static hp_status read_angle_list(const json_t *list, RulesBuilder *angles, hp_error *error) {
  if (!json_is_array(list))
    return FAIL(error, HP_ERROR_INPUT, "its angles are not a list; write them as [0, 180]");
  for (size_t i = 0; i < json_array_size(list); i++) {
    double degrees;
    TRY(value_number(json_array_get(list, i), "an allowed angle", &degrees, error));
    TRY(angles_allow(angles, degrees, error));
  }
  return angles->rules.angle_count ? HP_OK : angles_allow(angles, 0, error);
}

static hp_status read_angle_step(const json_t *value, RulesBuilder *angles, hp_error *error) {
  double step;
  TRY(value_number(value, "the rotation's step", &step, error));
  double count = step > 0 ? round(360 / step) : 0;
  if (!(fabs(count * step - 360) <= 360 * TOLERANCE_SINGLE))
    return FAIL(error, HP_ERROR_INPUT, "the rotation's step must divide 360, as 90 does");
  while ((double)angles->rules.angle_count < count)
    TRY(angles_allow(angles, (double)angles->rules.angle_count * 360 / count, error));
  return HP_OK;
}

/* Newer instances have "orientation": {"rotation": {"mode": ...}} in place of the list. */
static hp_status read_angles(json_t *item, RulesBuilder *angles, hp_error *error) {

  json_t *orientation = value_member(item, "orientation");
  const json_t *list = value_member(item, "allowed_orientations");
  if (!orientation)
    return list ? read_angle_list(list, angles, error) : HP_OK;
  json_t *rotation = value_member(orientation, "rotation");
  const char *mode = json_string_value(value_member(rotation, "mode"));
  if (value_name_is(mode, "discrete"))
    return read_angle_list(value_member(rotation, "angles"), angles, error);
  if (value_name_is(mode, "stepped"))
    return read_angle_step(value_member(rotation, "step"), angles, error);
  if (value_name_is(mode, "continuous"))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "orientation.rotation.mode must be discrete, stepped or continuous");
}

static hp_status read_rectangle(JsonParts *parts, json_t *data, hp_error *error) {
  hp_point low = {0, 0};
  hp_point size;
  if (value_member(data, "x_min"))
    TRY(value_number(value_member(data, "x_min"), "x_min", &low.x, error));
  if (value_member(data, "y_min"))
    TRY(value_number(value_member(data, "y_min"), "y_min", &low.y, error));
  TRY(value_number(value_member(data, "width"), "the width", &size.x, error));
  TRY(value_number(value_member(data, "height"), "the height", &size.y, error));
  if (size.x <= 0 || size.y <= 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "it has no area; give a positive width and height");
  hp_point *corners;
  TRY(polygon_start_ring(&parts->polygon, error));
  TRY(polygon_extend(&parts->polygon, 4, &corners, error));
  corners[0] = low;
  corners[1] = (hp_point){low.x + size.x, low.y};
  corners[2] = (hp_point){low.x + size.x, low.y + size.y};
  corners[3] = (hp_point){low.x, low.y + size.y};
  return HP_OK;
}

static hp_status read_polygon(JsonParts *parts, json_t *data, hp_error *error) {
  TRY(value_ring(parts, value_member(data, "outer"), error));
  const json_t *holes = value_member(data, "inner");
  if (holes && !json_is_array(holes))
    return FAIL(error, HP_ERROR_INPUT, "\"inner\" is not a list; give a list of rings");
  for (size_t i = 0; i < json_array_size(holes); i++)
    TRY(value_ring(parts, json_array_get(holes, i), error));
  return HP_OK;
}

static hp_status read_multi_polygon(JsonParts *parts, json_t *data, Draft draft, hp_error *error) {
  size_t count = json_array_size(data);
  if (count == 0)
    return FAIL(error, HP_ERROR_INPUT, "its multi_polygon is empty; give a list of polygons");
  if (count > 1)
    document_note(parts->document, "item %s is in %zu pieces, which are read as separate parts",
                  parts->id, count);
  for (size_t i = 0; i < count; i++) {
    TRY(read_polygon(parts, json_array_get(data, i), error));
    TRY(value_deliver(parts, draft, i, count, error));
  }
  return HP_OK;
}

static hp_status read_shape(JsonParts *parts, json_t *shape, Draft draft, hp_error *error) {
  const char *type = json_string_value(value_member(shape, "type"));
  json_t *data = value_member(shape, "data");
  if (value_name_is(type, "multi_polygon"))
    return read_multi_polygon(parts, data, draft, error);
  if (value_name_is(type, "simple_polygon"))
    TRY(value_ring(parts, data, error));
  else if (value_name_is(type, "polygon"))
    TRY(read_polygon(parts, data, error));
  else if (value_name_is(type, "rectangle"))
    TRY(read_rectangle(parts, data, error));
  else
    return FAIL(error, HP_ERROR_INPUT,
                "its shape's type is '%.60s'; use rectangle, simple_polygon, polygon or "
                "multi_polygon",
                type ? type : "");
  return value_deliver(parts, draft, 0, 1, error);
}

static hp_status read_item(JsonParts *parts, json_t *item, hp_error *error) {
  Draft draft = {0};
  const json_t *demand = value_member(item, "demand");
  TRY(value_quantity(demand ? demand : value_member(item, "quantity"), &draft.quantity, error));
  if (draft.quantity == 0) {
    document_note(parts->document, "skipped item %s, whose demand is 0", parts->id);
    return HP_OK;
  }
  RulesBuilder angles = {0};
  TRY(read_angles(item, &angles, error));
  draft.rules = angles_rules(&angles);
  return read_shape(parts, value_member(item, "shape"), draft, error);
}

hp_status jagua_read_items(JsonParts *parts, json_t *items, hp_error *error) {
  for (size_t i = 0; i < json_array_size(items); i++) {
    json_t *item = json_array_get(items, i);
    value_id(parts, value_member(item, "id"));
    if (!*parts->id)
      hp_number_print((double)i, parts->id);
    hp_status status = read_item(parts, item, error);
    if (status != HP_OK) {
      error_locate(error, "items[%zu]", i);
      return status;
    }
  }
  return HP_OK;
}
