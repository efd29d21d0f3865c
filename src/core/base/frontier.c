/* A binary heap on the sets' bounds, a first-in first-out queue for the deferred sets, and a
 * stack for the sets that fit in neither. */
#include "base/frontier.h"

#include <math.h>
#include <string.h>

/* While the heap has sets, the queue gets one turn in so many. */
enum { QUEUE_TURN = 32 };

static void sift_up(OpenSet *heap, size_t slot, OpenSet waiting) {
  for (; slot > 0 && waiting.bound < heap[(slot - 1) / 2].bound; slot = (slot - 1) / 2)
    heap[slot] = heap[(slot - 1) / 2];
  heap[slot] = waiting;
}

bool frontier_add(Frontier *frontier, OpenSet set) {
  bool fits = frontier->used + set.bytes <= frontier->room;
  if (fits ? !LIST_PUSH(&frontier->heap, set) : !LIST_PUSH(&frontier->stack, set)) {
    free(set.data);
    return false;
  }
  if (fits) {
    frontier->used += set.bytes;
    sift_up(frontier->heap.items, frontier->heap.count - 1, set);
  }
  return true;
}

bool frontier_defer(Frontier *frontier, OpenSet set) {
  if (frontier->used + set.bytes > frontier->room)
    return frontier_add(frontier, set);
  if (!LIST_PUSH(&frontier->queue, set)) {
    free(set.data);
    return false;
  }
  frontier->used += set.bytes;
  return true;
}

static OpenSet take_deferred(Frontier *frontier) {
  OpenSet *queue = frontier->queue.items;
  OpenSet set = queue[frontier->queue_start++];
  size_t left = frontier->queue.count - frontier->queue_start;
  if (left <= frontier->queue_start) {
    memmove(queue, queue + frontier->queue_start, left * sizeof *queue);
    frontier->queue.count = left;
    frontier->queue_start = 0;
  }
  frontier->used -= set.bytes;
  return set;
}

OpenSet frontier_take(Frontier *frontier) {
  if (frontier->stack.count)
    return frontier->stack.items[--frontier->stack.count];
  if (frontier->queue.count && (!frontier->heap.count || ++frontier->turns % QUEUE_TURN == 0))
    return take_deferred(frontier);
  if (!frontier->heap.count)
    return (OpenSet){0};
  OpenSet *heap = frontier->heap.items;
  OpenSet set = heap[0];
  size_t count = --frontier->heap.count;
  size_t hole = 0; /* sinks to a leaf, from where the last item rises to its place */
  for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
    child += child + 1 < count && heap[child + 1].bound < heap[child].bound;
    heap[hole] = heap[child];
  }
  sift_up(heap, hole, heap[count]);
  frontier->used -= set.bytes;
  return set;
}

double frontier_bound(const Frontier *frontier) {
  double bound = frontier->heap.count ? frontier->heap.items[0].bound : INFINITY;
  for (size_t i = 0; i < frontier->stack.count; i++)
    bound = fmin(bound, frontier->stack.items[i].bound);
  for (size_t i = frontier->queue_start; i < frontier->queue.count; i++)
    bound = fmin(bound, frontier->queue.items[i].bound);
  return bound;
}

void frontier_clear(Frontier *frontier) {
  for (size_t i = 0; i < frontier->heap.count; i++)
    free(frontier->heap.items[i].data);
  for (size_t i = 0; i < frontier->stack.count; i++)
    free(frontier->stack.items[i].data);
  for (size_t i = frontier->queue_start; i < frontier->queue.count; i++)
    free(frontier->queue.items[i].data);
  free(frontier->queue.items);
  free(frontier->heap.items);
  free(frontier->stack.items);
  *frontier = (Frontier){.room = frontier->room};
}
