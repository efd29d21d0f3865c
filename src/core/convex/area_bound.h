/* The lower bound that a hull quadruple gives on the area: every bound of the branch and bound, the
 * filter and the contact search is this one (docs/theory/convex.md, formula 2).
 *
 * Let A's point p lie on B's point q, with B turned by r. Let a and b be A's ends of the bottom and
 * top links, and d and c be B's. As complex numbers,
 *
 *     2 area >= sectors + cross(p, b - a) + cross(q, c - d)
 *               + cross(r, (b - p) (c - q) - (a - p) (d - q))
 *
 * for any quadruple that is clear of the contact, with equality for the true one. The products of p
 * and q cancel, so the right side is linear in each (the paper's Property 1). It is a sinusoid in r
 * (its Lemma 1).
 *
 * It works on lanes of doubles, or of floats in a file that defines BOUND_IN_FLOATS first. */
#ifndef HULLPACK_CONVEX_AREA_BOUND_H
#define HULLPACK_CONVEX_AREA_BOUND_H

#ifdef BOUND_IN_FLOATS
#include "geometry/fvecs.h"
#define BOUND_INLINE FLOATS_INLINE
#define NUMBERS Floats
#define VECTORS Fvecs
#define V(operation) fvecs_##operation
#else
#include "geometry/vecs.h"
#define BOUND_INLINE LANES_INLINE
#define NUMBERS Lanes
#define VECTORS Vecs
#define V(operation) vecs_##operation
#endif

/* The terms that depend on the quadruple alone. */
typedef struct AreaBound {
  NUMBERS sectors;
  VECTORS chords[2]; /* b - a and c - d */
  VECTORS product;   /* b c - a d */
} AreaBound;

/* level + cross(r, swing) */
typedef struct Sinusoids {
  NUMBERS level;
  VECTORS swing;
} Sinusoids;

BOUND_INLINE AreaBound area_bound_of(NUMBERS sectors, const VECTORS tops[2],
                                     const VECTORS bottoms[2]) {
  return (AreaBound){sectors,
                     {V(sub)(tops[0], bottoms[0]), V(sub)(tops[1], bottoms[1])},
                     V(sub)(V(turn)(tops[0], tops[1]), V(turn)(bottoms[0], bottoms[1]))};
}

/* At one turn the bound is its base, plus the cross product of each part's pin with its lever. */
BOUND_INLINE NUMBERS area_bound_base(const AreaBound *bound, VECTORS turn) {
  return bound->sectors + V(cross)(turn, bound->product);
}
BOUND_INLINE VECTORS area_bound_lever(const AreaBound *bound, int part, VECTORS turn) {
  return V(add)(bound->chords[part], V(reflect)(bound->chords[!part], turn));
}

/* The bound as the turn changes, with p and q held at `pins`. */
BOUND_INLINE Sinusoids area_bound_pinned(const AreaBound *bound, const VECTORS pins[2]) {
  const VECTORS *chords = bound->chords;
  return (Sinusoids){
      bound->sectors + (V(cross)(pins[0], chords[0]) + V(cross)(pins[1], chords[1])),
      V(sub)(bound->product, V(add)(V(turn)(pins[0], chords[1]), V(turn)(pins[1], chords[0])))};
}

#undef BOUND_INLINE
#undef NUMBERS
#undef VECTORS
#undef V

#endif
