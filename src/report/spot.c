/* Candidates are the middles of the stretches of material along a few level lines, so that even a
 * thin frame is never missed. */
#include "report/spot.h"

#include "base/memory.h"

enum { LEVELS = 41, MOST_STRETCHES = 16 };

#define CLEARLY_BETTER 1.03

typedef LIST_OF(double) Crossings;

static Ring ring_of(const hp_part_info *info, size_t index) {
  return index ? info->holes[index - 1] : info->outline;
}

static bool find_crossings(const hp_part_info *info, double y, Crossings *crossings) {
  crossings->count = 0;
  for (size_t r = 0; r <= info->hole_count; r++) {
    Ring ring = ring_of(info, r);
    for (size_t i = 0; i < ring.count; i++) {
      Vec a = ring.points[i];
      Vec b = ring.points[ring_next(ring, i)];
      if ((a.y > y) != (b.y > y) &&
          !LIST_PUSH(crossings, vec_lerp(a, b, (y - a.y) / (b.y - a.y)).x))
        return false;
    }
  }
  return true;
}

static double clearance(const hp_part_info *info, Vec point) {
  double least = INFINITY;
  for (size_t r = 0; r <= info->hole_count; r++) {
    Ring ring = ring_of(info, r);
    for (size_t i = 0; i < ring.count; i++) {
      Vec edge = vec_sub(ring.points[ring_next(ring, i)], ring.points[i]);
      Vec offset = vec_sub(point, ring.points[i]);
      offset = vec_sub(offset,
                       vec_scale(edge, clamp(vec_dot(offset, edge) / vec_dot(edge, edge), 0, 1)));
      least = lesser(vec_dot(offset, offset), least);
    }
  }
  return sqrt(least);
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void try_level(const hp_part_info *info, double y, Crossings *crossings, Spot *best) {
  if (crossings->count < 2)
    return;
  qsort(crossings->items, crossings->count, sizeof(double), compare_doubles);
  for (size_t i = 0, tried = 0; i + 1 < crossings->count && tried < MOST_STRETCHES; i += 2) {
    double half = (crossings->items[i + 1] - crossings->items[i]) / 2;
    if (half <= best->radius * CLEARLY_BETTER)
      continue;
    tried++;
    Vec centre = {crossings->items[i] + half, y};
    double radius = clearance(info, centre);
    if (radius > best->radius * CLEARLY_BETTER)
      *best = (Spot){centre, radius};
  }
}

bool spot_find(const hp_part *part, Spot *spot) {
  const hp_part_info *info = hp_part_describe(part);
  Box box = ring_box(info->hull);
  *spot = (Spot){info->outline.points[0], 0};
  Crossings crossings = {0};
  bool found = true;
  for (int i = 0; i < LEVELS && found; i++) {
    int step = i % 2 ? -(i + 1) / 2 : i / 2; /* from the middle outwards */
    double y = vec_lerp(box.low, box.high, 0.5 + (double)step / LEVELS).y;
    found = find_crossings(info, y, &crossings);
    if (found)
      try_level(info, y, &crossings, spot);
  }
  free(crossings.items);
  return found;
}
