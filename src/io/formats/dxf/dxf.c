/* The second pass over a DXF: draws the model's entities, and a block's each time it is inserted.
 */
#include "formats/dxf/dxf.h"

#include "formats/drawing/roles.h"
#include "formats/dxf/conventions.h"
#include "formats/dxf/entities.h"
#include "formats/dxf/first_pass.h"
#include "formats/dxf/garment.h"
#include "formats/dxf/links.h"
#include "formats/dxf/notes.h"
#include "formats/dxf/text.h"
#include "formats/garment/pieces.h"
#include "formats/limits.h"
#include "formats/role_tags.h"
#include "text/ascii.h"

#include <string.h>

#define NOT_LEVEL "not in the XY plane"

enum { ATTRIB_INVISIBLE = 1, BY_BLOCK = 0, BY_LAYER = 256 };

/* A block that is being drawn, or the model itself. */
typedef struct BlockFrame {
  const DxfBlock *block; /* NULL for the model */
  Cursor cursor;
  Pen pen;           /* of the INSERT, for what its entities take from it */
  Affine3 transform; /* of this copy */
  Affine3 first;     /* of the first copy of an array */
  Affine3 grid;      /* its x and y are the steps to the next column and row */
  bool tilted;       /* the INSERT does not lie in the plane that is read */
  uint64_t columns, copy, copies;
} BlockFrame;

typedef struct Dxf {
  const hp_read_options *options;
  hp_document *document;
  bool has_lines;    /* a binary file has none to name */
  double millimetre; /* in the file's units; 0 if it has none */
  double scale;      /* from the file's units to the document's */
  FirstPass first_pass;
  DxfRecord record;
  Drawing drawing;
  BlockFrame frames[LIMIT_DEPTH + 1];
  size_t depth;
  uint64_t drawn, copied_bytes;
  uint32_t pieces;
  DxfSkips skips;
  PlaneFit plane;
  const DxfBlock *sheet; /* the layout that is read, if it is not the current one */
  bool paper;            /* paper space is read in place of the model */
  bool occupied;         /* the space that is read has more than text and points */
} Dxf;

static hp_status skip(Dxf *dxf, const char *what) {
  skips_add(&dxf->skips, what);
  return HP_OK;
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
    first_pass_set_linetype(&dxf->first_pass, linetype, &pen);
  pen.role = role_of(record, &pen);
  pen.entity = record->type;
  pen.line = dxf->has_lines ? record->line : 0;
  return pen;
}

/* Why the entity is not seen, or NULL. A layer that the user asks for is seen. */
static const char *hidden_as(Dxf *dxf, const BlockFrame *frame, const DxfLayer *layer) {
  DxfRecord *record = &dxf->record;
  if (field_integer(record, 60, 0) ||
      (record_is(record, "ATTRIB") && field_integer(record, 70, 0) & ATTRIB_INVISIBLE))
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
  Vec3 place = {(double)(frame->copy % frame->columns), (double)row, 0};
  frame->transform =
      affine3_compose(affine3_shift(affine3_vector(frame->grid, place)), frame->first);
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
  if (first_pass_is_piece(&dxf->first_pass, block))
    frame.pen.data = &block->piece;
  rewind_frame(dxf, &frame);
  dxf->frames[dxf->depth++] = frame;
  return HP_OK;
}

/* An array's rows and columns turn with the block, but are not scaled with it. */
static hp_status insert(Dxf *dxf, const Pen *pen, const BlockFrame *outer, hp_error *error) {
  DxfRecord *record = &dxf->record;
  const DxfBlock *block = first_pass_block(&dxf->first_pass, field_text(record, 2, ""));
  if (!block || block->external)
    return skip(dxf, block ? "references to other files" : "INSERT of a missing block");
  Affine3 plane = affine3_compose(outer->transform, entity_axes(record));
  Affine3 turned = affine3_compose(affine3_compose(plane, affine3_shift(field_point3(record, 10))),
                                   affine3_of(affine_turn(field_number(record, 50, 0)), 1));
  Affine3 scaled =
      affine3_of(affine_scale(field_number(record, 41, 1), field_number(record, 42, 1)),
                 field_number(record, 43, 1));
  Vec spacing = {field_number(record, 44, 0), field_number(record, 45, 0)};
  uint64_t columns = spacing.x == 0 ? 1 : (uint64_t)greater(field_integer(record, 70, 1), 1);
  uint64_t rows = spacing.y == 0 ? 1 : (uint64_t)greater(field_integer(record, 71, 1), 1);
  BlockFrame frame = {
      .block = block,
      .pen = *pen,
      .first = affine3_compose(affine3_compose(turned, scaled),
                               affine3_shift(vec3_scale(block->base, -1))),
      .grid = affine3_compose(turned, affine3_of(affine_scale(spacing.x, spacing.y), 0)),
      .tilted = outer->tilted || vec3_slopes(plane.x) || vec3_slopes(plane.y),
      .columns = columns,
      .copies = columns * rows};
  return enter(dxf, frame, error);
}

/* ---- Entities ---- */

/* As in AutoCAD, a block's scale does not change its dashes. */
static const Dashes *scale_dashes(Dxf *dxf, const Dashes *pattern, Dashes *scaled) {
  double scale = dxf->scale * dxf->first_pass.linetype_scale * field_number(&dxf->record, 48, 1);
  return pattern && dashes_scale(pattern, scale, scaled) ? scaled : NULL;
}

/* What is drawn in a plane of its own would be cut to a wrong shape if it were seen at a slant. */
static hp_status draw_curves(Dxf *dxf, Entity *entity, Pen pen, EntityDrawer *draw,
                             EntityCoordinates coordinates, hp_error *error) {
  Drawing *drawing = &dxf->drawing;
  Dashes dashes;
  pen.dashes = scale_dashes(dxf, pen.dashes, &dashes);
  bool continues = links_of(entity->record) & DXF_CONTINUES;
  size_t before = drawing->curves.count;
  TRY(entity_begin(entity, &pen, coordinates, error));
  TRY(draw(entity, error));
  if (entity->sloping &&
      (coordinates == COORDINATES_OBJECT || dxf->frames[dxf->depth - 1].tilted)) {
    drawing_erase(drawing);
    return skip(dxf, NOT_LEVEL);
  }
  dxf->skips.sloping += entity->sloping;
  if (continues)
    links_join_last_path(drawing);
  return drawing->curves.count > before ? HP_OK : skip(dxf, "of no length");
}

static hp_status draw_text(Dxf *dxf, Entity *entity, const Pen *pen, hp_error *error) {
  TRY(text_entity_draw(entity, pen, error));
  bool damaged = dxf->record.bad;
  dxf->record.bad = NULL;
  if (damaged || entity->sloping)
    return skip(dxf, damaged ? "damaged texts" : NOT_LEVEL);
  return HP_OK;
}

static hp_status draw_entity(Dxf *dxf, BlockFrame *frame, hp_error *error) {
  DxfRecord *record = &dxf->record;
  if (ascii_among(record->type, "VERTEX SEQEND")) /* of what was skipped */
    return HP_OK;
  TRY(count_drawn(dxf, 1, error));
  if (!frame->block && (field_integer(record, 67, 0) != 0) != dxf->paper)
    return skip(dxf, dxf->paper ? "in model space" : "in paper space");
  bool text = record_is_text(record);
  dxf->occupied = dxf->occupied || !(text || ascii_among(record->type, "POINT VIEWPORT"));
  DxfLayer layer;
  Pen pen = pen_of(dxf, frame, &layer);
  EntityCoordinates coordinates = COORDINATES_BLOCK;
  EntityDrawer *draw = entity_drawer(record, &coordinates);
  if (pen.piece && !draw)
    draw = garment_drawer(record, pen.layer, dxf->millimetre);
  if (dxf->first_pass.piece_count && garment_is_data(record, &pen))
    return HP_OK;
  if (!draw && !text && !record_is(record, "INSERT")) {
    record->bad = NULL;
    return skip(dxf, record->type);
  }
  const char *hidden = hidden_as(dxf, frame, &layer);
  if (hidden)
    return skip(dxf, hidden);
  Entity entity = {.record = record,
                   .cursor = &frame->cursor,
                   .drawing = &dxf->drawing,
                   .millimetre = dxf->millimetre,
                   .transform = frame->transform,
                   .plane = &dxf->plane};
  if (draw)
    return draw_curves(dxf, &entity, pen, draw, coordinates, error);
  return text ? draw_text(dxf, &entity, &pen, error) : insert(dxf, &pen, frame, error);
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
  if (pass->style.units.name && (pass->style.has_name || !units.name))
    units = pass->style.units;
  else if (pass->unit_code && !units.name)
    document_note(dxf->document, "its unit, number %d, is not known and is ignored",
                  pass->unit_code);
  hp_units own = units.name ? units : document_units(dxf->document);
  dxf->millimetre = own.name ? 1 / own.millimetres : 0;
  return document_set_units(dxf->document, units);
}

/* ---- Spaces ---- */

static hp_status draw_frame(Dxf *dxf, BlockFrame frame, Cursor start, hp_error *error) {
  frame.cursor = start;
  dxf->frames[dxf->depth++] = frame;
  return finish_frames(dxf, error);
}

/* Draws the chosen space afresh, turned by `view`. */
static hp_status draw_space(Dxf *dxf, Affine3 view, hp_error *error) {
  const FirstPass *pass = &dxf->first_pass;
  drawing_free(&dxf->drawing);
  dxf->drawing = (Drawing){0};
  dxf->skips = (DxfSkips){0};
  dxf->pieces = 0;
  dxf->plane = (PlaneFit){0};
  view = affine3_compose(affine3_of(affine_scale(dxf->scale, dxf->scale), dxf->scale), view);
  BlockFrame model = {.block = dxf->sheet,
                      .pen = {.layer = "0", .colour = colour_of_index(INDEX_INK)},
                      .transform = view,
                      .first = view,
                      .columns = 1,
                      .copies = 1};
  if (dxf->sheet)
    return draw_frame(dxf, model, dxf->sheet->start, error);
  for (size_t i = 0; i < pass->sections.count; i++)
    TRY(draw_frame(dxf, model, pass->sections.items[i], error));
  /* Some garment systems define their pieces and never insert them. */
  for (size_t i = 0; !pass->has_insert && i < pass->blocks.count; i++) {
    model.block = &pass->blocks.items[i];
    if (first_pass_is_piece(pass, model.block))
      TRY(enter(dxf, model, error));
    TRY(finish_frames(dxf, error));
  }
  return HP_OK;
}

/* Draws the model, or else the first layout of paper space that has anything. The current layout
 * is among the entities, and each of the others is a block. */
static hp_status draw_occupied_space(Dxf *dxf, Affine3 view, hp_error *error) {
  const FirstPass *pass = &dxf->first_pass;
  TRY(draw_space(dxf, view, error));
  dxf->paper = !dxf->occupied;
  if (dxf->paper)
    TRY(draw_space(dxf, view, error));
  for (size_t i = 0; !dxf->occupied && i < pass->blocks.count; i++) {
    dxf->sheet = &pass->blocks.items[i];
    if (ascii_after(dxf->sheet->name, "*Paper_Space"))
      TRY(draw_space(dxf, view, error));
  }
  if (dxf->occupied)
    return HP_OK;
  dxf->paper = false;
  dxf->sheet = NULL;
  return draw_space(dxf, view, error);
}

static hp_status draw_all(Dxf *dxf, hp_error *error) {
  dxf->scale = set_units(dxf);
  TRY(first_pass_grade(&dxf->first_pass, dxf->document, error));
  TRY(draw_occupied_space(dxf, affine3_shift((Vec3){0, 0, 0}), error));
  if (dxf->paper)
    document_note(dxf->document,
                  "model space is empty, so the first layout of paper space is read");
  Vec3 normal;
  if (plane_fit_normal(&dxf->plane, &normal)) {
    plane_tell(normal, dxf->document);
    dxf->drawn = dxf->copied_bytes = 0;
    TRY(draw_space(dxf, affine3_facing(normal), error));
  }
  skips_tell(&dxf->skips, dxf->document);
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
    status = draw_all(dxf, error);
  free(dxf->record.tags.items);
  if (status == HP_OK)
    status = garment_assemble(&dxf->drawing, options, document, error);
  first_pass_free(&dxf->first_pass);
  drawing_free(&dxf->drawing);
  free(dxf);
  return status;
}
