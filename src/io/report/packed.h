/* A packing with all that its reports need. */
#ifndef HULLPACK_REPORT_PACKED_H
#define HULLPACK_REPORT_PACKED_H

#include "report/items.h"
#include "report/scene.h"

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

/* The two parts, lettered, at these placements. */
Scene packed_scene(const Packed *packed, const hp_placement *placements);

/* One object, with no new line after it. */
void packed_write_json(Out *out, const Packed *packed);
void packed_write_picture(Out *out, const Packed *packed);

#endif
