#include "repeat/open_list.h"

#include "geometry/vec.h"

#include <string.h>

static void sift_up(OpenItem *heap, size_t slot, OpenItem item) {
  for (; slot > 0 && item.bound < heap[(slot - 1) / 2].bound; slot = (slot - 1) / 2)
    heap[slot] = heap[(slot - 1) / 2];
  heap[slot] = item;
}

bool open_list_add(OpenList *list, double bound, const void *data, size_t bytes) {
  OpenItem item = {bound, malloc(bytes), bytes};
  bool fits = list->used + bytes <= list->room;
  if (!item.data || (fits ? !LIST_PUSH(&list->heap, item) : !LIST_PUSH(&list->stack, item))) {
    free(item.data);
    return false;
  }
  memcpy(item.data, data, bytes);
  if (fits) {
    list->used += bytes;
    sift_up(list->heap.items, list->heap.count - 1, item);
  }
  return true;
}

static OpenItem take_least(OpenList *list) {
  OpenItem *heap = list->heap.items;
  OpenItem least = heap[0];
  size_t count = --list->heap.count;
  size_t hole = 0;
  for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
    child += child + 1 < count && heap[child + 1].bound < heap[child].bound;
    heap[hole] = heap[child];
  }
  sift_up(heap, hole, heap[count]);
  list->used -= least.bytes;
  return least;
}

void open_list_take(OpenList *list, void *data) {
  OpenItem item = list->stack.count ? list->stack.items[--list->stack.count] : take_least(list);
  memcpy(data, item.data, item.bytes);
  free(item.data);
}

double open_list_bound(const OpenList *list) {
  double bound = list->heap.count ? list->heap.items[0].bound : INFINITY;
  for (size_t i = 0; i < list->stack.count; i++)
    bound = lesser(bound, list->stack.items[i].bound);
  return bound;
}

void open_list_clear(OpenList *list) {
  for (size_t i = 0; i < list->heap.count; i++)
    free(list->heap.items[i].data);
  for (size_t i = 0; i < list->stack.count; i++)
    free(list->stack.items[i].data);
  free(list->heap.items);
  free(list->stack.items);
}
