/* The polygons with which Theorem 3 of the paper forces a cubic number of singular states.
 *
 * Each is a nearly regular polygon with count / 2 vertices, of which two opposite ones give way to
 * nearly flat arcs that share the other half (Fig. 19).
 *
 * Lay one part on an edge of an arc, so that its other arc is on top, and roll the second part. The
 * roller's height swings between 2 and 2 - 2 sag at each vertex. The arcs are 2 - sag apart, so at
 * each swing the top link tilts through the whole upper arc, one type V state for each of its
 * edges. That is count / 2 floors, times count swings, times count / 4 edges, for each role and
 * side. */
#ifndef HULLPACK_TESTS_WORST_CASE_H
#define HULLPACK_TESTS_WORST_CASE_H

#include "base/random.h"
#include "geometry/vec.h"

enum { WORST_CASE_LEAST = 16, WORST_CASE_MOST = 1024 }; /* past it, doubles flatten the arcs */

/* Writes a convex polygon of `count` vertices, which is a multiple of 4 within those limits. Two of
 * one count make a worst case. */
static inline void worst_case_polygon(Random *random, size_t count, Vec *points) {
  size_t quarter = count / 4;
  double half_step = PI / (double)(2 * quarter);
  double sag = 1 - cos(half_step);
  double reach = 0.4 * sag / tan(half_step); /* half an arc's length: it stays within the corner */
  double wedge = sag / 8;                    /* half the angle through which an arc bends */
  for (int side = 1; side >= -1; side -= 2) {
    for (size_t i = 0; i <= quarter; i++) {
      double along = 2 * (double)i / (double)quarter - 1;
      Vec point = {1 - sag / 2 - wedge * reach * along * along / 2, reach * along};
      *points++ = vec_scale(point, side);
    }
    for (size_t i = 1; i < quarter; i++) {
      Vec corner = turn_from_degrees(180 * (double)i / (double)quarter);
      double x = random_real(random, -sag, sag);
      double y = random_real(random, -sag, sag);
      *points++ = vec_scale(vec_add(corner, vec_scale((Vec){x, y}, 0.05)), side);
    }
  }
}

#endif
