#include "convex/compass.h"

#include "base/memory.h"

enum { LEAST_QUARTER = 128 }; /* it only tunes the speed */

static int entry_of(const Compass *compass, Vec along) {
  return (int)(bearings_of(vecs_all(along))[0] * 2 * compass->quarter + 1) / 2; /* the nearest */
}

/* Each edge ends the run of bearings at which the polygon rests on the vertex before it. */
static void fill(int *vertices, int size, const Compass *compass, const Polygon *polygon) {
  int next = entry_of(compass, polygon->directions[-1]);
  for (int edge = 0; edge < polygon->count; edge++) {
    int end = entry_of(compass, polygon->directions[edge]);
    if (end < next - size / 4) { /* through the negative x axis */
      while (next < size)
        vertices[next++] = edge;
      next = 0;
    }
    while (next < end)
      vertices[next++] = edge;
  }
}

bool compasses_init(Compass compasses[2], const Polygon polygons[2]) {
  int count = polygons[0].count;
  int quarter = LEAST_QUARTER + count;
  int size = 4 * quarter;
  int *plain = calloc(2 * (size_t)size + 2, sizeof *plain);
  if (!plain)
    return false;
  int *image = plain + size + 1;
  compasses[0] = (Compass){plain, quarter};
  compasses[1] = (Compass){image, quarter};
  fill(plain, size, &compasses[0], &polygons[0]);
  /* The image of an edge points the other way along the x axis. */
  for (int i = 0; i < size; i++) {
    int vertex = plain[(i < size / 2 ? size / 2 : 3 * size / 2) - 1 - i];
    image[i] = vertex > 0 ? count - vertex : 0;
  }
  plain[size] = plain[0];
  image[size] = image[0];
  return true;
}

void compasses_free(Compass compasses[2]) { free((void *)compasses[0].vertices); }
