/* Vector arithmetic, and the choice of instruction set: with floats.h, all of both.
 *
 * Lanes are four doubles side by side, in whatever vector registers there are. Each lane is plain
 * IEEE arithmetic and nothing is fused, so every instruction set gives the same bits. */
#ifndef HULLPACK_BASE_LANES_H
#define HULLPACK_BASE_LANES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef double Lanes __attribute__((vector_size(32), aligned(8)));
typedef int64_t LaneTruths __attribute__((vector_size(32), aligned(8))); /* of a comparison */
typedef int LaneInts __attribute__((vector_size(16), aligned(4)));

#define LANES_INLINE static inline __attribute__((always_inline))

/* Whether to inline whole searches. Without optimization that would only add up their frames, to
 * more than a small stack holds, and with a sanitizer it takes minutes to compile. Builds that
 * care more for their own time than for the solver's define HULLPACK_SHALLOW_INLINING. */
#if defined(__OPTIMIZE__) && !defined(HULLPACK_SHALLOW_INLINING)
#define LANES_DEEPLY(attribute) __attribute__((attribute))
#else
#define LANES_DEEPLY(attribute)
#endif

/* Before a short loop over arrays of lanes, so that they stay in registers. */
#define LANES_UNROLL _Pragma("GCC unroll 8")
#define LANES_ROLLED _Pragma("GCC unroll 1") /* where that would only make the code long */

/* Four lanes chosen by number from two vectors of one type: 0 to 3 from `a`, and 4 to 7 from `b`.
 * `Indices` is the integer vector of that size, which GCC's builtin needs. */
#ifdef __clang__
#define LANES_SHUFFLE(Indices, a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define LANES_SHUFFLE(Indices, a, b, ...) __builtin_shuffle(a, b, (Indices){__VA_ARGS__})
#endif

LANES_INLINE Lanes lanes_all(double x) { return (Lanes){x, x, x, x}; }

/* Indices are never negative. Saying so saves an instruction in each lane. */
#define LANE(at, lane) ((uint32_t)(at)[lane])

LANES_INLINE LaneInts lanes_truncate(Lanes a) { return __builtin_convertvector(a, LaneInts); }

LANES_INLINE Lanes lanes_abs(Lanes a) { return (Lanes)((LaneTruths)a & INT64_MAX); }

/* `a`, negated where `sign` is negative. */
LANES_INLINE Lanes lanes_signed_by(Lanes a, Lanes sign) {
  return (Lanes)((LaneTruths)a ^ ((LaneTruths)sign & INT64_MIN));
}

LANES_INLINE LaneInts lane_ints_greater(LaneInts a, LaneInts b) {
  LaneInts first = a > b;
  return (first & a) | (~first & b);
}

/* From four pairs of doubles to the lanes of their firsts and of their seconds. */
LANES_INLINE void lanes_unzip(const double *a, const double *b, const double *c, const double *d,
                              Lanes *firsts, Lanes *seconds) {
#if defined(__clang__) || __GNUC__ >= 12 /* half as many loads */
  typedef double HalfLanes __attribute__((vector_size(16), aligned(8), may_alias));
  Lanes ac = __builtin_shufflevector(*(const HalfLanes *)a, *(const HalfLanes *)c, 0, 1, 2, 3);
  Lanes bd = __builtin_shufflevector(*(const HalfLanes *)b, *(const HalfLanes *)d, 0, 1, 2, 3);
#else
  Lanes ac = {a[0], a[1], c[0], c[1]};
  Lanes bd = {b[0], b[1], d[0], d[1]};
#endif
  *firsts = LANES_SHUFFLE(LaneTruths, ac, bd, 0, 4, 2, 6);
  *seconds = LANES_SHUFFLE(LaneTruths, ac, bd, 1, 5, 3, 7);
}

/* All bits set where true, and none where false. */
LANES_INLINE LaneInts lanes_mask(LaneTruths truths) {
  return __builtin_convertvector(truths, LaneInts);
}

LANES_INLINE bool lane_ints_any(LaneInts a) {
  uint64_t halves[2];
  memcpy(halves, &a, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

LANES_INLINE bool lanes_any(LaneTruths truths) { return lane_ints_any(lanes_mask(truths)); }

#define LANES_PICK(a, ...) LANES_SHUFFLE(LaneTruths, a, a, __VA_ARGS__)
LANES_INLINE Lanes lanes_swap_neighbours(Lanes a) { return LANES_PICK(a, 1, 0, 3, 2); }
LANES_INLINE Lanes lanes_swap_halves(Lanes a) { return LANES_PICK(a, 2, 3, 0, 1); }
LANES_INLINE Lanes lanes_reverse(Lanes a) { return LANES_PICK(a, 3, 2, 1, 0); }

LANES_INLINE Lanes lanes_choose(LaneTruths truths, Lanes if_true, Lanes if_false) {
  return (Lanes)((truths & (LaneTruths)if_true) | (~truths & (LaneTruths)if_false));
}

/* Zero where false. */
LANES_INLINE Lanes lanes_where(LaneTruths truths, Lanes a) {
  return (Lanes)(truths & (LaneTruths)a);
}

/* Vectors have no minimum or maximum, but compilers make one instruction of these loops, so long as
 * they do not unroll them first. */
LANES_INLINE Lanes lanes_extreme(Lanes a, Lanes b, bool greater) {
  double x[4];
  double y[4];
  double chosen[4];
  memcpy(x, &a, sizeof x);
  memcpy(y, &b, sizeof y);
#ifndef __clang__
#pragma GCC unroll 1
#endif
  for (int i = 0; i < 4; i++)
    chosen[i] = (greater ? x[i] > y[i] : x[i] < y[i]) ? x[i] : y[i];
  memcpy(&a, chosen, sizeof a);
  return a;
}

LANES_INLINE Lanes lanes_lesser(Lanes a, Lanes b) { return lanes_extreme(a, b, false); }
LANES_INLINE Lanes lanes_greater(Lanes a, Lanes b) { return lanes_extreme(a, b, true); }

/* Each has all that the one before it has. */
typedef enum LaneSet { LANES_PORTABLE, LANES_AVX2, LANES_AVX512 } LaneSet;

#if defined(__x86_64__)
#define LANES_TARGET_AVX2 __attribute__((target("avx2")))
#define LANES_TARGET_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl")))

static inline LaneSet lanes_available(void) {
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    return LANES_AVX512;
  return __builtin_cpu_supports("avx2") ? LANES_AVX2 : LANES_PORTABLE;
}
#else
#define LANES_TARGET_AVX2
#define LANES_TARGET_AVX512

static inline LaneSet lanes_available(void) { return LANES_PORTABLE; }
#endif

/* Compiles the function `name`, with all that it calls in its file, again for each LaneSet. Four
 * doubles gain from AVX-512 too, by its 32 registers. LANES_CHOOSE(set, name) is then one of them.
 */
#define LANES_VARIANTS(Result, name, parameters, arguments)                                        \
  LANES_TARGET_AVX2 LANES_DEEPLY(flatten) static Result name##_avx2 parameters {                   \
    return name arguments;                                                                         \
  }                                                                                                \
  LANES_TARGET_AVX512 LANES_DEEPLY(flatten) static Result name##_avx512 parameters {               \
    return name arguments;                                                                         \
  }
#define LANES_CHOOSE(set, name)                                                                    \
  ((set) == LANES_AVX512 ? name##_avx512 : (set) == LANES_AVX2 ? name##_avx2 : (name))

#endif
