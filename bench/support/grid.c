/* A hull's area is measured in linear time and without sorting, by turning a support line once
 * round both rings, so that the baseline is no straw man. */
#include "support/grid.h"

#include "support/bench.h"

#include <stdlib.h>

/* Between two edge directions of either ring, each ring has one vertex that is furthest out. */
typedef struct Wedge {
  Vec tips[2];
  Vec end; /* the direction of the edge that ends it */
} Wedge;

static size_t lowest_vertex(Ring ring, double sign) {
  size_t lowest = 0;
  for (size_t i = 1; i < ring.count; i++) {
    Vec step = vec_scale(vec_sub(ring.points[i], ring.points[lowest]), sign);
    lowest = step.y < 0 || (step.y == 0 && step.x < 0) ? i : lowest;
  }
  return lowest;
}

/* Merges the edges of `a` with those of `b` (sign 1) or of its negative (sign -1), by direction. */
static void merge_edges(Ring a, Ring b, double sign, Wedge *wedges) {
  size_t i = lowest_vertex(a, 1);
  size_t j = lowest_vertex(b, sign);
  for (size_t a_left = a.count, b_left = b.count; a_left + b_left > 0;) {
    Vec a_edge = vec_sub(a.points[ring_next(a, i)], a.points[i]);
    Vec b_edge = vec_scale(vec_sub(b.points[ring_next(b, j)], b.points[j]), sign);
    bool takes_a = b_left == 0 || (a_left > 0 && vec_cross(a_edge, b_edge) >= 0);
    *wedges++ = (Wedge){{a.points[i], b.points[j]}, takes_a ? a_edge : b_edge};
    i = takes_a ? ring_next(a, i) : i;
    j = takes_a ? j : ring_next(b, j);
    a_left -= takes_a;
    b_left -= !takes_a;
  }
}

/* In each wedge the hull runs from the tip that is further out at its start to the one that is
 * further out at its end. */
static double hull_area(const Wedge *wedges, size_t count, Vec shift) {
  double twice = 0;
  Vec first = {0, 0};
  Vec last = {0, 0};
  Vec start = wedges[count - 1].end;
  for (size_t i = 0; i < count; start = wedges[i++].end) {
    Vec a = wedges[i].tips[0];
    Vec b = vec_add(wedges[i].tips[1], shift);
    Vec from = vec_cross(vec_sub(a, b), start) > 0 ? a : b;
    Vec to = vec_cross(vec_sub(a, b), wedges[i].end) > 0 ? a : b;
    first = i == 0 ? from : first;
    twice += vec_cross(last, from) + vec_cross(from, to);
    last = to;
  }
  return (twice + vec_cross(last, first)) / 2;
}

double grid_best_area(Ring a, Ring b, int steps) {
  size_t count = a.count + b.count;
  Vec *turned = require_array(b.count, sizeof *turned);
  Wedge *supports = require_array(count, sizeof *supports);
  Wedge *contacts = require_array(count, sizeof *contacts);
  double best = INFINITY;
  for (int step = 0; step < steps; step++) {
    Vec turn = turn_from_degrees(360.0 * step / steps);
    for (size_t i = 0; i < b.count; i++)
      turned[i] = vec_turn(b.points[i], turn);
    merge_edges(a, (Ring){turned, b.count}, 1, supports);
    merge_edges(a, (Ring){turned, b.count}, -1, contacts);
    for (size_t i = 0; i < count; i++) {
      Vec shift = vec_sub(contacts[i].tips[0], contacts[i].tips[1]);
      best = lesser(best, hull_area(supports, count, shift));
    }
  }
  free(turned);
  free(supports);
  free(contacts);
  return best;
}
