/* Windows: the angles that no bound has ruled out, and that are left for the sweep. */
#ifndef HULLPACK_CONVEX_WINDOW_H
#define HULLPACK_CONVEX_WINDOW_H

#include "convex/search.h"
#include "convex/span.h"

typedef struct Window {
  Span span;
  double bound; /* of the packings that it was opened for */
  bool flip;
} Window;

/* Adds a window. When there are many, near ones are joined, so that memory stays linear. */
void window_open(Search *search, Window window);

/* Sweeps the allowed angles in all the windows, each once. */
void windows_sweep(Search *search);

#endif
