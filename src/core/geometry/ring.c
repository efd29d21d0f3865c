#include "geometry/ring.h"

#include "geometry/predicates.h"

#include <stdlib.h>
#include <string.h>

double ring_area(Ring ring) {
  double twice = 0;
  for (size_t i = 2; i < ring.count; i++)
    twice += vec_cross(vec_sub(ring.points[i - 1], ring.points[0]),
                       vec_sub(ring.points[i], ring.points[i - 1]));
  return twice / 2;
}

double ring_perimeter(Ring ring) {
  double length = 0;
  for (size_t i = 0; i < ring.count; i++)
    length += vec_distance(ring.points[i], ring.points[ring_next(ring, i)]);
  return length;
}

Box ring_box(Ring ring) {
  Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = ring.points[i];
    box.low = (Vec){lesser(box.low.x, point.x), lesser(box.low.y, point.y)};
    box.high = (Vec){greater(box.high.x, point.x), greater(box.high.y, point.y)};
  }
  return box;
}

void points_reverse(Vec *points, size_t count) {
  for (size_t i = 0; i < count / 2; i++) {
    Vec swap = points[i];
    points[i] = points[count - 1 - i];
    points[count - 1 - i] = swap;
  }
}

/* Whether dropping `middle` leaves the same path. The tip of a spike is not such a point. */
static bool is_redundant(Vec before, Vec middle, Vec after) {
  if (vec_equal(before, middle) || vec_equal(middle, after))
    return true;
  return vec_before(before, middle) == vec_before(middle, after) &&
         orientation(before, middle, after) == 0;
}

size_t points_tidy(Vec *points, size_t count) {
  size_t first = 0;
  size_t end = 0;
  for (size_t i = 0; i < count; i++) {
    while (end >= 2 && is_redundant(points[end - 2], points[end - 1], points[i]))
      end--;
    points[end++] = points[i];
  }
  while (end - first >= 3) {
    if (is_redundant(points[end - 2], points[end - 1], points[first]))
      end--;
    else if (is_redundant(points[end - 1], points[first], points[first + 1]))
      first++;
    else
      break;
  }
  if (first > 0)
    memmove(points, points + first, (end - first) * sizeof *points);
  return end - first;
}

bool ring_is_convex(Ring ring) {
  int leftmost = 0; /* a ring that goes round k times is leftmost at k points */
  for (size_t i = 0; i < ring.count; i++) {
    Vec before = ring.points[ring_previous(ring, i)];
    Vec after = ring.points[ring_next(ring, i)];
    if (orientation(before, ring.points[i], after) <= 0)
      return false;
    leftmost += vec_before(ring.points[i], before) && vec_before(ring.points[i], after);
  }
  return leftmost == 1;
}

static int compare_points(const void *first, const void *second) {
  Vec a = *(const Vec *)first;
  Vec b = *(const Vec *)second;
  return vec_before(b, a) - vec_before(a, b);
}

/* Andrew's monotone chain: the lower hull from the left, then the upper hull from the right. */
size_t points_hull(Vec *points, size_t count, Vec *hull) {
  if (count < 2) {
    if (count)
      hull[0] = points[0];
    return count;
  }
  qsort(points, count, sizeof *points, compare_points);
  Vec left = points[0];
  Vec right = points[count - 1];
  size_t end = 0;
  for (size_t i = 0; i < count; hull[end++] = points[i++])
    while (end >= 2 && orientation(hull[end - 2], hull[end - 1], points[i]) <= 0)
      end--;
  size_t lower = end;
  for (size_t i = count - 1; i-- > 0;) {
    if (i > 0 && orientation(left, right, points[i]) <= 0)
      continue; /* each point is in one chain at most, so the two fit in `hull` */
    while (end > lower && orientation(hull[end - 2], hull[end - 1], points[i]) <= 0)
      end--;
    hull[end++] = points[i];
  }
  return end - 1;
}
