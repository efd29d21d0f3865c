/* A plain measurement of the container of two placed outlines. */
#ifndef HULLPACK_TESTS_CONTAINERS_H
#define HULLPACK_TESTS_CONTAINERS_H

#include "pair/container.h"
#include "support/outlines.h"

#include <string.h>

/* The container's value. `box` is set to the outlines' box along the axes. */
static inline double outlines_container(const Outline placed[2], ContainerKind kind, Box *box) {
  Vec points[2 * OUTLINE_MAX_POINTS];
  Vec corners[2 * OUTLINE_MAX_POINTS + 1];
  size_t first = placed[0].outer_count;
  memcpy(points, placed[0].points, first * sizeof(Vec));
  memcpy(points + first, placed[1].points, placed[1].outer_count * sizeof(Vec));
  Ring hull = {corners, points_hull(points, first + placed[1].outer_count, corners)};
  *box = ring_box(hull);
  Vec size = box_span(*box);
  if (kind == CONTAINER_BOX || kind == CONTAINER_SQUARE)
    return kind == CONTAINER_BOX ? size.x * size.y : greater(size.x, size.y);
  return kind == CONTAINER_HULL ? ring_area(hull) : ring_perimeter(hull);
}

#endif
