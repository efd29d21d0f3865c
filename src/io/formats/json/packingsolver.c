#include "formats/json/packingsolver.h"

#include "formats/json/curved_shape.h"
#include "formats/stock.h"
#include "geometry/vec.h"
#include "text/ascii.h"

#include <stdio.h>

enum { UNLIMITED = -1 }; /* copies */

/* With what only describes, and so cannot change an answer. */
static const char *const INSTANCE_FIELDS[] = {"objective",  "parameters", "bin_types",
                                              "item_types", "name",       NULL};
static const char *const PARAMETER_FIELDS[] = {"item_item_minimum_spacing",
                                               "item_bin_minimum_spacing", NULL};
static const char *const ITEM_FIELDS[] = {
    CURVED_SHAPE_FIELDS, "shapes", "copies", "allowed_rotations",
    "allow_mirroring",   "id",     "name",   NULL};
static const char *const BIN_FIELDS[] = {CURVED_SHAPE_FIELDS,        "copies", "cost", "defects",
                                         "item_bin_minimum_spacing", "id",     "name", NULL};

/* ---- Rules ---- */

/* Lists the turns of the part as it is drawn in ranges[0], and of its mirror image in ranges[1]. */
static hp_status read_rotations(json_t *item, RulesBuilder ranges[2], hp_error *error) {
  const json_t *list = value_member(item, "allowed_rotations");
  if (list && !json_is_array(list))
    return FAIL(error, HP_ERROR_INPUT,
                "its allowed_rotations are not a list; write them as [{\"start\": 0, \"end\": 0}]");
  for (size_t i = 0; i < json_array_size(list); i++) {
    json_t *rotation = json_array_get(list, i);
    hp_angle_range range;
    TRY(value_number(value_member(rotation, "start"), "a rotation's start", &range.from, error));
    TRY(value_number(value_member(rotation, "end"), "a rotation's end", &range.to, error));
    TRY(angles_allow_range(&ranges[json_is_true(value_member(rotation, "mirror"))], range, error));
  }
  if (json_array_size(list) == 0)
    TRY(angles_allow(&ranges[0], 0, error));
  if (json_is_true(value_member(item, "allow_mirroring")) && ranges[0].rules.angle_count > 0)
    ranges[1] = ranges[0];
  return HP_OK;
}

/* packingsolver's mirror is the y axis. Turns that are all `offset` further on for the mirror image
 * are the same turns with the mirror half as far on. */
static void allow_mirror(JsonParts *parts, RulesBuilder ranges[2]) {
  double offsets[] = {0, ranges[1].ranges[0].from - ranges[0].ranges[0].from};
  for (size_t i = 0; i < COUNT_OF(offsets); i++)
    if (angles_match(&ranges[0], &ranges[1], offsets[i])) {
      ranges[0].rules.mirror = true;
      ranges[0].rules.mirror_axis = 90 + offsets[i] / 2;
      return;
    }
  value_unapplied(parts, "mirror, with other rotations");
}

/* ---- Items ---- */

/* Shapes that touch or overlap are one part. */
static hp_status deliver_shapes(JsonParts *parts, const json_t *shapes, ShapeUse use, Draft draft,
                                PolygonList *polygons, hp_error *error) {
  if (json_array_size(shapes) == 0)
    return FAIL(error, HP_ERROR_INPUT, "its \"shapes\" are not a list of shapes");
  for (size_t i = 0; i < json_array_size(shapes); i++) {
    TRY(curved_shape_read(parts, json_array_get(shapes, i), use, &draft, error));
    TRY(value_push_polygon(parts, polygons, error));
  }
  if (polygons->count > 1)
    draft.artwork = NULL;
  TRY(polygons_overlay(polygons, &(PolygonList){0}, error));
  return value_deliver_all(parts, draft, polygons, error);
}

static hp_status read_item(JsonParts *parts, json_t *item, hp_error *error) {
  const json_t *copies = value_member(item, "copies");
  Draft draft = {.quantity = 1};
  if (json_number_value(copies) == UNLIMITED)
    value_unapplied(parts, "copies, without limit");
  else
    TRY(value_quantity(copies, &draft.quantity, error));
  if (draft.quantity == 0) {
    document_note_once(parts->document, "skipped item %s, which has 0 copies", parts->id);
    return HP_OK;
  }
  value_unapplied_others(parts, item, ITEM_FIELDS);

  RulesBuilder ranges[2] = {0};
  TRY(read_rotations(item, ranges, error));
  bool only_mirrored = ranges[0].rules.angle_count == 0;
  if (only_mirrored)
    document_note_once(parts->document, "item %s may only be mirrored, and is read so", parts->id);
  else if (ranges[1].rules.angle_count > 0)
    allow_mirror(parts, ranges);
  draft.rules = angles_rules(&ranges[only_mirrored]);

  ShapeUse use = only_mirrored ? SHAPE_MIRRORED : SHAPE_COVERED;
  const json_t *shapes = value_member(item, "shapes");
  if (!shapes) {
    TRY(curved_shape_read(parts, item, use, &draft, error));
    return value_deliver(parts, draft, 0, 1, error);
  }
  PolygonList polygons = {0};
  hp_status status = deliver_shapes(parts, shapes, use, draft, &polygons, error);
  polygons_free(&polygons);
  return status;
}

/* ---- Stock ---- */

/* A job has one margin, so the widest that any bin or defect asks for holds for all. */
static hp_status require_margin(JsonParts *parts, json_t *object, const char *word,
                                hp_error *error) {
  double margin;
  TRY(value_distance(object, word, &margin, error));
  double before = hp_document_terms(parts->document)->margin;
  if (before > 0 && margin > 0 && margin != before)
    value_unapplied(parts, "spacings that differ, of which the widest holds");
  document_require_spacing(parts->document, 0, margin);
  return HP_OK;
}

static hp_status read_bin(JsonParts *parts, json_t *bin, bool is_strip, SheetDraft *sheet,
                          hp_error *error) {
  const json_t *copies = value_member(bin, "copies");
  if (json_number_value(copies) != UNLIMITED) {
    TRY(value_quantity(copies, &sheet->count, error));
    if (sheet->count == 0)
      return HP_OK;
  }
  value_unapplied_others(parts, bin, BIN_FIELDS);
  TRY(require_margin(parts, bin, "item_bin_minimum_spacing", error));
  TRY(curved_shape_read(parts, bin, SHAPE_FILLED, &(Draft){0}, error));
  TRY(value_push_polygon(parts, &sheet->outlines, error));
  const json_t *defects = value_member(bin, "defects");
  for (size_t i = 0; i < json_array_size(defects); i++) {
    json_t *defect = json_array_get(defects, i);
    TRY(require_margin(parts, defect, "item_defect_minimum_spacing", error));
    TRY(curved_shape_read(parts, defect, SHAPE_COVERED, &(Draft){0}, error));
    TRY(value_push_polygon(parts, &sheet->flaws, error));
  }
  double width;
  if (is_strip && sheet_draft_is_strip(sheet, &width))
    return stock_add_roll(parts->document, width, error);
  return stock_add_sheet(parts->document, sheet, error);
}

static hp_status read_stock(JsonParts *parts, json_t *instance, hp_error *error) {
  const char *objective = json_string_value(value_member(instance, "objective"));
  objective = objective ? objective : "bin-packing";
  if (ascii_among(objective, "open-dimension-y OpenDimensionY ODY"))
    return FAIL(error, HP_ERROR_INPUT, "its strip runs along y, and a roll runs along x");
  if (ascii_among(objective, "open-dimension-xy OpenDimensionXY ODXY"))
    return FAIL(error, HP_ERROR_INPUT, "it asks for the least box, as hullpack pack does");
  const json_t *bins = value_member(instance, "bin_types");
  bool is_strip =
      ascii_among(objective, "open-dimension-x OpenDimensionX ODX") && json_array_size(bins) == 1;
  if (ascii_among(objective, "knapsack KP"))
    value_unapplied(parts, "objective: knapsack");
  for (size_t i = 0; i < json_array_size(bins); i++) {
    json_t *bin = json_array_get(bins, i);
    if (json_array_size(bins) > 1 && json_number_value(value_member(bin, "cost")) > 0)
      value_unapplied(parts, "cost");
    SheetDraft sheet = {0};
    hp_status status = read_bin(parts, bin, is_strip, &sheet, error);
    sheet_draft_free(&sheet);
    if (status != HP_OK) {
      error_locate(error, "bin_types[%zu]", i);
      return status;
    }
  }
  return HP_OK;
}

hp_status packingsolver_read(JsonParts *parts, json_t *instance, hp_error *error) {
  const json_t *items = value_member(instance, "item_types");
  for (size_t i = 0; i < json_array_size(items); i++) {
    snprintf(parts->id, sizeof parts->id, "%zu", i);
    hp_status status = read_item(parts, json_array_get(items, i), error);
    if (status != HP_OK) {
      error_locate(error, "item_types[%zu]", i);
      return status;
    }
  }
  json_t *parameters = value_member(instance, "parameters");
  value_unapplied_others(parts, instance, INSTANCE_FIELDS);
  value_unapplied_others(parts, parameters, PARAMETER_FIELDS);
  double gap;
  TRY(value_distance(parameters, "item_item_minimum_spacing", &gap, error));
  document_require_spacing(parts->document, gap, 0);
  TRY(require_margin(parts, parameters, "item_bin_minimum_spacing", error));
  return value_read_stock(parts, instance, read_stock, error);
}
