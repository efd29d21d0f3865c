/* What every writer asks of the items that it is given. */
#ifndef HULLPACK_OUTPUT_ITEMS_H
#define HULLPACK_OUTPUT_ITEMS_H

#include <hullpack/read.h>

/* Refuses NULL items, and items without an id or a part. */
hp_status items_check(const hp_item *const *items, size_t count, hp_error *error);

/* Those of the first item that states any. */
hp_units items_units(const hp_item *const *items, size_t count);

/* The name of the file that all the items come from, or else `otherwise`. */
const char *items_title(const hp_item *const *items, size_t count, const char *otherwise);

/* The name of an item's file, without its folder. */
const char *source_name(const hp_item *item);

/* An item's share of a packing's parts_area. */
double item_packed_area(const hp_item *item, const hp_options *options);

#endif
