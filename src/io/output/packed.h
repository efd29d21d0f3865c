/* A packing with all that its writers need. */
#ifndef HULLPACK_OUTPUT_PACKED_H
#define HULLPACK_OUTPUT_PACKED_H

#include "output/items.h"

enum { PACKED_PARTS = 2 };

typedef struct Packed {
  const hp_item *const *items;
  const hp_part *parts[PACKED_PARTS];
  const hp_packing *packing;
  hp_options options;
  hp_units units; /* of the first item that states any */
} Packed;

/* Checks a public writer's arguments. */
hp_status packed_init(Packed *packed, const hp_item *const *items, const hp_packing *packing,
                      const hp_options *options, hp_error *error);

#endif
