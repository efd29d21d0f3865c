/* A matrix as a heat map of utilization. */
#ifndef HULLPACK_PICTURE_HEAT_MAP_H
#define HULLPACK_PICTURE_HEAT_MAP_H

#include "output/out.h"

#include <hullpack/job_io.h>

typedef struct HeatCell {
  double sum; /* of the utilizations */
  uint64_t count;
} HeatCell;

/* With many parts, a cell is the mean of a square block of pairs. */
typedef struct HeatMap {
  const hp_item *const *items;
  size_t item_count;
  bool convex;
  size_t block, side; /* parts in a cell's side, and cells in the map's */
  HeatCell *cells;
  uint64_t row_count;
  hp_row best;
} HeatMap;

hp_status heat_map_init(HeatMap *map, const hp_item *const *items, size_t count, bool convex,
                        hp_error *error);
void heat_map_add(HeatMap *map, const hp_row *row);
void heat_map_draw(Out *out, const HeatMap *map);
void heat_map_free(HeatMap *map);

#endif
