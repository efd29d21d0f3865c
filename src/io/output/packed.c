#include "output/packed.h"

#include "base/error.h"
#include "base/options.h"

hp_status packed_init(Packed *packed, const hp_item *const *items, const hp_packing *packing,
                      const hp_options *options, hp_error *error) {
  if (!packing || packing->placement_count != PACKED_PARTS)
    return FAIL(error, HP_ERROR_ARGUMENT, "a writer needs the packing of a pair");
  TRY(items_check(items, PACKED_PARTS, error));
  *packed = (Packed){.items = items,
                     .parts = {items[0]->part, items[1]->part},
                     .packing = packing,
                     .units = items_units(items, PACKED_PARTS)};
  return options_adopt(options, &packed->options, error);
}
