/* Vector arithmetic, and the choice of instruction set: all of both.
 *
 * Lanes are four doubles side by side, in whatever vector registers there are. Each lane is plain
 * IEEE arithmetic and nothing is fused, so every instruction set gives the same bits. */
#ifndef HULLPACK_BASE_LANES_H
#define HULLPACK_BASE_LANES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef double Lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t LaneBits __attribute__((vector_size(32), aligned(8)));

#define LANES_INLINE static inline __attribute__((always_inline))

LANES_INLINE Lanes lanes_load(const double *four) { return *(const Lanes *)four; }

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

/* The greatest lane, in every lane. */
LANES_INLINE Lanes lanes_greatest(Lanes a) {
  a = lanes_greater(a, (Lanes){a[2], a[3], a[0], a[1]});
  return lanes_greater(a, (Lanes){a[1], a[0], a[3], a[2]});
}

/* Overwrites the last four bits of each lane with a tag, which then travels with the value through
 * comparisons: the greatest of several lanes knows where it came from. */
LANES_INLINE Lanes lanes_tagged(Lanes a, LaneBits tags) {
  return (Lanes)(((LaneBits)a & ~(int64_t)15) | tags);
}
LANES_INLINE int lanes_tag(Lanes a) { return (int)(((LaneBits)a)[0] & 15); }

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
