/* Kernels that rotate a cover, and build the no-fit polygons around it by the separating axis
 * theorem. The lanes hold boxes, or the sides of one piece. */
#ifndef HULLPACK_NEST_SIMD_GATHER_H
#define HULLPACK_NEST_SIMD_GATHER_H

#include "geometry/fvecs.h"
#include "nest/simd/kernel.h"
#include "nest/simd/reduce.h"

/* The least that an overlap costs is that of a square this wide, as a share of the smaller part. */
#define OVERLAP_FLOOR 0.01F

/* ---- Rotating ---- */

FLOATS_INLINE Fvecs rotated_at(const float *x, const float *y, int at, Fvecs turn, float flip) {
  return fvecs_turn((Fvecs){FLOATS_AT(x[at]), FLOATS_AT(y[at]) * flip}, turn);
}

FLOATS_INLINE void box_include(FloatBox *box, float x, float y) {
  box->low = (FloatVec){float_lesser(box->low.x, x), float_lesser(box->low.y, y)};
  box->high = (FloatVec){float_greater(box->high.x, x), float_greater(box->high.y, y)};
}

FLOATS_INLINE void bound_pieces(RotatedCover *rotated) {
  const FloatBox none = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  FloatBox whole = none;
  for (int i = 0; i < rotated->cover->piece_count; i++) {
    CoverPiece piece = rotated->cover->pieces[i];
    FloatBox box = none;
    for (int at = piece.first; at < piece.first + piece.count; at++)
      box_include(&box, rotated->x[at], rotated->y[at]);
    box_include(&whole, rotated->pieces.low_x[i] = box.low.x, rotated->pieces.low_y[i] = box.low.y);
    box_include(&whole, rotated->pieces.high_x[i] = box.high.x,
                rotated->pieces.high_y[i] = box.high.y);
  }
  rotated->box = whole;
}

FLOATS_TARGET static void kernel_rotate(RotatedCover *rotated) {
  const Cover *cover = rotated->cover;
  Fvecs turn = {floats_all((float)rotated->rotation.turn.x),
                floats_all((float)rotated->rotation.turn.y)};
  float flip = rotated->rotation.flip ? -1 : 1;
  for (int at = 0; at < cover->corner_count; at += FLOAT_LANES) {
    Fvecs point = rotated_at(cover->x, cover->y, at, turn, flip);
    Fvecs normal = rotated_at(cover->normal_x, cover->normal_y, at, turn, flip);
    FLOATS_AT(rotated->x[at]) = point.x;
    FLOATS_AT(rotated->y[at]) = point.y;
    FLOATS_AT(rotated->normal_x[at]) = normal.x;
    FLOATS_AT(rotated->normal_y[at]) = normal.y;
  }
  const NestKind *kind = rotated->kind;
  Fvecs low = rotated_at(kind->envelope_x, kind->envelope_y, 0, turn, flip), high = low;
  for (int at = FLOAT_LANES; at < (int)kind->envelope.rings[0].count; at += FLOAT_LANES) {
    Fvecs point = rotated_at(kind->envelope_x, kind->envelope_y, at, turn, flip);
    low = (Fvecs){floats_lesser(low.x, point.x), floats_lesser(low.y, point.y)};
    high = (Fvecs){floats_greater(high.x, point.x), floats_greater(high.y, point.y)};
  }
  rotated->extent = (FloatBox){{floats_least(low.x), floats_least(low.y)},
                               {floats_most(high.x), floats_most(high.y)}};
  bound_pieces(rotated);
}

/* ---- No-fit polygons ---- */

/* A bit for each of the table's boxes, from `at` on, that meets `box`. */
FLOATS_INLINE unsigned boxes_meeting(const BoxTable *table, int at, FloatBox box) {
  return truths_bits(floats_below(FLOATS_AT(table->low_x[at]), floats_all(box.high.x)) &
                     floats_below(FLOATS_AT(table->low_y[at]), floats_all(box.high.y)) &
                     floats_below(floats_all(box.low.x), FLOATS_AT(table->high_x[at])) &
                     floats_below(floats_all(box.low.y), FLOATS_AT(table->high_y[at])));
}

FLOATS_INLINE FloatBox box_swept(FloatBox box, FloatVec shift, float reach) {
  return (FloatBox){{box.low.x + shift.x - reach, box.low.y + shift.y - reach},
                    {box.high.x + shift.x + reach, box.high.y + shift.y + reach}};
}

/* One piece of a rotated cover. */
typedef struct PieceView {
  const RotatedCover *rotated;
  CoverPiece piece;
} PieceView;

/* For each side of `owner`, writes how deep `other` is behind it when moved by `shift`. Lowers
 * `ceiling` to the most that each depth can be within reach. False if a side keeps the two apart
 * all over the neighbourhood. */
FLOATS_INLINE bool measure_sides(const Neighbourhood *near, PieceView owner, PieceView other,
                                 FloatVec shift, float clearance, float *depths, Floats *ceiling) {
  const float *x = other.rotated->x + other.piece.first, *y = other.rotated->y + other.piece.first;
  for (int at = 0; at < owner.piece.count; at += FLOAT_LANES) {
    int side = owner.piece.first + at;
    Fvecs normal = {FLOATS_AT(owner.rotated->normal_x[side]),
                    FLOATS_AT(owner.rotated->normal_y[side])};
    Floats nearest = normal.x * x[0] + normal.y * y[0];
    for (int i = 1; i < other.piece.count; i++)
      nearest = floats_lesser(nearest, normal.x * x[i] + normal.y * y[i]);
    Floats depth = FLOATS_AT(owner.rotated->cover->offset[side]) + clearance -
                   (normal.x * shift.x + normal.y * shift.y) - nearest;
    depth = floats_choose(ints_below(ints_counting(), ints_all(owner.piece.count - at)), depth,
                          floats_all(INFINITY));
    Floats most = depth + near->reach * (floats_abs(normal.x) + floats_abs(normal.y));
    if (truths_bits(floats_below(most, floats_all(near->tolerance))))
      return false;
    FLOATS_AT(depths[at]) = depth;
    *ceiling = floats_lesser(*ceiling, most);
  }
  return true;
}

/* Keeps the sides that can be the nearest somewhere within reach. */
FLOATS_INLINE NoFitSide *keep_sides(NoFitSide *kept, float reach, PieceView owner,
                                    const float *depths, float ceiling, float sign) {
  const float *normal_x = owner.rotated->normal_x + owner.piece.first;
  const float *normal_y = owner.rotated->normal_y + owner.piece.first;
  for (int at = 0; at < owner.piece.count; at += FLOAT_LANES) {
    Floats swing =
        reach * (floats_abs(FLOATS_AT(normal_x[at])) + floats_abs(FLOATS_AT(normal_y[at])));
    unsigned bits = truths_bits(~floats_below(floats_all(ceiling), FLOATS_AT(depths[at]) - swing));
    for (; bits; bits &= bits - 1) {
      int i = at + __builtin_ctz(bits);
      *kept++ = (NoFitSide){{sign * normal_x[i], sign * normal_y[i]}, depths[i]};
    }
  }
  return kept;
}

/* `shift` is from the fixed cover's origin to the centre. False if memory runs out. */
FLOATS_INLINE bool add_polygon(Neighbourhood *near, PieceView fixed, PieceView moving,
                               FloatVec shift, float clearance) {
  float *fixed_depths = near->depths;
  float *moving_depths = near->depths + padded_to_lanes((size_t)fixed.piece.count);
  Floats ceilings = floats_all(INFINITY);
  near->work += 6 + (uint64_t)(fixed.piece.count + moving.piece.count) / 2;
  if (!measure_sides(near, fixed, moving, shift, clearance, fixed_depths, &ceilings) ||
      !measure_sides(near, moving, fixed, (FloatVec){-shift.x, -shift.y}, clearance, moving_depths,
                     &ceilings))
    return true;
  if (!LIST_RESERVE(&near->sides,
                    near->sides.count + (size_t)(fixed.piece.count + moving.piece.count)))
    return false;
  float ceiling = floats_least(ceilings);
  NoFitSide *end = near->sides.items + near->sides.count;
  end = keep_sides(end, near->reach, fixed, fixed_depths, ceiling, 1);
  end = keep_sides(end, near->reach, moving, moving_depths, ceiling, -1);
  near->sides.count = (size_t)(end - near->sides.items);
  near->work += 12;
  return LIST_PUSH(
      &near->polygons,
      (LocalNoFit){(int)near->sides.count, float_lesser(fixed.piece.size, moving.piece.size)});
}

FLOATS_INLINE bool add_neighbour(Neighbourhood *near, const CopyTable *copies, int copy,
                                 const RotatedCover *moving) {
  const RotatedCover *fixed = &copies->covers[copy];
  FloatVec shift = {near->centre.x - copies->positions[copy].x,
                    near->centre.y - copies->positions[copy].y};
  float clearance = fixed->kind->obstacle ? copies->margin : copies->gap;
  size_t before = near->polygons.count;
  near->work += 6 + 2 * (uint64_t)moving->cover->piece_count;
  for (int i = 0; i < moving->cover->piece_count; i++) {
    const BoxTable *own = &moving->pieces;
    FloatBox box = {{own->low_x[i], own->low_y[i]}, {own->high_x[i], own->high_y[i]}};
    box = box_swept(box, shift, near->reach + clearance);
    for (int at = 0; at < fixed->cover->piece_count; at += FLOAT_LANES)
      for (unsigned bits = boxes_meeting(&fixed->pieces, at, box); bits; bits &= bits - 1)
        if (!add_polygon(near, (PieceView){fixed, fixed->cover->pieces[at + __builtin_ctz(bits)]},
                         (PieceView){moving, moving->cover->pieces[i]}, shift, clearance))
          return false;
  }
  float floor = OVERLAP_FLOOR * (float)lesser(fixed->kind->size, moving->kind->size);
  return near->polygons.count == before ||
         LIST_PUSH(&near->neighbours, (NearCopy){copy, (int)near->polygons.count,
                                                 fixed->bulk * moving->bulk, floor * floor});
}

FLOATS_TARGET static bool kernel_gather(Neighbourhood *near, const CopyTable *copies,
                                        const RotatedCover *moving, int self) {
  near->sides.count = near->polygons.count = near->neighbours.count = 0;
  near->tolerance = copies->tolerance;
  near->work += 20 + (uint64_t)copies->count / 16;
  FloatBox box = box_swept(moving->box, near->centre, near->reach + copies->gap);
  for (int at = 0; at < copies->count; at += FLOAT_LANES)
    for (unsigned bits = boxes_meeting(&copies->boxes, at, box); bits; bits &= bits - 1) {
      int copy = at + __builtin_ctz(bits);
      if (copy != self && !add_neighbour(near, copies, copy, moving))
        return false;
    }
  return true;
}

#endif
