#include "convex/window.h"

static int compare_windows(const void *first, const void *second) {
  const AngleWindow *a = first;
  const AngleWindow *b = second;
  if (a->flip != b->flip)
    return a->flip - b->flip;
  return (a->interval.from.degrees > b->interval.from.degrees) -
         (a->interval.from.degrees < b->interval.from.degrees);
}

void windows_join(WindowList *windows, size_t vertices) {
  if (windows->count < 2)
    return;
  double near = 360.0 / (double)vertices;
  qsort(windows->items, windows->count, sizeof *windows->items, compare_windows);
  AngleWindow *last = windows->items;
  for (const AngleWindow *next = last + 1; next < windows->items + windows->count; next++) {
    if (next->flip != last->flip ||
        next->interval.from.degrees > last->interval.to.degrees + near) {
      *++last = *next;
      continue;
    }
    last->bound = lesser(last->bound, next->bound);
    if (next->interval.to.degrees > last->interval.to.degrees)
      last->interval.to = next->interval.to;
    if (last->interval.to.degrees - last->interval.from.degrees >= 360)
      last->interval = FULL_TURN;
  }
  windows->count = (size_t)(last - windows->items) + 1;
}
