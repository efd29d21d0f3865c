/* The regions that a branch and bound has yet to look at: best first while there is memory for
 * that, and then depth first, which needs almost none. */
#ifndef HULLPACK_REPEAT_OPEN_LIST_H
#define HULLPACK_REPEAT_OPEN_LIST_H

#include "base/memory.h"

typedef struct OpenItem {
  double bound;
  void *data;
  size_t bytes;
} OpenItem;

/* Zero all but `room` to begin with. */
typedef struct OpenList {
  size_t room, used; /* the bytes of the items in the heap */
  LIST_OF(OpenItem) heap, stack;
} OpenList;

/* Keeps a copy. False if memory runs out. */
bool open_list_add(OpenList *list, double bound, const void *data, size_t bytes);

/* Moves the next item, of which there must be one, to `data`. */
void open_list_take(OpenList *list, void *data);

static inline bool open_list_is_empty(const OpenList *list) {
  return list->heap.count + list->stack.count == 0;
}

/* The lowest bound of any item, or INFINITY. */
double open_list_bound(const OpenList *list);

void open_list_clear(OpenList *list);

#endif
