#include "convex/window.h"

#include "convex/sweep.h"

static size_t vertex_count(const Search *search) {
  return (size_t)search->parts[0]->polygons[0].count + (size_t)search->parts[1]->polygons[0].count;
}

static int compare_windows(const void *first, const void *second) {
  const Window *a = first;
  const Window *b = second;
  if (a->flip != b->flip)
    return a->flip - b->flip;
  return (a->span.from.degrees > b->span.from.degrees) -
         (a->span.from.degrees < b->span.from.degrees);
}

/* Joins windows that are so near that sweeping between them costs no more than starting anew. At
 * most n + m are left for each flip. */
static void join_windows(const Search *search, Windows *windows) {
  if (windows->count < 2)
    return;
  double near = 360.0 / (double)vertex_count(search);
  qsort(windows->items, windows->count, sizeof *windows->items, compare_windows);
  Window *last = windows->items;
  for (const Window *next = last + 1; next < windows->items + windows->count; next++) {
    if (next->flip != last->flip || next->span.from.degrees > last->span.to.degrees + near) {
      *++last = *next;
      continue;
    }
    last->bound = lesser(last->bound, next->bound);
    if (next->span.to.degrees > last->span.to.degrees)
      last->span.to = next->span.to;
    if (last->span.to.degrees - last->span.from.degrees >= 360)
      last->span = SPAN_FULL_TURN;
  }
  windows->count = (size_t)(last - windows->items) + 1;
}

void window_open(Search *search, Window window) {
  Windows *windows = &search->scratch->windows;
  if (windows->count >= 8 * vertex_count(search))
    join_windows(search, windows);
  search->out_of_memory |= !LIST_PUSH(windows, window);
}

void windows_sweep(Search *search) {
  Windows *windows = &search->scratch->windows;
  bool prunes = search->problem->method == HP_METHOD_EXACT;
  size_t kept = 0;
  for (size_t i = 0; i < windows->count; i++)
    if (!prunes || !search_dismisses(search, windows->items[i].bound))
      windows->items[kept++] = windows->items[i];
  windows->count = kept;
  join_windows(search, windows);

  for (size_t i = 0; i < windows->count; i++) {
    Window window = windows->items[i];
    if (prunes && search_dismisses(search, window.bound))
      continue;
    SpanCursor cursor = span_cursor(search->problem->angles[window.flip], window.span);
    for (Span span; search_goes_on(search) && span_cursor_next(&cursor, &span);)
      sweep(search, window.flip, span);
    if (!search_goes_on(search))
      search_set_aside(search, window.bound);
  }
}
