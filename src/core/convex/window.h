/* Windows: intervals of B's angle that no bound has ruled out, and that are left for the sweep. */
#ifndef HULLPACK_CONVEX_WINDOW_H
#define HULLPACK_CONVEX_WINDOW_H

#include "base/memory.h"
#include "convex/angle_interval.h"

typedef struct AngleWindow {
  AngleInterval interval;
  double bound; /* of the packings that it was opened for */
  bool flip;
} AngleWindow;

typedef LIST_OF(AngleWindow) WindowList;

/* Sorts the windows, and joins those that are so near that sweeping between them costs no more than
 * starting anew. For parts with `vertices` in all, at most that many are left for each flip. */
void windows_join(WindowList *windows, size_t vertices);

#endif
