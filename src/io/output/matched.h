/* A matching with all that its writers need. */
#ifndef HULLPACK_OUTPUT_MATCHED_H
#define HULLPACK_OUTPUT_MATCHED_H

#include <hullpack/job_io.h>

typedef struct Matched {
  const hp_item *const *items;
  size_t item_count;
  const hp_matching *matching;
  hp_options options;
  bool only_gains;
  hp_units units; /* of the first item that states any */
} Matched;

/* A pair or a single: what is cut as one. */
typedef struct Lot {
  size_t size;
  const hp_item *items[2];
  const hp_placement *placements;
  uint64_t count;
  double hull_area, parts_area;
} Lot;

static inline size_t matched_lot_count(const Matched *matched) {
  return matched->matching->pair_count + matched->matching->single_count;
}

/* The pairs come first. */
Lot matched_lot(const Matched *matched, size_t index);

#endif
