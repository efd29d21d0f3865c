#include "formats/dxf/survey.h"

#include "formats/dxf/garment.h"
#include "formats/limits.h"
#include "formats/units.h"
#include "text/ascii.h"
#include "text/number.h"

enum { LAYER_FROZEN = 1, BLOCK_EXTERNAL = 4 };

void survey_free(Survey *survey) {
  names_free(&survey->layer_names);
  names_free(&survey->linetype_names);
  names_free(&survey->block_names);
  free(survey->layers.items);
  free(survey->dashed.items);
  free(survey->blocks.items);
  free(survey->sections.items);
}

Colour record_colour(Record *record, int index) {
  int rgb = field_integer(record, 420, -1);
  Colour colour = colour_of_index(index);
  colour.rgb = rgb >= 0 ? (uint32_t)rgb & 0xFFFFFF : colour.rgb;
  return colour;
}

/* Of two definitions with one name, the first stands. */
static hp_status add_name(Names *names, const char *name, bool *is_new, hp_error *error) {
  size_t count = names->texts.count;
  if (count == LIMIT_DXF_NAMES)
    return FAIL(error, HP_ERROR_LIMIT,
                "more than the limit of %d blocks, layers or line types; purge the drawing",
                LIMIT_DXF_NAMES);
  size_t number = names_add(names, name);
  *is_new = number == count;
  return number == NO_NAME ? FAIL_MEMORY(error) : HP_OK;
}

static Layer plain_layer(const char *name) {
  return (Layer){name, "", colour_of_index(INDEX_INK), false, ascii_equal(name, "Defpoints")};
}

static hp_status add_layer(Survey *survey, Record *record, hp_error *error) {
  Layer layer = plain_layer(field_text(record, 2, "0"));
  int index = field_integer(record, 62, INDEX_INK);
  layer.linetype = field_text(record, 6, "");
  layer.colour = record_colour(record, abs(index));
  layer.frozen = field_integer(record, 70, 0) & LAYER_FROZEN;
  layer.hidden = layer.hidden || layer.frozen || index < 0;
  bool is_new;
  TRY(add_name(&survey->layer_names, layer.name, &is_new, error));
  return !is_new || LIST_PUSH(&survey->layers, layer) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_linetype(Survey *survey, Record *record, hp_error *error) {
  bool dashed = field_integer(record, 73, 0) > 1;
  bool is_new;
  TRY(add_name(&survey->linetype_names, field_text(record, 2, ""), &is_new, error));
  return !is_new || LIST_PUSH(&survey->dashed, dashed) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_block(Survey *survey, Record *record, Cursor after, Block **block,
                           hp_error *error) {
  Block entry = {.name = field_text(record, 2, ""),
                 .start = after,
                 .base = field_point(record, 10),
                 .external = field_integer(record, 70, 0) & BLOCK_EXTERNAL};
  bool is_new;
  TRY(add_name(&survey->block_names, entry.name, &is_new, error));
  if (is_new && !LIST_PUSH(&survey->blocks, entry))
    return FAIL_MEMORY(error);
  *block = is_new ? &survey->blocks.items[survey->blocks.count - 1] : NULL;
  return record_check(record, error);
}

static void read_header(Survey *survey, Record *record) {
  for (size_t i = 0; i + 1 < record->tags.count; i++)
    if (ascii_equal(record->tags.items[i].value, "$INSUNITS"))
      survey->unit_code = (int)clamp(tag_number(record, &record->tags.items[i + 1]), 0, INT16_MAX);
}

/* "2", or "1,1" for a right and a left. */
static uint64_t quantity_of(const char *text) {
  double sum = 0;
  for (double number = 0; (text = number_scan(skip_spaces(text), &number)); text += *text == ',')
    sum += number;
  return (uint64_t)clamp(sum, 0, LIMIT_QUANTITY);
}

static void read_garment_data(Survey *survey, const Record *record, Block *block) {
  const char *layer = field_text(record, 8, "0");
  const char *text = record_is(record, "TEXT") ? field_text(record, 1, "") : "";
  const char *units = ascii_after(text, "Units:");
  const char *quantity = ascii_after(text, "Quantity:");
  if (units && ascii_among(skip_spaces(units), "metric english"))
    survey->garment_units = units_named(ascii_equal(skip_spaces(units), "metric") ? "mm" : "in");
  survey->has_style_name |= ascii_after(text, "Style Name:") != NULL;
  if (!block)
    return;
  block->has_piece_name |= ascii_after(text, "Piece Name:") != NULL;
  block->has_boundary |=
      ascii_equal(layer, GARMENT_BOUNDARY) && ascii_among(record->type, "POLYLINE LWPOLYLINE");
  block->has_mirror_line |= ascii_equal(layer, GARMENT_MIRROR) && record_is(record, "LINE");
  block->quantity = quantity ? quantity_of(quantity) : block->quantity;
}

typedef struct Progress {
  const char *section; /* NULL between them */
  Block *block;
} Progress;

static hp_status survey_record(Survey *survey, Record *record, Cursor after, Progress *progress,
                               hp_error *error) {
  if (record_is(record, "SECTION")) {
    progress->section = field_text(record, 2, "");
    read_header(survey, record);
    if (ascii_equal(progress->section, "ENTITIES") && !LIST_PUSH(&survey->sections, after))
      return FAIL_MEMORY(error);
    return record_check(record, error);
  }
  if (record_is(record, "ENDSEC"))
    *progress = (Progress){0};
  if (record_is(record, "ENDBLK"))
    progress->block = NULL;
  if (record_is(record, "LAYER"))
    return add_layer(survey, record, error);
  if (record_is(record, "LTYPE"))
    return add_linetype(survey, record, error);
  if (record_is(record, "BLOCK"))
    return add_block(survey, record, after, &progress->block, error);
  survey->has_insert |= record_is(record, "INSERT") && !progress->block;
  read_garment_data(survey, record, progress->block);
  return HP_OK;
}

hp_status survey_take(Survey *survey, Cursor cursor, Record *record, hp_error *error) {
  survey->layer_names.any_case = survey->linetype_names.any_case = true;
  survey->block_names.any_case = true;
  Progress progress = {0};
  do {
    TRY(record_read(&cursor, record, error));
    hp_status status = survey_record(survey, record, cursor, &progress, error);
    if (status != HP_OK) {
      error_locate(error, "line %zu, %.32s", record->line, record->type);
      return status;
    }
  } while (*record->type && !record_is(record, "EOF"));
  if (!*record->type && (progress.section || !survey->sections.count))
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: the file is cut short, or is no DXF; export or copy it again",
                cursor.line - 1);
  return HP_OK;
}

Layer survey_layer(const Survey *survey, const char *name) {
  size_t number = names_find(&survey->layer_names, name);
  return number == NO_NAME ? plain_layer(name) : survey->layers.items[number];
}

const Block *survey_block(const Survey *survey, const char *name) {
  size_t number = names_find(&survey->block_names, name);
  return number == NO_NAME ? NULL : &survey->blocks.items[number];
}

bool survey_is_dashed(const Survey *survey, const char *linetype) {
  static const char *const standard[] = {"DASH", "DOT", "CENTER", "HIDDEN", "PHANTOM", "DIVIDE"};
  size_t number = names_find(&survey->linetype_names, linetype);
  if (number != NO_NAME && survey->dashed.items[number])
    return true;
  for (size_t i = 0; i < COUNT_OF(standard); i++)
    if (ascii_after(linetype, standard[i]))
      return true;
  return false;
}

bool survey_is_piece(const Survey *survey, const Block *block) {
  return block->has_boundary && (block->has_piece_name || survey->has_style_name);
}
