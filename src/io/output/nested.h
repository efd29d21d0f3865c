/* A nested job with all that its writers need. */
#ifndef HULLPACK_OUTPUT_NESTED_H
#define HULLPACK_OUTPUT_NESTED_H

#include "base/memory.h"
#include "geometry/ring.h"

#include <hullpack/nest_io.h>

typedef struct NestedSheet {
  const hp_sheet *sheet;
  const hp_stock *stock;
  const char *stock_name, *fabric; /* or NULL */
} NestedSheet;

typedef struct Nested {
  hp_nested_job job;
  hp_options options;
  hp_nest_options nest_options;
  hp_units units;
  hp_layout total; /* the markers' figures, summed; it has no lists */
  LIST_OF(NestedSheet) sheets;
  uint64_t *placed, *unplaced; /* the copies of each item */
} Nested;

/* Checks a public writer's arguments. Whatever happens, end with nested_free. */
hp_status nested_init(Nested *nested, const hp_nested_job *job, hp_error *error);
void nested_free(Nested *nested);

/* The same for one sheet alone, in a time that does not grow with the copies on the others. */
hp_status nested_find_sheet(const hp_nested_job *job, size_t index, NestedSheet *sheet,
                            hp_error *error);

/* NULL if it has none. */
const char *marker_fabric(const hp_marker *marker);

/* Round the stock; of a roll, round what is used. */
Box nested_sheet_box(const NestedSheet *sheet);

static inline double utilization_of(double parts_area, double stock_area) {
  return stock_area > 0 ? parts_area / stock_area : 0;
}

#endif
