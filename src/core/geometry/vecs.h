/* Four vectors side by side, with the operations of vec.h. */
#ifndef HULLPACK_GEOMETRY_VECS_H
#define HULLPACK_GEOMETRY_VECS_H

#include "base/lanes.h"
#include "geometry/vec.h"

typedef struct Vecs {
  Lanes x, y;
} Vecs;

LANES_INLINE Vecs vecs_all(Vec a) { return (Vecs){lanes_all(a.x), lanes_all(a.y)}; }

LANES_INLINE Vecs vecs_alternating(Vec a, Vec b) {
  return (Vecs){{a.x, b.x, a.x, b.x}, {a.y, b.y, a.y, b.y}};
}

LANES_INLINE Vecs vecs_gather(const Vec *a, const Vec *b, const Vec *c, const Vec *d) {
  Vecs vecs;
  lanes_unzip(&a->x, &b->x, &c->x, &d->x, &vecs.x, &vecs.y);
  return vecs;
}

LANES_INLINE Vecs vecs_add(Vecs a, Vecs b) { return (Vecs){a.x + b.x, a.y + b.y}; }
LANES_INLINE Vecs vecs_sub(Vecs a, Vecs b) { return (Vecs){a.x - b.x, a.y - b.y}; }
LANES_INLINE Vecs vecs_mirror(Vecs a) { return (Vecs){a.x, -a.y}; }
LANES_INLINE Lanes vecs_dot(Vecs a, Vecs b) { return a.x * b.x + a.y * b.y; }
LANES_INLINE Lanes vecs_cross(Vecs a, Vecs b) { return a.x * b.y - a.y * b.x; }

LANES_INLINE Vecs vecs_turn(Vecs a, Vecs turn) {
  return (Vecs){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/* The mirror image of `a` in the x axis, turned. */
LANES_INLINE Vecs vecs_reflect(Vecs a, Vecs turn) {
  return (Vecs){a.x * turn.x + a.y * turn.y, a.x * turn.y - a.y * turn.x};
}

#endif
