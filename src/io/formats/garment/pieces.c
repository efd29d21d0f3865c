#include "formats/garment/pieces.h"

#include "formats/drawing/assemble.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/copy.h"
#include "formats/garment/boundary.h"
#include "formats/garment/fold.h"
#include "formats/garment/layers.h"
#include "formats/garment/order.h"
#include "formats/limits.h"
#include "text/ascii.h"

#include <stdio.h>

#define MIRRORED_ENDING "-mirrored" /* of the id of a piece's other hand */

/* One copy of a piece's block, as it was drawn. */
typedef struct DrawnPiece {
  Pen pen; /* of its first path */
  Indexes paths, labels;
  PieceAxis grain, mirror;
  double grain_length, mirror_length;
  /* What the assembly is told: the rule, and the data of the piece and of its mirror image. */
  hp_angle_range angles[2];
  hp_rules rules;
  PieceData hands[2];
} DrawnPiece;

typedef struct Garment {
  const Drawing *source;
  const hp_read_options *options;
  hp_document *document;
  DrawnPiece *pieces; /* by their pens' numbers; those of 0 are in no piece */
  size_t count;
  bool any_grain;
  Drawing result;
  uint32_t result_count; /* of pieces */
} Garment;

/* ---- The lines of each piece ---- */

/* A grain line may be drawn with an arrow's head, so the longest stroke counts. */
static void take_axis(const Drawing *drawing, const Path *path, PieceAxis *axis, double *length) {
  for (size_t i = 0; i < path->count; i++) {
    const PackedCurve *curve = &drawing->curves.items[path->first + i];
    Vec run = vec_sub(curve->to, curve->from);
    if (vec_length(run) > *length) {
      *length = vec_length(run);
      *axis = (PieceAxis){curve->from, {run.x / *length, run.y / *length}};
    }
  }
}

static hp_status gather_lines(Garment *garment, hp_error *error) {
  const Drawing *source = garment->source;
  for (size_t i = 0; i < source->paths.count; i++) {
    const Path *path = &source->paths.items[i];
    DrawnPiece *piece = &garment->pieces[path->pen.piece];
    piece->pen = piece->paths.count ? piece->pen : path->pen;
    if (!LIST_PUSH(&piece->paths, i))
      return FAIL_MEMORY(error);
    if (path->pen.piece && ascii_equal(path->pen.layer, GARMENT_GRAIN))
      take_axis(source, path, &piece->grain, &piece->grain_length);
    if (path->pen.piece && ascii_equal(path->pen.layer, GARMENT_MIRROR))
      take_axis(source, path, &piece->mirror, &piece->mirror_length);
    garment->any_grain = garment->any_grain || axis_exists(piece->grain);
  }
  for (size_t i = 0; i < source->labels.count; i++) {
    size_t number = source->labels.items[i].pen.piece;
    if (number < garment->count && !LIST_PUSH(&garment->pieces[number].labels, i))
      return FAIL_MEMORY(error);
  }
  return HP_OK;
}

/* A size without a grain line or a mirror line has its sample's. */
static hp_status inherit_axes(Garment *garment, hp_error *error) {
  size_t block_count = 0;
  for (DrawnPiece *piece = garment->pieces; piece < garment->pieces + garment->count; piece++)
    if (piece->pen.data && piece->pen.data->index >= block_count)
      block_count = piece->pen.data->index + 1;
  size_t *drawn_as = calloc(block_count + 1, sizeof *drawn_as);
  if (!drawn_as)
    return FAIL_MEMORY(error);
  for (size_t i = 1; i < garment->count; i++)
    if (garment->pieces[i].pen.data)
      drawn_as[garment->pieces[i].pen.data->index] = i;
  for (DrawnPiece *piece = garment->pieces; piece < garment->pieces + garment->count; piece++) {
    if (!piece->pen.data || piece->pen.data->sample >= block_count)
      continue;
    const DrawnPiece *sample = &garment->pieces[drawn_as[piece->pen.data->sample]];
    piece->grain = axis_exists(piece->grain) ? piece->grain : sample->grain;
    piece->mirror = axis_exists(piece->mirror) ? piece->mirror : sample->mirror;
  }
  free(drawn_as);
  return HP_OK;
}

static hp_status settle_order(Garment *garment, hp_error *error) {
  PieceData *order = array_new(garment->count, sizeof *order);
  if (!order)
    return FAIL_MEMORY(error);
  size_t count = 0;
  for (size_t i = 0; i < garment->count; i++)
    if (garment->pieces[i].pen.data)
      order[count++] = *garment->pieces[i].pen.data;
  hp_status status = order_settle(order, count, garment->options, garment->document, error);
  for (size_t i = 0, next = 0; i < garment->count; i++)
    if (garment->pieces[i].pen.data)
      garment->pieces[i].hands[0] = order[next++];
  free(order);
  return status;
}

static const char *name_of(const DrawnPiece *piece) {
  return piece->pen.name ? piece->pen.name : "";
}

/* ---- The grain ---- */

/* The piece turns so that its grain lies along x. Flipped in the grain line, it keeps it there. */
static const hp_rules *grain_rules(const Garment *garment, DrawnPiece *piece) {
  const hp_read_options *options = garment->options;
  if (!axis_exists(piece->grain)) {
    if (garment->any_grain || options->one_way || options->tilt > 0)
      document_note_once(garment->document,
                         "piece '%.60s' has no grain line, and may take any angle", name_of(piece));
    return NULL;
  }
  double grain = turn_to_degrees(piece->grain.direction);
  double turn = degrees_wrap(-grain);
  turn = options->one_way ? turn : fmod(turn, 180);
  for (int i = 0; i < 2; i++)
    piece->angles[i] =
        (hp_angle_range){turn + 180 * i - options->tilt, turn + 180 * i + options->tilt};
  piece->rules = (hp_rules)HP_RULES_INIT;
  piece->rules.angles = piece->angles;
  piece->rules.angle_count = options->one_way ? 1 : 2;
  piece->rules.mirror_axis = fmod(grain, 180);
  return &piece->rules;
}

/* ---- Hands ---- */

/* In a line along the grain, so that both hands have one rule and one nap, and through the middle,
 * so that they lie in one place. */
static Affine other_hand(const DrawnPiece *piece, const Drawing *lines) {
  Box box = BOX_EMPTY;
  for (size_t i = 0; i < lines->curves.count; i++)
    box = box_join(box, box_between(lines->curves.items[i].from, lines->curves.items[i].to));
  return axis_reflection((PieceAxis){vec_lerp(box.low, box.high, 0.5), axis_exists(piece->grain)
                                                                           ? piece->grain.direction
                                                                           : (Vec){1, 0}});
}

/* Draws `lines` and the piece's labels in the result, under the number, name and data of `as`. */
static hp_status draw_result(Garment *garment, const DrawnPiece *piece, const Drawing *lines,
                             Pen as, Affine transform, hp_error *error) {
  for (size_t i = 0; i < lines->paths.count; i++) {
    Pen pen = lines->paths.items[i].pen;
    pen.piece = as.piece;
    pen.data = as.data;
    pen.name = as.piece ? as.name : pen.name;
    TRY(drawing_copy_path(&garment->result, lines, &lines->paths.items[i], &pen, transform, error));
  }
  for (size_t i = 0; i < piece->labels.count; i++) {
    DrawnLabel label = garment->source->labels.items[piece->labels.items[i]];
    label.pen.piece = as.piece;
    TRY(drawing_add_label(&garment->result, &label.pen, text_line_map(label.text, transform),
                          error));
  }
  return HP_OK;
}

static hp_status draw_hands(Garment *garment, DrawnPiece *piece, const Drawing *lines,
                            hp_error *error) {
  PieceData *hands = piece->hands;
  hands[0].rules = grain_rules(garment, piece);
  hands[1] = hands[0];
  hands[1].quantity = hands[0].mirrored;
  Pen as = {.name = piece->pen.name, .piece = ++garment->result_count, .data = &hands[0]};
  if (hands[0].quantity > 0)
    TRY(draw_result(garment, piece, lines, as, affine_identity(), error));
  if (hands[1].quantity == 0)
    return HP_OK;
  char name[LIMIT_NAME_BYTES + sizeof MIRRORED_ENDING];
  snprintf(name, sizeof name, "%.*s" MIRRORED_ENDING, LIMIT_NAME_BYTES, name_of(piece));
  as = (Pen){.name = as.name && hands[0].quantity > 0 ? name : as.name,
             .piece = ++garment->result_count,
             .data = &hands[1]};
  document_note_once(garment->document, "'%.80s' is mirrored, as its quantity asks",
                     as.name ? as.name : "");
  return draw_result(garment, piece, lines, as, other_hand(piece, lines), error);
}

/* ---- One piece after another ---- */

static void tell(hp_document *document, const char *name, FoldKind fold, BoundaryReport report) {
  if (fold == FOLD_HALF)
    document_note_once(document, "unfolded the half piece '%.60s' about its mirror line", name);
  if (fold == FOLD_ASTRAY)
    document_note_once(
        document, "piece '%.60s' is not unfolded, as its mirror line is not along its edge", name);
  if (!report.closed)
    document_note_once(document, "piece '%.60s' has no closed boundary", name);
  if (report.divided)
    document_note_once(document, "the boundary of piece '%.60s' is faulty, and makes several parts",
                       name);
  else if (report.uncut)
    document_note_once(document,
                       "lines that would divide piece '%.60s' are taken for markings; --layers "
                       "1,11 cuts them",
                       name);
  if (report.turned)
    document_note_once(document, "notches of piece '%.60s' are turned to point into it", name);
}

/* `drawn` and `whole` start empty. */
static hp_status draw_piece(Garment *garment, DrawnPiece *piece, Drawing *drawn, Drawing *whole,
                            hp_error *error) {
  for (size_t i = 0; i < piece->paths.count; i++) {
    const Path *path = &garment->source->paths.items[piece->paths.items[i]];
    TRY(drawing_copy_path(drawn, garment->source, path, &path->pen, affine_identity(), error));
  }
  if (piece == garment->pieces)
    return draw_result(garment, piece, drawn, (Pen){0}, affine_identity(), error);
  FoldKind fold;
  BoundaryReport report;
  TRY(fold_open(drawn, piece->mirror, whole, &fold, error));
  TRY(boundary_settle(whole, garment->options, document_units(garment->document), &report, error));
  tell(garment->document, name_of(piece), fold, report);
  return draw_hands(garment, piece, whole, error);
}

static hp_status assemble_garment(Garment *garment, hp_error *error) {
  TRY(gather_lines(garment, error));
  TRY(inherit_axes(garment, error));
  TRY(settle_order(garment, error));
  for (DrawnPiece *piece = garment->pieces; piece < garment->pieces + garment->count; piece++) {
    if (piece > garment->pieces && piece->hands[0].quantity + piece->hands[0].mirrored == 0)
      continue;
    Drawing drawn = {0};
    Drawing whole = {0};
    hp_status status = draw_piece(garment, piece, &drawn, &whole, error);
    drawing_free(&drawn);
    drawing_free(&whole);
    TRY(status);
  }
  return drawing_assemble(&garment->result, garment->options, garment->document, error);
}

hp_status garment_assemble(const Drawing *drawing, const hp_read_options *options,
                           hp_document *document, hp_error *error) {
  size_t last = 0;
  for (size_t i = 0; i < drawing->paths.count; i++)
    last = drawing->paths.items[i].pen.piece > last ? drawing->paths.items[i].pen.piece : last;
  if (last == 0)
    return drawing_assemble(drawing, options, document, error);
  TRY(document_expect(document, last, error));
  Garment garment = {.source = drawing,
                     .options = options,
                     .document = document,
                     .pieces = calloc(last + 1, sizeof(DrawnPiece)),
                     .count = last + 1};
  if (!garment.pieces)
    return FAIL_MEMORY(error);
  hp_status status = assemble_garment(&garment, error);
  for (size_t i = 0; i < garment.count; i++) {
    free(garment.pieces[i].paths.items);
    free(garment.pieces[i].labels.items);
  }
  free(garment.pieces);
  drawing_free(&garment.result);
  return status;
}
