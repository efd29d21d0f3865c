/* Kinds: the parts of a job that differ in more than their position. Each is solved once. */
#ifndef HULLPACK_JOB_KINDS_H
#define HULLPACK_JOB_KINDS_H

#include "base/memory.h"

#include <hullpack/job.h>

#define NO_PART SIZE_MAX

typedef struct JobKind {
  size_t first, last;    /* of its parts, which JobKinds.next chains in order */
  size_t representative; /* the part that stands for them all */
  uint64_t copies;
} JobKind;

typedef struct JobKinds {
  const hp_part *const *parts;
  const uint64_t *quantities; /* may be NULL */
  size_t part_count;
  LIST_OF(JobKind) list;
  int *kind_of; /* for each part; -1 if its quantity is 0 */
  size_t *next; /* for each part, or NO_PART */
} JobKinds;

/* Borrows the arrays. Call kinds_free even after a failure. */
hp_status kinds_find(JobKinds *kinds, const hp_part *const *parts, const uint64_t *quantities,
                     size_t part_count, hp_error *error);
void kinds_free(JobKinds *kinds);

static inline uint64_t kinds_quantity(const JobKinds *kinds, size_t part) {
  return kinds->quantities ? kinds->quantities[part] : 1;
}

static inline const hp_part *kinds_representative(const JobKinds *kinds, int kind) {
  return kinds->parts[kinds->list.items[kind].representative];
}

/* The same packing for parts a and b, which are of the row's two kinds in either order. */
hp_row kinds_recast(const JobKinds *kinds, const hp_row *row, size_t a, size_t b);

#endif
