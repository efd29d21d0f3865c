/* Parts and states for the tests of explanations. */
#ifndef HULLPACK_TESTS_EXPLAIN_PAIRS_H
#define HULLPACK_TESTS_EXPLAIN_PAIRS_H

#include "base/memory.h"
#include "support/parts.h"
#include "support/polygons.h"

#include <hullpack/explain.h>

static inline Ring hull_of(const hp_part *part) { return hp_part_describe(part)->hull; }

#define PART(points) part_of(points, COUNT_OF(points))

static inline hp_part *random_hull(Random *random, SampleKind kind) {
  Sample sample = sample_of(random, kind);
  return part_of(sample.points, sample.count);
}

/* A copy, without its words. */
static inline hp_state state_of(const hp_part *a, const hp_part *b,
                                const hp_placement *placements) {
  hp_state *state = NULL;
  assert_int_equal(hp_state_create(a, b, placements, &state, NULL), HP_OK);
  hp_state copy = *state;
  copy.words = NULL;
  hp_state_free(state);
  return copy;
}

#endif
