#include "output/items.h"

#include "base/error.h"

#include <string.h>

hp_status items_check(const hp_item *const *items, size_t count, hp_error *error) {
  for (size_t i = 0; i < count; i++)
    if (!items || !items[i] || !items[i]->id || !items[i]->part)
      return FAIL(error, HP_ERROR_ARGUMENT, "item %zu is NULL, or has no id or no part", i);
  return HP_OK;
}

hp_units items_units(const hp_item *const *items, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (items[i]->units.name)
      return items[i]->units;
  return (hp_units){0};
}

const char *items_title(const hp_item *const *items, size_t count, const char *otherwise) {
  for (size_t i = 1; i < count; i++)
    if (strcmp(source_name(items[i]), source_name(items[0])) != 0)
      return otherwise;
  return count > 0 && *source_name(items[0]) ? source_name(items[0]) : otherwise;
}

const char *source_name(const hp_item *item) {
  const char *source = item->source ? item->source : "";
  const char *slash = strrchr(source, '/');
  return slash ? slash + 1 : source;
}

double item_packed_area(const hp_item *item, const hp_options *options) {
  const hp_part_info *info = hp_part_describe(item->part);
  return options->convex ? info->hull_area : info->area;
}
