/* A binary heap on the cells' bounds, and a stack for the cells that do not fit in it. */
#include "concave/frontier.h"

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

Cell *frontier_take(Frontier *frontier) {
  if (frontier->stack.count)
    return frontier->stack.items[--frontier->stack.count].cell;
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
  return bound;
}

void frontier_clear(Frontier *frontier) {
  for (size_t i = 0; i < frontier->heap.count; i++)
    free(frontier->heap.items[i].cell);
  for (size_t i = 0; i < frontier->stack.count; i++)
    free(frontier->stack.items[i].cell);
  free(frontier->heap.items);
  free(frontier->stack.items);
  *frontier = (Frontier){.room = frontier->room};
}
