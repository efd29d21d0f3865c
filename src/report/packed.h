/* A packing with all that its reports need. */
#ifndef HULLPACK_REPORT_PACKED_H
#define HULLPACK_REPORT_PACKED_H

#include "report/out.h"

#include <hullpack/read.h>

enum { PACKED_PARTS = 2 };

typedef struct Packed {
  const hp_item *const *items;
  const hp_part *parts[PACKED_PARTS];
  const hp_packing *packing;
  hp_options options;
  hp_units units; /* of the first item that states any */
} Packed;

void packed_write_picture(Out *out, const Packed *packed);

#endif
