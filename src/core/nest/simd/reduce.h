/* The least of a vector's lanes. Unlike a sum, it does not depend on their number or order. */
#ifndef HULLPACK_NEST_SIMD_REDUCE_H
#define HULLPACK_NEST_SIMD_REDUCE_H

#include "base/floats.h"

FLOATS_INLINE float floats_least(Floats a) {
#if FLOAT_LANES == 16
  return _mm512_reduce_min_ps(a);
#else
  float least = a[0];
  for (int i = 1; i < FLOAT_LANES; i++)
    least = a[i] < least ? a[i] : least;
  return least;
#endif
}

FLOATS_INLINE int ints_least(Ints a) {
#if FLOAT_LANES == 16
  return _mm512_reduce_min_epi32((__m512i)a);
#else
  int least = a[0];
  for (int i = 1; i < FLOAT_LANES; i++)
    least = a[i] < least ? a[i] : least;
  return least;
#endif
}

FLOATS_INLINE float floats_most(Floats a) { return -floats_least(-a); }

#endif
