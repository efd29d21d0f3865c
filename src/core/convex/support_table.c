#include "convex/support_table.h"

#include "base/memory.h"

enum { LEAST_QUARTER = 128 }; /* it only tunes the speed */

static int entry_of(const SupportTable *table, Vec along) {
  return (int)(pseudo_angles_of(vecs_all(along))[0] * 2 * table->quarter + 1) / 2; /* the nearest */
}

/* Each edge ends the run of pseudo-angles at which the polygon rests on the vertex before it. */
static void fill(int *vertices, int size, const SupportTable *table, const ConvexPolygon *polygon) {
  int next = entry_of(table, polygon->directions[-1]);
  for (int edge = 0; edge < polygon->count; edge++) {
    int end = entry_of(table, polygon->directions[edge]);
    if (end < next - size / 4) { /* through the negative x axis */
      while (next < size)
        vertices[next++] = edge;
      next = 0;
    }
    while (next < end)
      vertices[next++] = edge;
  }
}

bool support_tables_init(SupportTable support_tables[2], const ConvexPolygon polygons[2]) {
  int count = polygons[0].count;
  int quarter = LEAST_QUARTER + count;
  int size = 4 * quarter;
  int *plain = calloc(2 * (size_t)size + 2, sizeof *plain);
  if (!plain)
    return false;
  int *image = plain + size + 1;
  support_tables[0] = (SupportTable){plain, quarter};
  support_tables[1] = (SupportTable){image, quarter};
  fill(plain, size, &support_tables[0], &polygons[0]);
  /* The image of an edge points the other way along the x axis. */
  for (int i = 0; i < size; i++) {
    int vertex = plain[(i < size / 2 ? size / 2 : 3 * size / 2) - 1 - i];
    image[i] = vertex > 0 ? count - vertex : 0;
  }
  plain[size] = plain[0];
  image[size] = image[0];
  return true;
}

void support_tables_free(SupportTable support_tables[2]) {
  free((void *)support_tables[0].vertices);
}
