/* The second pass over a DXF: draws the model's entities, and a block's each time it is inserted.
 */
#include "formats/dxf/dxf.h"

#include "formats/drawing/assemble.h"
#include "formats/drawing/roles.h"
#include "formats/dxf/conventions.h"
#include "formats/dxf/first_pass.h"
#include "formats/dxf/garment.h"
#include "formats/limits.h"
#include "formats/role_tags.h"
#include "text/ascii.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

enum { BY_BLOCK = 0, BY_LAYER = 256, MAX_SKIPS = 24 };

/* A block that is being drawn, or the model itself. */
typedef struct BlockFrame {
  const DxfBlock *block; /* NULL for the model */
  Cursor cursor;
  Pen pen;          /* of the INSERT, for what its entities take from it */
  Affine transform; /* of this copy */
  Affine first;     /* of the first copy of an array */
  Vec column_step, row_step;
  uint64_t columns, copy, copies;
} BlockFrame;

/* Entities that were skipped for one reason. */
typedef struct SkipCount {
  const char *what;
  size_t count;
} SkipCount;

typedef struct Dxf {
  const hp_read_options *options;
  hp_document *document;
  bool has_lines;    /* a binary file has none to name */
  double millimetre; /* in the file's units; 0 if it has none */
  FirstPass first_pass;
  DxfRecord record;
  Drawing drawing;
  BlockFrame frames[LIMIT_DEPTH + 1];
  size_t depth;
  uint64_t drawn, copied_bytes;
  uint32_t pieces;
  SkipCount skips[MAX_SKIPS];
  size_t sloping;
} Dxf;

static hp_status skip(Dxf *dxf, const char *what) {
  SkipCount *entry = dxf->skips;
  while (entry < dxf->skips + MAX_SKIPS - 1 && entry->what && strcmp(entry->what, what) != 0)
    entry++;
  *entry = (SkipCount){entry == dxf->skips + MAX_SKIPS - 1 ? "others" : what, entry->count + 1};
  return HP_OK;
}

static void tell_skips(Dxf *dxf) {
  if (dxf->sloping)
    document_note(dxf->document, "entities that are not level, read as seen from above: %zu",
                  dxf->sloping);
  char list[MAX_SKIPS * 72] = "";
  for (size_t i = 0, used = 0; i < MAX_SKIPS && dxf->skips[i].what; i++)
    used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu %.48s", i ? ", " : "",
                             dxf->skips[i].count, dxf->skips[i].what);
  if (*list)
    document_note(dxf->document, "skipped: %s", list);
}

/* ---- What an entity is drawn with ---- */

static PathRole role_of(const DxfRecord *record, const Pen *pen) {
  if (pen->piece)
    return ascii_among(pen->layer, GARMENT_CUT) ? ROLE_CUT : ROLE_MARKING;
  if (!ascii_equal(field_text(record, 1001, ""), DXF_APPLICATION))
    return ROLE_UNKNOWN;
  return role_of_tag(field_text(record, 1000, NULL));
}

/* In a block, layer 0 and BYBLOCK stand for those of the INSERT. */
static Pen pen_of(Dxf *dxf, const BlockFrame *frame, DxfLayer *layer) {
  DxfRecord *record = &dxf->record;
  Pen pen = frame->pen;
  const char *name = field_text(record, 8, "0");
  *layer = first_pass_layer(&dxf->first_pass, strcmp(name, "0") == 0 ? pen.layer : name);
  pen.layer = layer->name;
  int index = field_integer(record, 62, BY_LAYER);
  if (field_text(record, 420, NULL) || (index != BY_LAYER && index != BY_BLOCK))
    pen.colour = record_colour(record, abs(index));
  else if (index == BY_LAYER)
    pen.colour = layer->colour;
  const char *linetype = field_text(record, 6, "BYLAYER");
  linetype = ascii_equal(linetype, "BYLAYER") ? layer->linetype : linetype;
  if (!ascii_equal(linetype, "BYBLOCK"))
    pen.linetype = first_pass_is_dashed(&dxf->first_pass, linetype) ? linetype : NULL;
  pen.role = role_of(record, &pen);
  pen.entity = record->type;
  pen.line = dxf->has_lines ? record->line : 0;
  return pen;
}

/* Why the entity is not seen, or NULL. A layer that the user asks for is seen. */
static const char *hidden_as(Dxf *dxf, const BlockFrame *frame, const DxfLayer *layer) {
  DxfRecord *record = &dxf->record;
  if (!frame->block && field_integer(record, 67, 0))
    return "in paper space";
  if (field_integer(record, 60, 0))
    return "invisible";
  if (layer_is_listed(layer->name, dxf->options->layers))
    return NULL;
  if (frame->pen.piece && ascii_among(layer->name, GARMENT_VALIDATION))
    return "validation curves";
  return (record_is(record, "INSERT") ? layer->frozen : layer->hidden) ? "on hidden layers" : NULL;
}

/* ---- Blocks ---- */

static hp_status count_drawn(Dxf *dxf, uint64_t count, hp_error *error) {
  dxf->drawn += count;
  if (dxf->drawn <= LIMIT_EXPANSION && dxf->copied_bytes / MEGABYTE < LIMIT_DXF_COPIED_MEGABYTES)
    return HP_OK;
  return FAIL(error, HP_ERROR_LIMIT,
              "more than the limit of %d entities or %d MB, counting each copy of a block; split "
              "the file",
              LIMIT_EXPANSION, LIMIT_DXF_COPIED_MEGABYTES);
}

/* Goes to the start of the frame's current copy. */
static void rewind_frame(Dxf *dxf, BlockFrame *frame) {
  uint64_t row = frame->copy / frame->columns;
  Vec offset = vec_add(vec_scale(frame->column_step, (double)(frame->copy % frame->columns)),
                       vec_scale(frame->row_step, (double)row));
  frame->transform = affine_compose(affine_shift(offset), frame->first);
  frame->cursor = frame->block->start;
  if (first_pass_is_piece(&dxf->first_pass, frame->block))
    frame->pen.piece = ++dxf->pieces;
}

static hp_status enter(Dxf *dxf, BlockFrame frame, hp_error *error) {
  const DxfBlock *block = frame.block;
  for (size_t i = 0; i < dxf->depth; i++)
    if (dxf->frames[i].block == block)
      return FAIL(error, HP_ERROR_INPUT, "block '%.60s' contains itself; remove that INSERT",
                  block->name);
  if (dxf->depth > LIMIT_DEPTH)
    return FAIL(error, HP_ERROR_LIMIT, "blocks are " TOO_DEEP, LIMIT_DEPTH);
  TRY(count_drawn(dxf, frame.copies - 1, error));
  if (*block->name != '*' && !ascii_after(block->name, "A$C")) /* not one of AutoCAD's making */
    frame.pen.name = block->name;
  if (first_pass_is_piece(&dxf->first_pass, block)) {
    frame.pen.quantity = block->quantity;
    if (block->has_mirror_line)
      document_note(dxf->document,
                    "piece '%.60s' has a mirror line, and is read as drawn, not unfolded",
                    block->name);
  }
  rewind_frame(dxf, &frame);
  dxf->frames[dxf->depth++] = frame;
  return HP_OK;
}

/* An array's rows and columns turn with the block, but are not scaled with it. */
static hp_status insert(Dxf *dxf, const Pen *pen, Affine transform, hp_error *error) {
  DxfRecord *record = &dxf->record;
  const DxfBlock *block = first_pass_block(&dxf->first_pass, field_text(record, 2, ""));
  if (!block || block->external)
    return skip(dxf, block ? "references to other files" : "INSERT of a missing block");
  Affine turned = affine_compose(affine_compose(transform, affine_shift(field_point(record, 10))),
                                 affine_turn(field_number(record, 50, 0)));
  Affine scaled = affine_scale(field_number(record, 41, 1), field_number(record, 42, 1));
  Vec spacing = {field_number(record, 44, 0), field_number(record, 45, 0)};
  uint64_t columns = spacing.x == 0 ? 1 : (uint64_t)greater(field_integer(record, 70, 1), 1);
  uint64_t rows = spacing.y == 0 ? 1 : (uint64_t)greater(field_integer(record, 71, 1), 1);
  BlockFrame frame = {
      .block = block,
      .pen = *pen,
      .first = affine_compose(affine_compose(turned, scaled), affine_shift(vec_neg(block->base))),
      .column_step = vec_scale(turned.x, spacing.x),
      .row_step = vec_scale(turned.y, spacing.y),
      .columns = columns,
      .copies = columns * rows};
  return enter(dxf, frame, error);
}

/* ---- Entities ---- */

static hp_status draw_entity(Dxf *dxf, BlockFrame *frame, hp_error *error) {
  DxfRecord *record = &dxf->record;
  if (ascii_among(record->type, "VERTEX SEQEND")) /* of what was skipped */
    return HP_OK;
  TRY(count_drawn(dxf, 1, error));
  DxfLayer layer;
  Pen pen = pen_of(dxf, frame, &layer);
  bool planar = record_is(record, "INSERT");
  EntityDrawer *draw = entity_drawer(record, &planar);
  if (pen.piece && !draw)
    draw = garment_drawer(record, pen.layer, dxf->millimetre);
  if (!draw && !record_is(record, "INSERT")) {
    record->bad = NULL;
    return skip(dxf, record->type);
  }
  const char *hidden = hidden_as(dxf, frame, &layer);
  Plane plane = planar ? entity_plane(record) : PLANE_SAME;
  if (hidden || plane == PLANE_TILTED)
    return skip(dxf, hidden ? hidden : "not in the XY plane");
  Affine transform =
      affine_compose(frame->transform, affine_scale(plane == PLANE_FLIPPED ? -1 : 1, 1));
  if (!draw)
    return insert(dxf, &pen, transform, error);
  Entity entity = {record, &frame->cursor, &dxf->drawing, dxf->millimetre, false};
  TRY(drawing_begin(&dxf->drawing, &pen, transform, error));
  size_t before = dxf->drawing.curves.count;
  TRY(draw(&entity, error));
  dxf->sloping += entity.sloping;
  return dxf->drawing.curves.count > before ? HP_OK : skip(dxf, "of no length");
}

static void locate(const Dxf *dxf, const char *type, const char *handle, hp_error *error) {
  const DxfRecord *record = &dxf->record;
  if (dxf->has_lines)
    error_locate(error, "line %zu, %.32s", record->bad ? record->bad->line : record->line, type);
  else
    error_locate(error, "%.32s with handle %.20s", type, handle);
}

/* Takes the next record of the innermost frame. */
static hp_status step(Dxf *dxf, hp_error *error) {
  BlockFrame *frame = &dxf->frames[dxf->depth - 1];
  DxfRecord *record = &dxf->record;
  TRY(record_read(&frame->cursor, record, error));
  if (!*record->type || ascii_among(record->type, "ENDBLK ENDSEC BLOCK SECTION EOF")) {
    dxf->copied_bytes += frame->block ? (uint64_t)(frame->cursor.at - frame->block->start.at) : 0;
    if (frame->block && ++frame->copy < frame->copies)
      rewind_frame(dxf, frame);
    else
      dxf->depth--;
    return count_drawn(dxf, 0, error);
  }
  const char *type = record->type;
  const char *handle = field_text(record, 5, "unknown");
  hp_status status = draw_entity(dxf, frame, error);
  status = record->bad ? record_check(record, error) : status;
  if (status != HP_OK)
    locate(dxf, type, handle, error);
  return status;
}

static hp_status finish_frames(Dxf *dxf, hp_error *error) {
  while (dxf->depth)
    TRY(step(dxf, error));
  return HP_OK;
}

static double set_units(Dxf *dxf) {
  const FirstPass *pass = &dxf->first_pass;
  hp_units units = dxf_units(pass->unit_code);
  if (pass->garment_units.name && (pass->has_style_name || !units.name))
    units = pass->garment_units;
  else if (pass->unit_code && !units.name)
    document_note(dxf->document, "its unit, number %d, is not known and is ignored",
                  pass->unit_code);
  hp_units own = units.name ? units : document_units(dxf->document);
  dxf->millimetre = own.name ? 1 / own.millimetres : 0;
  return document_set_units(dxf->document, units);
}

static hp_status draw_model(Dxf *dxf, hp_error *error) {
  const FirstPass *pass = &dxf->first_pass;
  double scale = set_units(dxf);
  BlockFrame model = {.pen = {.layer = "0", .colour = colour_of_index(INDEX_INK)},
                      .transform = affine_scale(scale, scale),
                      .first = affine_scale(scale, scale),
                      .columns = 1,
                      .copies = 1};
  for (size_t i = 0; i < pass->sections.count; i++) {
    model.cursor = pass->sections.items[i];
    dxf->frames[dxf->depth++] = model;
    TRY(finish_frames(dxf, error));
  }
  /* Some garment systems define their pieces and never insert them. */
  for (size_t i = 0; !pass->has_insert && i < pass->blocks.count; i++) {
    model.block = &pass->blocks.items[i];
    if (first_pass_is_piece(pass, model.block))
      TRY(enter(dxf, model, error));
    TRY(finish_frames(dxf, error));
  }
  tell_skips(dxf);
  return HP_OK;
}

bool dxf_recognise(const char *text) {
  /* Comments may come before the first section. */
  for (const char *after; (after = ascii_after(skip_spaces(text), "999")) && is_space(*after);) {
    const char *comment = strchr(after, '\n');
    text = comment ? strchr(comment + 1, '\n') : NULL;
    if (!text)
      return false;
  }
  text = skip_spaces(text);
  size_t zeros = strspn(text, "0");
  return zeros && is_space(text[zeros]) && ascii_after(skip_spaces(text + zeros), "SECTION");
}

hp_status dxf_read(Text *text, const hp_read_options *options, hp_document *document,
                   hp_error *error) {
  Dxf *dxf = calloc(1, sizeof *dxf);
  if (!dxf)
    return FAIL_MEMORY(error);
  dxf->options = options;
  dxf->document = document;
  dxf->has_lines = !text->unpacked;
  hp_status status = first_pass_run(&dxf->first_pass, cursor_open(text), &dxf->record, error);
  if (status == HP_OK)
    status = draw_model(dxf, error);
  first_pass_free(&dxf->first_pass);
  free(dxf->record.tags.items);
  if (status == HP_OK)
    status = drawing_assemble(&dxf->drawing, options, document, error);
  drawing_free(&dxf->drawing);
  free(dxf);
  return status;
}
