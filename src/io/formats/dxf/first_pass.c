#include "formats/dxf/first_pass.h"

#include "formats/garment/layers.h"
#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

enum { LAYER_FROZEN = 1, BLOCK_EXTERNAL = 4 };

void first_pass_free(FirstPass *pass) {
  names_free(&pass->layer_names);
  names_free(&pass->linetype_names);
  names_free(&pass->block_names);
  free(pass->layers.items);
  free(pass->linetypes.items);
  free(pass->blocks.items);
  free(pass->sections.items);
}

Colour record_colour(DxfRecord *record, int index) {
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

static DxfLayer plain_layer(const char *name) {
  return (DxfLayer){name, "", colour_of_index(INDEX_INK), false, ascii_equal(name, "Defpoints")};
}

static hp_status add_layer(FirstPass *pass, DxfRecord *record, hp_error *error) {
  DxfLayer layer = plain_layer(field_text(record, 2, "0"));
  int index = field_integer(record, 62, INDEX_INK);
  layer.linetype = field_text(record, 6, "");
  layer.colour = record_colour(record, abs(index));
  layer.frozen = field_integer(record, 70, 0) & LAYER_FROZEN;
  layer.hidden = layer.hidden || layer.frozen || index < 0;
  bool is_new;
  TRY(add_name(&pass->layer_names, layer.name, &is_new, error));
  return !is_new || LIST_PUSH(&pass->layers, layer) ? HP_OK : FAIL_MEMORY(error);
}

/* DXF has a length for each dash, a negative one for each gap, and 0 for a dot, in any order. */
static Dashes read_dashes(DxfRecord *record) {
  Dashes dashes = {0};
  double first_gap = 0;
  for (size_t i = 0; i < record->tags.count; i++) {
    if (record->tags.items[i].code != 49)
      continue;
    double length = tag_number(record, &record->tags.items[i]);
    bool gap = length < 0;
    if (gap && !dashes.count)
      first_gap -= length;
    else if (dashes.count && gap == (dashes.count % 2 == 0))
      dashes.lengths[dashes.count - 1] += fabs(length);
    else if (dashes.count < MOST_DASH_LENGTHS)
      dashes.lengths[dashes.count++] = fabs(length);
  }
  if (dashes.count % 2 && first_gap == 0) /* the last dash runs on into the first */
    dashes.lengths[0] += dashes.lengths[--dashes.count];
  dashes.count += dashes.count % 2;
  if (dashes.count)
    dashes.lengths[dashes.count - 1] += first_gap;
  return dashes;
}

static hp_status add_linetype(FirstPass *pass, DxfRecord *record, hp_error *error) {
  Dashes dashes = read_dashes(record);
  bool is_new;
  TRY(add_name(&pass->linetype_names, field_text(record, 2, ""), &is_new, error));
  return !is_new || LIST_PUSH(&pass->linetypes, dashes) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_block(FirstPass *pass, DxfRecord *record, Cursor after, DxfBlock **block,
                           hp_error *error) {
  DxfBlock entry = {.name = field_text(record, 2, ""),
                    .start = after,
                    .base = field_point3(record, 10),
                    .external = field_integer(record, 70, 0) & BLOCK_EXTERNAL};
  bool is_new;
  TRY(add_name(&pass->block_names, entry.name, &is_new, error));
  if (is_new && !LIST_PUSH(&pass->blocks, entry))
    return FAIL_MEMORY(error);
  *block = is_new ? &pass->blocks.items[pass->blocks.count - 1] : NULL;
  return record_check(record, error);
}

static void read_header(FirstPass *pass, DxfRecord *record) {
  for (size_t i = 0; i + 1 < record->tags.count; i++) {
    const Tag *tag = &record->tags.items[i];
    if (ascii_equal(tag->value, "$INSUNITS"))
      pass->unit_code = (int)clamp(tag_number(record, tag + 1), 0, INT16_MAX);
    if (ascii_equal(tag->value, "$LTSCALE")) /* no reason to refuse a file, if it is no number */
      number_parse(tag[1].value, &pass->linetype_scale);
  }
}

static void read_garment_data(FirstPass *pass, const DxfRecord *record, DxfBlock *block) {
  if (ascii_among(record->type, "TEXT MTEXT"))
    style_read_text(&pass->style, block ? &block->piece : NULL, field_text(record, 1, ""));
  if (block && ascii_equal(field_text(record, 8, "0"), GARMENT_BOUNDARY))
    block->has_boundary |= ascii_among(record->type, "POLYLINE LWPOLYLINE LINE ARC CIRCLE SPLINE");
}

typedef struct FilePosition {
  const char *section; /* NULL between them */
  DxfBlock *block;
} FilePosition;

static hp_status take_record(FirstPass *pass, DxfRecord *record, Cursor after,
                             FilePosition *position, hp_error *error) {
  if (record_is(record, "SECTION")) {
    position->section = field_text(record, 2, "");
    read_header(pass, record);
    if (ascii_equal(position->section, "ENTITIES") && !LIST_PUSH(&pass->sections, after))
      return FAIL_MEMORY(error);
    return record_check(record, error);
  }
  if (record_is(record, "ENDSEC"))
    *position = (FilePosition){0};
  if (record_is(record, "ENDBLK"))
    position->block = NULL;
  if (record_is(record, "LAYER"))
    return add_layer(pass, record, error);
  if (record_is(record, "LTYPE"))
    return add_linetype(pass, record, error);
  if (record_is(record, "BLOCK"))
    return add_block(pass, record, after, &position->block, error);
  pass->has_insert |= record_is(record, "INSERT") && !position->block;
  read_garment_data(pass, record, position->block);
  return HP_OK;
}

hp_status first_pass_run(FirstPass *pass, Cursor cursor, DxfRecord *record, hp_error *error) {
  pass->layer_names.any_case = pass->linetype_names.any_case = true;
  pass->block_names.any_case = true;
  pass->linetype_scale = 1;
  FilePosition position = {0};
  do {
    TRY(record_read(&cursor, record, error));
    hp_status status = take_record(pass, record, cursor, &position, error);
    if (status != HP_OK) {
      error_locate(error, "line %zu, %.32s", record->line, record->type);
      return status;
    }
  } while (*record->type && !record_is(record, "EOF"));
  if (!*record->type && (position.section || !pass->sections.count))
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: the file is cut short, or is no DXF; export or copy it again",
                cursor.line - 1);
  return HP_OK;
}

DxfLayer first_pass_layer(const FirstPass *pass, const char *name) {
  size_t number = names_find(&pass->layer_names, name);
  return number == NO_NAME ? plain_layer(name) : pass->layers.items[number];
}

const DxfBlock *first_pass_block(const FirstPass *pass, const char *name) {
  size_t number = names_find(&pass->block_names, name);
  return number == NO_NAME ? NULL : &pass->blocks.items[number];
}

void first_pass_set_linetype(const FirstPass *pass, const char *linetype, Pen *pen) {
  static const char *const standard[] = {"DASH", "DOT", "CENTER", "HIDDEN", "PHANTOM", "DIVIDE"};
  size_t number = names_find(&pass->linetype_names, linetype);
  bool patterned = number != NO_NAME && pass->linetypes.items[number].count;
  bool dashed = patterned;
  for (size_t i = 0; i < COUNT_OF(standard); i++)
    dashed = dashed || ascii_after(linetype, standard[i]);
  pen->linetype = dashed ? linetype : NULL;
  pen->dashes = patterned ? &pass->linetypes.items[number] : NULL;
}

bool first_pass_is_piece(const FirstPass *pass, const DxfBlock *block) {
  return block->has_boundary && (block->piece.name || pass->style.has_name);
}

hp_status first_pass_grade(FirstPass *pass, hp_document *document, hp_error *error) {
  PieceData **pieces = (PieceData **)array_new(pass->blocks.count, sizeof(PieceData *));
  if (!pieces)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < pass->blocks.count; i++)
    if (first_pass_is_piece(pass, &pass->blocks.items[i]))
      pieces[pass->piece_count++] = &pass->blocks.items[i].piece;
  style_grade(&pass->style, pieces, pass->piece_count, document);
  free((void *)pieces);
  return HP_OK;
}
