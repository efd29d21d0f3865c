/* Kinds: the parts of a job that differ in more than their position. Each is solved once. */
#ifndef HULLPACK_JOB_KINDS_H
#define HULLPACK_JOB_KINDS_H

#include "base/memory.h"

#include <hullpack/job.h>

#define NO_PART SIZE_MAX

typedef struct Kind {
  size_t first, last; /* of its parts, which Kinds.next chains in order */
  size_t model;       /* the part that stands for them all */
  uint64_t copies;
} Kind;

typedef struct Kinds {
  const hp_part *const *parts;
  const uint64_t *quantities; /* may be NULL */
  size_t part_count;
  LIST_OF(Kind) list;
  int *kind_of; /* for each part; -1 if its quantity is 0 */
  size_t *next; /* for each part, or NO_PART */
} Kinds;

/* Borrows the arrays. Call kinds_free even after a failure. */
hp_status kinds_find(Kinds *kinds, const hp_part *const *parts, const uint64_t *quantities,
                     size_t part_count, hp_error *error);
void kinds_free(Kinds *kinds);

static inline uint64_t kinds_quantity(const Kinds *kinds, size_t part) {
  return kinds->quantities ? kinds->quantities[part] : 1;
}

static inline const hp_part *kinds_model(const Kinds *kinds, int kind) {
  return kinds->parts[kinds->list.items[kind].model];
}

/* The same packing for parts a and b, which are of the row's two kinds in either order. */
hp_row kinds_recast(const Kinds *kinds, const hp_row *row, size_t a, size_t b);

#endif
