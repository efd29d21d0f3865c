/* spyrrow, sparrow's Python package, writes a shape as a bare ring, and has names of its own for
 * the rules. The oldest instances call their bins "Objects". */
#include "formats/json/jagua.h"

#include "formats/stock.h"

#include <math.h>

/* With what only describes, and so cannot change an answer. */
static const char *const INSTANCE_FIELDS[] = {"items",
                                              "strip_height",
                                              "strip",
                                              "bins",
                                              "objects",
                                              "min_item_separation",
                                              "min_items_separation",
                                              "name",
                                              "description",
                                              "comment",
                                              "source",
                                              "solution",
                                              NULL};
static const char *const ITEM_FIELDS[] = {"id",
                                          "demand",
                                          "quantity",
                                          "shape",
                                          "orientation",
                                          "allowed_orientations",
                                          "rotation_step",
                                          "reflection_axis",
                                          "min_quality",
                                          "base_quality",
                                          "name",
                                          "label",
                                          "source",
                                          "dxf",
                                          NULL};
static const char *const ORIENTATION_FIELDS[] = {"rotation", "reflection_axes", NULL};
static const char *const BIN_FIELDS[] = {"id",   "shape", "zones", "stock",
                                         "cost", "name",  "dxf",   NULL};

/* ---- Rules ---- */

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
  if (!(fabs(count * step - 360) <= TOLERANCE_SINGLE_DEGREES))
    return FAIL(error, HP_ERROR_INPUT, "the rotation's step must divide 360, as 90 does");
  while ((double)angles->rules.angle_count < count)
    TRY(angles_allow(angles, (double)angles->rules.angle_count * 360 / count, error));
  return HP_OK;
}

/* Newer instances have "orientation": {"rotation": {"mode": ...}} in place of the list. */
static hp_status read_angles(json_t *item, RulesBuilder *angles, hp_error *error) {
  json_t *orientation = value_member(item, "orientation");
  const json_t *list = value_member(item, "allowed_orientations");
  const json_t *step = value_member(item, "rotation_step");
  if (!orientation && step && list)
    return FAIL(error, HP_ERROR_INPUT, "it has allowed_orientations and rotation_step; give one");
  if (!orientation && step)
    return read_angle_step(step, angles, error);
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

/* A part has one mirror axis. A second adds nothing if the allowed angles already lead from the one
 * mirror image to the other. */
static hp_status read_reflections(JsonParts *parts, json_t *item, RulesBuilder *angles,
                                  hp_error *error) {
  enum { MOST_COMPARED = 8 };
  json_t *orientation = value_member(item, "orientation");
  value_unapplied_others(parts, orientation, ORIENTATION_FIELDS);
  const json_t *axes = value_member(orientation, "reflection_axes");
  if (axes && !json_is_array(axes))
    return FAIL(error, HP_ERROR_INPUT, "its reflection_axes are not a list; write them as [0]");
  const json_t *first = axes ? json_array_get(axes, 0) : value_member(item, "reflection_axis");
  if (!first)
    return HP_OK;
  angles->rules.mirror = true;
  TRY(value_number(first, "a reflection axis", &angles->rules.mirror_axis, error));
  for (size_t i = 1; i < json_array_size(axes); i++) {
    double axis;
    TRY(value_number(json_array_get(axes, i), "a reflection axis", &axis, error));
    if (i >= MOST_COMPARED || !angles_match(angles, angles, 2 * (axis - angles->rules.mirror_axis)))
      value_unapplied(parts, "reflection_axes, after the first");
  }
  return HP_OK;
}

/* ---- Shapes ---- */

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

/* A shape is one polygon, unless it is a multi_polygon. */
static hp_status count_polygons(json_t *shape, size_t *count, hp_error *error) {
  bool several = value_name_is(json_string_value(value_member(shape, "type")), "multi_polygon");
  *count = several ? json_array_size(value_member(shape, "data")) : 1;
  if (*count == 0)
    return FAIL(error, HP_ERROR_INPUT, "its multi_polygon is empty; give a list of polygons");
  return HP_OK;
}

/* Puts one of a shape's polygons in parts->polygon. */
static hp_status read_shape(JsonParts *parts, json_t *shape, size_t index, hp_error *error) {
  const char *type = json_string_value(value_member(shape, "type"));
  json_t *data = value_member(shape, "data");
  if (json_is_array(shape))
    return value_ring(parts, shape, error);
  if (value_name_is(type, "simple_polygon"))
    return value_ring(parts, data, error);
  if (value_name_is(type, "polygon"))
    return read_polygon(parts, data, error);
  if (value_name_is(type, "multi_polygon"))
    return read_polygon(parts, json_array_get(data, index), error);
  if (value_name_is(type, "rectangle"))
    return read_rectangle(parts, data, error);
  return FAIL(error, HP_ERROR_INPUT,
              "its shape's type is '%.60s'; use rectangle, simple_polygon, polygon or "
              "multi_polygon",
              type ? type : "");
}

/* ---- Items ---- */

static hp_status read_item(JsonParts *parts, json_t *item, hp_error *error) {
  Draft draft = {0};
  const json_t *demand = value_member(item, "demand");
  TRY(value_quantity(demand ? demand : value_member(item, "quantity"), &draft.quantity, error));
  if (draft.quantity == 0) {
    document_note_once(parts->document, "skipped item %s, whose demand is 0", parts->id);
    return HP_OK;
  }
  value_unapplied_others(parts, item, ITEM_FIELDS);
  RulesBuilder angles = {0};
  TRY(read_angles(item, &angles, error));
  TRY(read_reflections(parts, item, &angles, error));
  draft.rules = angles_rules(&angles);
  json_t *shape = value_member(item, "shape");
  size_t count;
  TRY(count_polygons(shape, &count, error));
  value_note_pieces(parts, count);
  for (size_t i = 0; i < count; i++) {
    TRY(read_shape(parts, shape, i, error));
    TRY(value_deliver(parts, draft, i, count, error));
  }
  return HP_OK;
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

/* ---- Stock ---- */

static hp_status push_shape(JsonParts *parts, json_t *shape, PolygonList *list, hp_error *error) {
  size_t count;
  TRY(count_polygons(shape, &count, error));
  for (size_t i = 0; i < count; i++) {
    TRY(read_shape(parts, shape, i, error));
    TRY(value_push_polygon(parts, list, error));
  }
  return HP_OK;
}

/* A zone of lower quality is a flaw to every part, also to those that might lie on it. */
static hp_status read_bin(JsonParts *parts, json_t *bin, SheetDraft *sheet, hp_error *error) {
  value_unapplied_others(parts, bin, BIN_FIELDS);
  const json_t *stock = value_member(bin, "stock");
  if (stock && json_number_value(stock) <= LIMIT_QUANTITY) {
    TRY(value_quantity(stock, &sheet->count, error));
    if (sheet->count == 0)
      return HP_OK;
  }
  TRY(push_shape(parts, value_member(bin, "shape"), &sheet->outlines, error));
  const json_t *zones = value_member(bin, "zones");
  for (size_t i = 0; i < json_array_size(zones); i++)
    TRY(push_shape(parts, value_member(json_array_get(zones, i), "shape"), &sheet->flaws, error));
  return stock_add_sheet(parts->document, sheet, error);
}

static bool any_has(const json_t *list, const char *word) {
  for (size_t i = 0; i < json_array_size(list); i++) {
    const json_t *value = value_member(json_array_get(list, i), word);
    if (value && (!json_is_array(value) || json_array_size(value) > 0))
      return true;
  }
  return false;
}

static hp_status read_stock(JsonParts *parts, json_t *instance, hp_error *error) {
  const json_t *height = value_member(instance, "strip_height");
  height = height ? height : value_member(value_member(instance, "strip"), "height");
  if (height) {
    double width;
    TRY(value_number(height, "the strip's height", &width, error));
    return stock_add_roll(parts->document, width, error);
  }
  const json_t *bins = value_member(instance, "bins");
  bins = bins ? bins : value_member(instance, "objects");
  if (json_array_size(bins) > 1 && any_has(bins, "cost"))
    value_unapplied(parts, "cost");
  const json_t *items = value_member(instance, "items");
  if (any_has(bins, "zones") && (any_has(items, "min_quality") || any_has(items, "base_quality")))
    value_unapplied(parts, "min_quality");
  for (size_t i = 0; i < json_array_size(bins); i++) {
    SheetDraft sheet = {0};
    hp_status status = read_bin(parts, json_array_get(bins, i), &sheet, error);
    sheet_draft_free(&sheet);
    if (status != HP_OK) {
      error_locate(error, "bins[%zu]", i);
      return status;
    }
  }
  return HP_OK;
}

hp_status jagua_read_instance(JsonParts *parts, json_t *instance, hp_error *error) {
  TRY(jagua_read_items(parts, value_member(instance, "items"), error));
  value_unapplied_others(parts, instance, INSTANCE_FIELDS);
  /* jagua-rs keeps its items this far from the stock's edge too. */
  const char *word = value_member(instance, "min_items_separation") ? "min_items_separation"
                                                                    : "min_item_separation";
  double separation;
  TRY(value_distance(instance, word, &separation, error));
  document_require_spacing(parts->document, separation, separation);
  return value_read_stock(parts, instance, read_stock, error);
}
