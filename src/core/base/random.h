/* Seeded random numbers that are the same on every machine (SplitMix64). */
#ifndef HULLPACK_BASE_RANDOM_H
#define HULLPACK_BASE_RANDOM_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct Random {
  uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
  uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31);
}

/* From `low` to `high`, both included. */
static inline int random_int(Random *random, int low, int high) {
  assert(low <= high);
  return low + (int)(random_bits(random) % (uint64_t)(high - low + 1));
}

static inline double random_real(Random *random, double low, double high) {
  return low + (high - low) * 0x1p-53 * (double)(random_bits(random) >> 11);
}

static inline bool random_chance(Random *random, double probability) {
  return random_real(random, 0, 1) < probability;
}

#endif
