/* A repeated part with all that its writers need. */
#ifndef HULLPACK_OUTPUT_REPEATED_H
#define HULLPACK_OUTPUT_REPEATED_H

#include "base/memory.h"
#include "geometry/ring.h"

#include <hullpack/repeat_io.h>

typedef struct Repeated {
  const hp_item *item;
  const hp_repetition *repetition;
  hp_options options;
  hp_repeat_options repeat_options;
} Repeated;

/* Checks a public writer's arguments. */
hp_status repeated_init(Repeated *repeated, const hp_item *item, const hp_repetition *repetition,
                        const hp_options *options, const hp_repeat_options *repeat_options,
                        hp_error *error);

static inline bool pattern_is_on_coil(const hp_pattern *pattern) { return pattern->width > 0; }

/* The cells from first[k] to last[k] steps along each vector k. */
typedef struct CellBlock {
  int first[2], last[2];
} CellBlock;

typedef LIST_OF(hp_copy) PatternCopies;

/* Appends the copies of those cells. Each one's `part` is its place in its cell, 0 or 1. False when
 * memory runs out. */
bool pattern_unfold(const hp_pattern *pattern, CellBlock cells, PatternCopies *copies);

/* Round the copies of those cells. */
Box pattern_box(const hp_pattern *pattern, const hp_part *part, CellBlock cells);

#endif
