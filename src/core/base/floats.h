/* Lanes of floats, as many as one register holds. A file that includes this chooses its instruction
 * set by defining FLOATS_AVX2 or FLOATS_AVX512 first. As in lanes.h, each gives the same bits. */
#ifndef HULLPACK_BASE_FLOATS_H
#define HULLPACK_BASE_FLOATS_H

#include "base/lanes.h"

#include <math.h>

#if defined(__x86_64__) && defined(FLOATS_AVX512)
#include <immintrin.h>
#define FLOAT_LANES 16
#define FLOATS_TARGET LANES_TARGET_AVX512
#elif defined(__x86_64__) && defined(FLOATS_AVX2)
#include <immintrin.h>
#define FLOAT_LANES 8
#define FLOATS_TARGET LANES_TARGET_AVX2
#else
#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif
#define FLOAT_LANES 4
#define FLOATS_TARGET
#endif

#define FLOATS_INLINE static inline LANES_DEEPLY(always_inline) FLOATS_TARGET

typedef float Floats __attribute__((vector_size(4 * FLOAT_LANES), aligned(4), may_alias));
typedef int Ints __attribute__((vector_size(4 * FLOAT_LANES), aligned(4), may_alias));

/* The lanes that start at an element of an array, to read or to write. */
#define FLOATS_AT(element) (*(Floats *)&(element))
#define INTS_AT(element) (*(Ints *)&(element))

FLOATS_INLINE Floats floats_all(float x) { return x - (Floats){0}; }
FLOATS_INLINE Ints ints_all(int x) { return x - (Ints){0}; }

FLOATS_INLINE Ints ints_counting(void) {
  static const int NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return *(const Ints *)NUMBERS;
}

FLOATS_INLINE Floats floats_abs(Floats a) { return (Floats)((Ints)a & INT32_MAX); }

/* `a`, negated where `sign` is negative. */
FLOATS_INLINE Floats floats_signed_by(Floats a, Floats sign) {
  return (Floats)((Ints)a ^ ((Ints)sign & INT32_MIN));
}

/* The rest differs between instruction sets:
 *
 *   Truths                   of a comparison; they take &, ^ and ~
 *   truths_bits              a bit for each lane
 *   floats_lesser, _greater  a NaN yields b
 *   floats_look_up           in a table of 16; floats_look_up_early in its first 8
 *   floats_look_up_long      in a table of `size`, a multiple of 32
 *   ints_count               adds one where true */

#if FLOAT_LANES == 16

typedef __mmask16 Truths;

FLOATS_INLINE Truths floats_below(Floats a, Floats b) { return _mm512_cmplt_ps_mask(a, b); }
FLOATS_INLINE Truths ints_below(Ints a, Ints b) {
  return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}
FLOATS_INLINE Truths ints_equal(Ints a, Ints b) {
  return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}
FLOATS_INLINE Ints ints_choose(Truths truths, Ints if_true, Ints if_false) {
  return (Ints)_mm512_mask_mov_epi32((__m512i)if_false, truths, (__m512i)if_true);
}
FLOATS_INLINE Ints ints_count(Ints a, Truths truths) {
  return (Ints)_mm512_mask_add_epi32((__m512i)a, truths, (__m512i)a, _mm512_set1_epi32(1));
}
FLOATS_INLINE unsigned truths_bits(Truths truths) { return truths; }
FLOATS_INLINE Floats floats_lesser(Floats a, Floats b) { return _mm512_min_ps(a, b); }
FLOATS_INLINE Floats floats_greater(Floats a, Floats b) { return _mm512_max_ps(a, b); }
FLOATS_INLINE Floats floats_root(Floats a) { return _mm512_sqrt_ps(a); }
FLOATS_INLINE Floats floats_look_up(const float table[16], Ints at) {
  return _mm512_permutexvar_ps((__m512i)at, _mm512_loadu_ps(table));
}
FLOATS_INLINE Floats floats_look_up_long(const float *table, int size, Ints at) {
  Floats found = _mm512_permutex2var_ps(FLOATS_AT(table[0]), (__m512i)at, FLOATS_AT(table[16]));
  LANES_ROLLED for (int i = 32; i < size; i += 32) {
    Floats later =
        _mm512_permutex2var_ps(FLOATS_AT(table[i]), (__m512i)at, FLOATS_AT(table[i + 16]));
    found = _mm512_mask_mov_ps(later, ints_below(at, ints_all(i)), found);
  }
  return found;
}

#else

typedef Ints Truths;

FLOATS_INLINE Truths floats_below(Floats a, Floats b) { return a < b; }
FLOATS_INLINE Truths ints_below(Ints a, Ints b) { return a < b; }
FLOATS_INLINE Truths ints_equal(Ints a, Ints b) { return a == b; }
FLOATS_INLINE Ints ints_count(Ints a, Truths truths) { return a - truths; }

#endif
#if FLOAT_LANES == 8

FLOATS_INLINE Ints ints_choose(Truths truths, Ints if_true, Ints if_false) {
  return (Ints)_mm256_blendv_ps((Floats)if_false, (Floats)if_true, (Floats)truths);
}
FLOATS_INLINE unsigned truths_bits(Truths truths) {
  return (unsigned)_mm256_movemask_ps((Floats)truths);
}
FLOATS_INLINE Floats floats_lesser(Floats a, Floats b) { return _mm256_min_ps(a, b); }
FLOATS_INLINE Floats floats_greater(Floats a, Floats b) { return _mm256_max_ps(a, b); }
FLOATS_INLINE Floats floats_root(Floats a) { return _mm256_sqrt_ps(a); }
FLOATS_INLINE Floats floats_look_up_early(const float *table, Ints at) {
  return _mm256_permutevar8x32_ps(_mm256_loadu_ps(table), (__m256i)at);
}
FLOATS_INLINE Floats floats_look_up(const float table[16], Ints at) {
  return _mm256_blendv_ps(floats_look_up_early(table, at), floats_look_up_early(table + 8, at),
                          (Floats)(at << 28));
}

#elif FLOAT_LANES == 4

FLOATS_INLINE Ints ints_choose(Truths truths, Ints if_true, Ints if_false) {
  return (truths & if_true) | (~truths & if_false);
}
FLOATS_INLINE Floats floats_look_up(const float table[16], Ints at) {
  return (Floats){table[LANE(at, 0)], table[LANE(at, 1)], table[LANE(at, 2)], table[LANE(at, 3)]};
}

#ifdef __wasm_simd128__
FLOATS_INLINE unsigned truths_bits(Truths truths) { return wasm_i32x4_bitmask((v128_t)truths); }
FLOATS_INLINE Floats floats_lesser(Floats a, Floats b) {
  return (Floats)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
}
FLOATS_INLINE Floats floats_greater(Floats a, Floats b) {
  return (Floats)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
}
FLOATS_INLINE Floats floats_root(Floats a) { return (Floats)wasm_f32x4_sqrt((v128_t)a); }
#else
FLOATS_INLINE unsigned truths_bits(Truths truths) {
  Ints bits = truths & (Ints){1, 2, 4, 8};
  return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}
FLOATS_INLINE Floats floats_lesser(Floats a, Floats b) {
  return (Floats)ints_choose(a < b, (Ints)a, (Ints)b);
}
FLOATS_INLINE Floats floats_greater(Floats a, Floats b) {
  return (Floats)ints_choose(a > b, (Ints)a, (Ints)b);
}
FLOATS_INLINE Floats floats_root(Floats a) {
  return (Floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}
#endif

#endif
#if FLOAT_LANES != 16
/* Plain loads: the gather instruction is no faster, and on many processors is far slower. */
FLOATS_INLINE Floats floats_look_up_long(const float *table, int size, Ints at) {
  (void)size;
  Floats found = {0};
  LANES_UNROLL for (int i = 0; i < FLOAT_LANES; i++) { found[i] = table[LANE(at, i)]; }
  return found;
}
#endif
#if FLOAT_LANES != 8
#define floats_look_up_early floats_look_up
#endif

FLOATS_INLINE Floats floats_choose(Truths truths, Floats if_true, Floats if_false) {
  return (Floats)ints_choose(truths, (Ints)if_true, (Ints)if_false);
}

/* Zero where false. */
FLOATS_INLINE Floats floats_where(Truths truths, Floats a) {
  return floats_choose(truths, a, floats_all(0));
}

#endif
