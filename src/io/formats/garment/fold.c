#include "formats/garment/fold.h"

#include "formats/drawing/boxtree.h"
#include "formats/drawing/copy.h"
#include "formats/garment/layers.h"
#include "formats/limits.h"
#include "text/ascii.h"

typedef struct Fold {
  const Drawing *piece;
  PieceAxis axis;
  double tolerance; /* a point this near to the axis is on it */
} Fold;

/* The least and the most that some lines lie to the left of the axis. */
typedef struct FoldReach {
  double least, most;
} FoldReach;

#define NO_REACH ((FoldReach){INFINITY, -INFINITY})

Affine axis_reflection(PieceAxis axis) {
  Vec twice = vec_turn(axis.direction, axis.direction);
  Affine flip = {twice, vec_neg(vec_left(twice)), {0, 0}};
  flip.shift = vec_sub(axis.point, affine_vector(flip, axis.point));
  return flip;
}

static double offset_of(const Fold *fold, Vec point) {
  return vec_cross(fold->axis.direction, vec_sub(point, fold->axis.point));
}

static FoldReach reach_with_curve(const Fold *fold, FoldReach reach, const Curve *curve) {
  int steps = curve->kind == CURVE_LINE ? 1 : 4 * CHORDS_PER_QUARTER;
  for (int i = 0; i <= steps; i++) {
    double offset = offset_of(fold, curve_point(curve, (double)i / steps));
    reach = (FoldReach){lesser(reach.least, offset), greater(reach.most, offset)};
  }
  return reach;
}

static FoldReach reach_with_path(const Fold *fold, FoldReach reach, const Path *path) {
  for (size_t i = 0; i < path->count; i++) {
    Curve curve = drawing_curve(fold->piece, path->first + i);
    reach = reach_with_curve(fold, reach, &curve);
  }
  return reach;
}

static bool is_on_axis(const Fold *fold, FoldReach reach) {
  return reach.least >= -fold->tolerance && reach.most <= fold->tolerance;
}

/* Also sets the fold's tolerance. A half meets the axis at two places at least: its edge along the
 * fold need not be drawn. */
static FoldKind classify(Fold *fold) {
  const Drawing *piece = fold->piece;
  Box box = BOX_EMPTY;
  FoldReach reach = NO_REACH;
  for (const Path *path = piece->paths.items; path < piece->paths.items + piece->paths.count;
       path++)
    for (size_t i = 0; ascii_equal(path->pen.layer, GARMENT_BOUNDARY) && i < path->count; i++) {
      Curve curve = drawing_curve(piece, path->first + i);
      box = box_join(box, curve_box(&curve));
      reach = reach_with_curve(fold, reach, &curve);
    }
  if (reach.least > reach.most)
    return FOLD_ASTRAY;
  fold->tolerance = TOLERANCE_ON_PIECE_LINE * box_diagonal(box);
  double near = lesser(-reach.least, reach.most);
  double far = greater(-reach.least, reach.most);
  if (fabs(near) > fold->tolerance || far <= fold->tolerance)
    return near > far / 2 ? FOLD_WHOLE : FOLD_ASTRAY;

  Box contact = BOX_EMPTY;
  for (const Path *path = piece->paths.items; path < piece->paths.items + piece->paths.count;
       path++)
    for (size_t i = 0; ascii_equal(path->pen.layer, GARMENT_BOUNDARY) && i < 2 * path->count; i++) {
      const PackedCurve *curve = &piece->curves.items[path->first + i / 2];
      Vec end = i % 2 ? curve->to : curve->from;
      if (fabs(offset_of(fold, end)) <= fold->tolerance)
        contact = box_join(contact, box_between(end, end));
    }
  bool meets = contact.low.x <= contact.high.x && box_diagonal(contact) > fold->tolerance;
  return meets ? FOLD_HALF : FOLD_ASTRAY;
}

/* A point that is nearly on the axis is put there, to meet its own image. */
static Vec snapped(const Fold *fold, Vec point) {
  double offset = offset_of(fold, point);
  return fabs(offset) <= fold->tolerance
             ? vec_sub(point, vec_scale(vec_left(fold->axis.direction), offset))
             : point;
}

static bool lies_along_axis(const Fold *fold, const Path *path, size_t index) {
  Curve curve = drawing_curve(fold->piece, path->first + index % path->count);
  return is_on_axis(fold, reach_with_curve(fold, NO_REACH, &curve));
}

/* Draws each stretch of the path between its edges on the fold. An end that is then loose meets its
 * image. */
static hp_status draw_off_axis(const Fold *fold, const Path *path, Affine transform, Drawing *whole,
                               hp_error *error) {
  size_t start = 0;
  while (path->closed && start < path->count && !lies_along_axis(fold, path, start))
    start++;
  if (start == path->count)
    return drawing_copy_path(whole, fold->piece, path, &path->pen, transform, error);
  bool drawing = false;
  for (size_t i = start; i < start + path->count; i++) {
    if (lies_along_axis(fold, path, i)) {
      drawing = false;
      continue;
    }
    Curve curve = drawing_curve(fold->piece, path->first + i % path->count);
    if (!drawing) {
      TRY(drawing_begin(whole, &path->pen, transform, error));
      curve.from = snapped(fold, curve.from);
    }
    drawing = true;
    if (i + 1 == start + path->count || lies_along_axis(fold, path, i + 1))
      curve.to = snapped(fold, curve.to);
    TRY(drawing_add(whole, curve, error));
  }
  return HP_OK;
}

/* What lies on the fold, as a drill hole or a centre line may, is its own image. A reference line
 * gives one direction to the whole piece. */
static bool stays_single(const Fold *fold, const Path *path) {
  FoldReach reach = reach_with_path(fold, NO_REACH, path);
  if (ascii_among(path->pen.layer, GARMENT_OUTLINES))
    return false;
  return ascii_among(path->pen.layer, GARMENT_REFERENCES) ||
         fabs(reach.least + reach.most) <= 2 * fold->tolerance;
}

hp_status fold_open(const Drawing *piece, PieceAxis mirror, Drawing *whole, FoldKind *kind,
                    hp_error *error) {
  Fold fold = {piece, mirror, 0};
  *kind = axis_exists(mirror) ? classify(&fold) : FOLD_WHOLE;
  for (size_t i = 0; i < piece->paths.count; i++) {
    const Path *path = &piece->paths.items[i];
    if (*kind != FOLD_HALF || stays_single(&fold, path)) {
      TRY(drawing_copy_path(whole, piece, path, &path->pen, affine_identity(), error));
    } else if (path->count) {
      TRY(draw_off_axis(&fold, path, affine_identity(), whole, error));
      TRY(draw_off_axis(&fold, path, axis_reflection(mirror), whole, error));
    }
  }
  return HP_OK;
}
