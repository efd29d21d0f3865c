/* A pack with all that its writers need. */
#ifndef HULLPACK_OUTPUT_CONTAINED_H
#define HULLPACK_OUTPUT_CONTAINED_H

#include <hullpack/pack_io.h>

typedef struct Contained {
  const hp_item *const *items;
  size_t item_count;
  const hp_container *container;
  hp_options options;
  hp_pack_options pack_options;
  hp_units units;
} Contained;

#endif
