/* A symmetric piece may be drawn as one half, with a mirror line along the edge that lies on the
 * fold. Unfolding drops that edge, and adds the mirror image of the rest:
 *
 *      ___                 ___
 *     |   \__             |   \__
 *     |______|  - - -     |      |
 *                         |    __|
 *                         |___/
 */
#ifndef HULLPACK_FORMATS_GARMENT_FOLD_H
#define HULLPACK_FORMATS_GARMENT_FOLD_H

#include "formats/drawing/drawing.h"

/* A straight line without ends. A direction of no length stands for no line. */
typedef struct PieceAxis {
  Vec point, direction; /* of length 1 */
} PieceAxis;

static inline bool axis_exists(PieceAxis axis) { return vec_extent(axis.direction) > 0; }

Affine axis_reflection(PieceAxis axis);

/* Where the piece's boundary lies against its mirror line. */
typedef enum FoldKind {
  FOLD_HALF,  /* on one side, and against the line */
  FOLD_WHOLE, /* on both sides alike: it is unfolded already */
  FOLD_ASTRAY /* neither */
} FoldKind;

/* Draws the piece, whose lines are all of `piece`, in `whole`: unfolded if it is a half, and
 * otherwise as it is. */
hp_status fold_open(const Drawing *piece, PieceAxis mirror, Drawing *whole, FoldKind *kind,
                    hp_error *error);

#endif
