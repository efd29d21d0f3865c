/* A binary heap on the cells' bounds, a first-in first-out queue for the deferred cells, and a
 * stack for the cells that fit in neither. */
#include "concave/frontier.h"

#include <string.h>

/* While the heap has cells, the queue gets one turn in so many. */
enum { QUEUE_TURN = 32 };

static void sift_up(OpenCell *heap, size_t slot, OpenCell waiting) {
  for (; slot > 0 && waiting.bound < heap[(slot - 1) / 2].bound; slot = (slot - 1) / 2)
    heap[slot] = heap[(slot - 1) / 2];
  heap[slot] = waiting;
}

bool frontier_add(Frontier *frontier, Cell *cell) {
  OpenCell waiting = {cell->bound, cell};
  size_t bytes = cell_bytes(cell->count);
  bool fits = frontier->used + bytes <= frontier->room;
  if (fits ? !LIST_PUSH(&frontier->heap, waiting) : !LIST_PUSH(&frontier->stack, waiting)) {
    free(cell);
    return false;
  }
  if (fits) {
    frontier->used += bytes;
    sift_up(frontier->heap.items, frontier->heap.count - 1, waiting);
  }
  return true;
}

bool frontier_defer(Frontier *frontier, Cell *cell) {
  size_t bytes = cell_bytes(cell->count);
  if (frontier->used + bytes > frontier->room)
    return frontier_add(frontier, cell);
  if (!LIST_PUSH(&frontier->queue, (OpenCell){cell->bound, cell})) {
    free(cell);
    return false;
  }
  frontier->used += bytes;
  return true;
}

static Cell *take_deferred(Frontier *frontier) {
  OpenCell *queue = frontier->queue.items;
  Cell *cell = queue[frontier->queue_start++].cell;
  size_t left = frontier->queue.count - frontier->queue_start;
  if (left <= frontier->queue_start) {
    memmove(queue, queue + frontier->queue_start, left * sizeof *queue);
    frontier->queue.count = left;
    frontier->queue_start = 0;
  }
  frontier->used -= cell_bytes(cell->count);
  return cell;
}

Cell *frontier_take(Frontier *frontier) {
  if (frontier->stack.count)
    return frontier->stack.items[--frontier->stack.count].cell;
  if (frontier->queue.count && (!frontier->heap.count || ++frontier->turns % QUEUE_TURN == 0))
    return take_deferred(frontier);
  if (!frontier->heap.count)
    return NULL;
  OpenCell *heap = frontier->heap.items;
  Cell *cell = heap[0].cell;
  size_t count = --frontier->heap.count;
  size_t hole = 0; /* sinks to a leaf, from where the last item rises to its place */
  for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
    child += child + 1 < count && heap[child + 1].bound < heap[child].bound;
    heap[hole] = heap[child];
  }
  sift_up(heap, hole, heap[count]);
  frontier->used -= cell_bytes(cell->count);
  return cell;
}

double frontier_bound(const Frontier *frontier) {
  double bound = frontier->heap.count ? frontier->heap.items[0].bound : INFINITY;
  for (size_t i = 0; i < frontier->stack.count; i++)
    bound = lesser(bound, frontier->stack.items[i].bound);
  for (size_t i = frontier->queue_start; i < frontier->queue.count; i++)
    bound = lesser(bound, frontier->queue.items[i].bound);
  return bound;
}

void frontier_clear(Frontier *frontier) {
  for (size_t i = 0; i < frontier->heap.count; i++)
    free(frontier->heap.items[i].cell);
  for (size_t i = 0; i < frontier->stack.count; i++)
    free(frontier->stack.items[i].cell);
  for (size_t i = frontier->queue_start; i < frontier->queue.count; i++)
    free(frontier->queue.items[i].cell);
  free(frontier->queue.items);
  free(frontier->heap.items);
  free(frontier->stack.items);
  *frontier = (Frontier){.room = frontier->room};
}
