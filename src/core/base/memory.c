#include "base/memory.h"

#include <stdint.h>
#include <string.h>

void *array_new(size_t count, size_t item_size) {
  if (count > PTRDIFF_MAX / item_size)
    return NULL;
  return malloc(count ? count * item_size : 1);
}

bool array_reserve(void *items_address, size_t *capacity, size_t needed, size_t item_size) {
  if (needed <= *capacity)
    return true;
  if (needed > PTRDIFF_MAX / 2 / item_size)
    return false;
  size_t grown = *capacity < 4 ? 8 : 2 * *capacity;
  if (grown < needed)
    grown = needed;
  void *items;
  memcpy(&items, items_address, sizeof items);
  items = realloc(items, grown * item_size);
  if (!items)
    return false;
  memcpy(items_address, &items, sizeof items);
  *capacity = grown;
  return true;
}

bool struct_adopt(void *defaults, size_t size, const void *given) {
  enum { LARGEST_STRUCT = 4096 };
  if (!given)
    return true;
  size_t given_size;
  memcpy(&given_size, given, sizeof given_size);
  if (given_size < sizeof given_size || given_size > LARGEST_STRUCT)
    return false;
  for (size_t i = size; i < given_size; i++)
    if (((const unsigned char *)given)[i])
      return false;
  memcpy(defaults, given, given_size < size ? given_size : size);
  memcpy(defaults, &size, sizeof size);
  return true;
}
