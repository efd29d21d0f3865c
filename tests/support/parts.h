/* Parts for tests. */
#ifndef HULLPACK_TESTS_PARTS_H
#define HULLPACK_TESTS_PARTS_H

#include "support/check.h"

#include <hullpack/hullpack.h>

/* Fails the test unless the outline is a valid part. */
static inline hp_part *part_of(const hp_point *points, size_t count) {
  hp_part *part = NULL;
  assert_int_equal(hp_part_create(&(hp_ring){points, count}, 1, &part, NULL), HP_OK);
  return part;
}

#endif
