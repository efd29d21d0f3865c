#include "picture/label_point.h"

#include "base/memory.h"
#include "geometry/segment.h"

enum { LEVELS = 41, MOST_STRETCHES = 16 };

#define CLEARLY_BETTER 1.03
#define TIGHT 1.001    /* times the gap */
#define MOST_TESTS 1e8 /* of a vertex against an edge */

static Ring ring_of(const hp_part_info *info, size_t index) {
  return index ? info->holes[index - 1] : info->outline;
}

/* ---- Room for a label ----
 * Candidates are the middles of the stretches of material along a few level lines, so that even a
 * thin frame is never missed. */

typedef LIST_OF(double) Crossings;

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
      Vec offset =
          vec_sub(point, segment_nearest(ring.points[i], ring.points[ring_next(ring, i)], point));
      least = lesser(vec_dot(offset, offset), least);
    }
  }
  return sqrt(least);
}

static void try_level(const hp_part_info *info, double y, Crossings *crossings, LabelPoint *best) {
  if (crossings->count < 2)
    return;
  qsort(crossings->items, crossings->count, sizeof(double), doubles_compare);
  for (size_t i = 0, tried = 0; i + 1 < crossings->count && tried < MOST_STRETCHES; i += 2) {
    double half = (crossings->items[i + 1] - crossings->items[i]) / 2;
    if (half <= best->radius * CLEARLY_BETTER)
      continue;
    tried++;
    Vec centre = {crossings->items[i] + half, y};
    double radius = clearance(info, centre);
    if (radius > best->radius * CLEARLY_BETTER)
      *best = (LabelPoint){centre, radius};
  }
}

bool label_point_find(const hp_part *part, LabelPoint *label) {
  const hp_part_info *info = hp_part_describe(part);
  Box box = ring_box(info->hull);
  *label = (LabelPoint){info->outline.points[0], 0};
  Crossings crossings = {0};
  bool found = true;
  for (int i = 0; i < LEVELS && found; i++) {
    int step = i % 2 ? -(i + 1) / 2 : i / 2; /* from the middle outwards */
    double y = vec_lerp(box.low, box.high, 0.5 + (double)step / LEVELS).y;
    found = find_crossings(info, y, &crossings);
    if (found)
      try_level(info, y, &crossings, label);
  }
  free(crossings.items);
  return found;
}

/* ---- Where the gap is tight ----
 * Of the two nearest points, one is a vertex. */

typedef struct PlacedRings {
  const hp_part_info *info;
  Pose pose;
  bool hull;
} PlacedRings;

static size_t side_ring_count(const PlacedRings *side) {
  return side->hull ? 1 : 1 + side->info->hole_count;
}

static Ring side_ring(const PlacedRings *side, size_t index) {
  return side->hull ? side->info->hull : ring_of(side->info, index);
}

static double side_vertex_count(const PlacedRings *side) {
  double count = 0;
  for (size_t r = 0; r < side_ring_count(side); r++)
    count += (double)side_ring(side, r).count;
  return count;
}

static bool find_edge_near(const PlacedRings *side, Vec placed, double reach, Vec *nearest) {
  Vec point = vec_unturn(vec_sub(placed, side->pose.shift), side->pose.turn);
  point = side->pose.flip ? vec_mirror(point) : point;
  for (size_t r = 0; r < side_ring_count(side); r++) {
    Ring ring = side_ring(side, r);
    for (size_t i = 0; i < ring.count; i++) {
      Vec on_edge = segment_nearest(ring.points[i], ring.points[ring_next(ring, i)], point);
      Vec offset = vec_sub(point, on_edge);
      if (vec_dot(offset, offset) <= reach * reach) {
        *nearest = pose_apply(&side->pose, on_edge);
        return true;
      }
    }
  }
  return false;
}

static bool find_vertex_near(const PlacedRings *side, const PlacedRings *other, double reach,
                             Vec ends[2]) {
  for (size_t r = 0; r < side_ring_count(side); r++) {
    Ring ring = side_ring(side, r);
    for (size_t i = 0; i < ring.count; i++) {
      ends[0] = pose_apply(&side->pose, ring.points[i]);
      if (find_edge_near(other, ends[0], reach, &ends[1]))
        return true;
    }
  }
  return false;
}

bool tight_gap_find(const hp_part *const parts[2], const hp_placement placements[2], double gap,
                    bool hulls, Vec ends[2]) {
  PlacedRings a = {hp_part_describe(parts[0]), placement_pose(&placements[0]), hulls};
  PlacedRings b = {hp_part_describe(parts[1]), placement_pose(&placements[1]), hulls};
  return side_vertex_count(&a) * side_vertex_count(&b) <= MOST_TESTS &&
         (find_vertex_near(&a, &b, TIGHT * gap, ends) ||
          find_vertex_near(&b, &a, TIGHT * gap, ends));
}
