/* Affine maps of the plane. */
#ifndef HULLPACK_FORMATS_DRAWING_AFFINE_H
#define HULLPACK_FORMATS_DRAWING_AFFINE_H

#include "geometry/vec.h"

/* Where the two axes and the origin go: SVG's matrix(a b c d e f) is {{a, b}, {c, d}, {e, f}}. */
typedef struct Affine {
  Vec x, y, shift;
} Affine;

static inline Affine affine_scale(double x, double y) { return (Affine){{x, 0}, {0, y}, {0, 0}}; }
static inline Affine affine_shift(Vec shift) { return (Affine){{1, 0}, {0, 1}, shift}; }
static inline Affine affine_identity(void) { return affine_scale(1, 1); }

static inline Affine affine_turn(double degrees) {
  Vec turn = turn_from_degrees(degrees);
  return (Affine){turn, vec_left(turn), {0, 0}};
}

/* Maps a direction, which the shift does not move. */
static inline Vec affine_vector(Affine map, Vec vector) {
  return vec_add(vec_scale(map.x, vector.x), vec_scale(map.y, vector.y));
}

static inline Vec affine_point(Affine map, Vec point) {
  return vec_add(affine_vector(map, point), map.shift);
}

/* Applies `inner` first. */
static inline Affine affine_compose(Affine outer, Affine inner) {
  return (Affine){affine_vector(outer, inner.x), affine_vector(outer, inner.y),
                  affine_point(outer, inner.shift)};
}

#endif
