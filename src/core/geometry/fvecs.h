/* Plane vectors in single precision, one in each lane of floats.h. The operations mean what those
 * of the same name in vec.h do. */
#ifndef HULLPACK_GEOMETRY_FVECS_H
#define HULLPACK_GEOMETRY_FVECS_H

#include "base/floats.h"

typedef struct Fvecs {
  Floats x, y;
} Fvecs;

FLOATS_INLINE Fvecs fvecs_add(Fvecs a, Fvecs b) { return (Fvecs){a.x + b.x, a.y + b.y}; }
FLOATS_INLINE Fvecs fvecs_sub(Fvecs a, Fvecs b) { return (Fvecs){a.x - b.x, a.y - b.y}; }
FLOATS_INLINE Fvecs fvecs_neg(Fvecs a) { return (Fvecs){-a.x, -a.y}; }
FLOATS_INLINE Fvecs fvecs_left(Fvecs a) { return (Fvecs){-a.y, a.x}; }
FLOATS_INLINE Fvecs fvecs_scale(Fvecs a, Floats k) { return (Fvecs){a.x * k, a.y * k}; }
FLOATS_INLINE Floats fvecs_dot(Fvecs a, Fvecs b) { return a.x * b.x + a.y * b.y; }
FLOATS_INLINE Floats fvecs_cross(Fvecs a, Fvecs b) { return a.x * b.y - a.y * b.x; }

FLOATS_INLINE Fvecs fvecs_lerp(Fvecs a, Fvecs b, Floats t) {
  return fvecs_add(a, fvecs_scale(fvecs_sub(b, a), t));
}

FLOATS_INLINE Fvecs fvecs_turn(Fvecs a, Fvecs turn) {
  return (Fvecs){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/* The mirror image of `a` in the x axis, turned. */
FLOATS_INLINE Fvecs fvecs_reflect(Fvecs a, Fvecs turn) {
  return (Fvecs){a.x * turn.x + a.y * turn.y, a.x * turn.y - a.y * turn.x};
}

FLOATS_INLINE Fvecs fvecs_choose(Truths truths, Fvecs if_true, Fvecs if_false) {
  return (Fvecs){floats_choose(truths, if_true.x, if_false.x),
                 floats_choose(truths, if_true.y, if_false.y)};
}

#endif
