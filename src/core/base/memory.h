/* Arrays whose sizes cannot overflow. Free them with free(). */
#ifndef HULLPACK_BASE_MEMORY_H
#define HULLPACK_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* An uninitialised array. NULL always means failure, even for a count of 0. */
void *array_new(size_t count, size_t item_size);

/* Makes room for `needed` items in the array whose pointer is at `items_address`, with amortised
 * doubling. After a failure the array is as it was. */
bool array_reserve(void *items_address, size_t *capacity, size_t needed, size_t item_size);

/* A list is any zero-initialised struct with the fields `items`, `count` and `capacity`. */
#define LIST_OF(Type)                                                                              \
  struct {                                                                                         \
    Type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

/* Both yield false when memory runs out. */
#define LIST_RESERVE(list, needed)                                                                 \
  ((needed) <= (list)->capacity ||                                                                 \
   array_reserve(&(list)->items, &(list)->capacity, needed, sizeof *(list)->items))
#define LIST_PUSH(list, ...)                                                                       \
  (LIST_RESERVE(list, (list)->count + 1) && ((list)->items[(list)->count++] = (__VA_ARGS__), true))

/* Copies a caller's struct that starts with its size, and may be older or NULL, over `defaults`.
 * False if its size was never set, or if it is newer and uses fields that this version lacks. */
bool struct_adopt(void *defaults, size_t size, const void *given);

#endif
