/* The matching problem with the geometry taken out: kinds, their copies, and a cost for each pair
 * of kinds. Costs are integers, so that every comparison is exact. */
#ifndef HULLPACK_JOB_COSTS_H
#define HULLPACK_JOB_COSTS_H

#include "base/memory.h"

#include <stdint.h>

typedef int64_t Cost;

/* No cost is larger than this, of either sign. Duals stay within a few times it. */
#define COST_MAX ((Cost)1 << 52)
#define COST_INFINITE ((Cost)1 << 62)

typedef struct Costs {
  int kind_count;
  const uint64_t *copies; /* of each kind; their sum is even */
  const Cost *table;      /* kind_count squared, symmetric; a kind may pair with itself */

  /* Asked now and then whether to go on; may be NULL. A no gives HP_ERROR_CANCELLED. */
  bool (*go_on)(void *user);
  void *user;
} Costs;

static inline const Cost *costs_of(const Costs *costs, int kind) {
  return costs->table + (size_t)kind * (size_t)costs->kind_count;
}

static inline bool costs_go_on(const Costs *costs) {
  return !costs->go_on || costs->go_on(costs->user);
}

static inline uint64_t fewer(uint64_t a, uint64_t b) { return a < b ? a : b; }

/* `count` pairs of a copy of kind a with a copy of kind b. */
typedef struct Bundle {
  int a, b;
  uint64_t count;
} Bundle;

typedef LIST_OF(Bundle) BundleList;

#endif
