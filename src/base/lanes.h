/* Vector arithmetic, and the choice of instruction set: all of both.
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

/* Before a short loop over arrays of lanes, so that they stay in registers. */
#define LANES_UNROLL _Pragma("GCC unroll 8")

LANES_INLINE Lanes lanes_all(double x) { return (Lanes){x, x, x, x}; }

/* Indices are never negative. Saying so saves an instruction in each lane. */
#define LANE(at, lane) ((uint32_t)(at)[lane])

LANES_INLINE Lanes lanes_at(const double *array, LaneInts at) {
  return (Lanes){array[LANE(at, 0)], array[LANE(at, 1)], array[LANE(at, 2)], array[LANE(at, 3)]};
}

LANES_INLINE LaneInts lane_ints_at(const int *array, LaneInts at) {
  return (LaneInts){array[LANE(at, 0)], array[LANE(at, 1)], array[LANE(at, 2)], array[LANE(at, 3)]};
}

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
  typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));
  Lanes ac = __builtin_shufflevector(*(const Pair *)a, *(const Pair *)c, 0, 1, 2, 3);
  Lanes bd = __builtin_shufflevector(*(const Pair *)b, *(const Pair *)d, 0, 1, 2, 3);
  *firsts = __builtin_shufflevector(ac, bd, 0, 4, 2, 6);
  *seconds = __builtin_shufflevector(ac, bd, 1, 5, 3, 7);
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

#define LANES_PICK(a, ...) __builtin_shufflevector(a, a, __VA_ARGS__)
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

#if defined(__x86_64__)
#define LANES_WIDE __attribute__((target("avx2")))
static inline bool lanes_can_be_wide(void) { return __builtin_cpu_supports("avx2"); }
#else
#define LANES_WIDE
static inline bool lanes_can_be_wide(void) { return false; }
#endif

/* Compiles the function `name`, with all that it calls in its file, a second time for wide lanes.
 * LANES_CHOOSE(wide, name) is then the one or the other. */
#define LANES_TWICE(Result, name, parameters, arguments)                                           \
  LANES_WIDE __attribute__((flatten)) static Result name##_wide parameters {                       \
    return name arguments;                                                                         \
  }
#define LANES_CHOOSE(wide, name) ((wide) ? name##_wide : (name))

#endif
