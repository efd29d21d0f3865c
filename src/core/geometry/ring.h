/* Rings: closed chains of points, whose last point is not the first again. */
#ifndef HULLPACK_GEOMETRY_RING_H
#define HULLPACK_GEOMETRY_RING_H

#include "geometry/vec.h"

typedef hp_ring Ring;

typedef struct Box {
  Vec low, high;
} Box;

static inline Vec box_span(Box box) { return vec_sub(box.high, box.low); }

static inline Box box_moved(Box box, Vec shift) {
  return (Box){vec_add(box.low, shift), vec_add(box.high, shift)};
}

/* Whether two boxes are less than `reach` apart in x and in y. */
static inline bool boxes_within(Box a, Box b, double reach) {
  return a.low.y < b.high.y + reach && b.low.y < a.high.y + reach && a.low.x < b.high.x + reach &&
         b.low.x < a.high.x + reach;
}

static inline size_t ring_next(Ring ring, size_t i) { return i + 1 < ring.count ? i + 1 : 0; }
static inline size_t ring_previous(Ring ring, size_t i) { return (i ? i : ring.count) - 1; }

/* The unit normal of the edge from point i, to its right: outward, for a counter-clockwise ring. */
static inline Vec ring_normal(Ring ring, size_t i) {
  return vec_unit(vec_left(vec_sub(ring.points[i], ring.points[ring_next(ring, i)])));
}

/* Positive for a counter-clockwise ring. */
double ring_area(Ring ring);

double ring_perimeter(Ring ring);

Box ring_box(Ring ring);

static inline Box box_widened(Box box, double margin) {
  return (Box){vec_sub(box.low, (Vec){margin, margin}), vec_add(box.high, (Vec){margin, margin})};
}

void points_reverse(Vec *points, size_t count);

/* Drops repeated points, and those that lie exactly between their neighbours. Returns the count. */
size_t points_tidy(Vec *points, size_t count);

/* Whether the ring turns strictly left at every point, and goes round once. */
bool ring_is_convex(Ring ring);

/* Writes the strictly convex, counter-clockwise hull to `hull`, which has room for count + 1
 * points, and returns its count. Sorts `points`. The turn tests are exact. */
size_t points_hull(Vec *points, size_t count, Vec *hull);

#endif
