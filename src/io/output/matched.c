#include "output/matched.h"

Lot matched_lot(const Matched *matched, size_t index) {
  const hp_matching *matching = matched->matching;
  if (index < matching->pair_count) {
    const hp_row *row = &matching->pairs[index].row;
    return (Lot){.size = 2,
                 .items = {matched->items[row->a], matched->items[row->b]},
                 .placements = row->placements,
                 .count = matching->pairs[index].count,
                 .hull_area = row->hull_area,
                 .parts_area = row->parts_area};
  }
  const hp_single *single = &matching->singles[index - matching->pair_count];
  return (Lot){.size = 1,
               .items = {matched->items[single->part]},
               .placements = &single->placement,
               .count = single->count,
               .hull_area = single->hull_area,
               .parts_area = single->parts_area};
}
