/* Guessing a quadruple. There is a lane for each of its four ends, in the order that it has them.
 */
#ifndef HULLPACK_CONVEX_AIM_H
#define HULLPACK_CONVEX_AIM_H

#include "convex/quadruple.h"

LANES_INLINE LaneInts ends_of(const Quadruple *quadruple) {
  LaneInts ends;
  memcpy(&ends, quadruple, sizeof ends);
  return ends;
}

LANES_INLINE void ends_keep(LaneInts ends, Quadruple *quadruple) {
  memcpy(quadruple, &ends, sizeof ends);
}

/* The points or the directions at the ends, or `ahead` vertices further on. */
#define END_VECS(couple, array, ends, ahead)                                                       \
  vecs_gather((couple)->polygons[0][0].array + LANE(ends, 0) + (ahead),                            \
              (couple)->polygons[0][1].array + LANE(ends, 1) + (ahead),                            \
              (couple)->polygons[1][0].array + LANE(ends, 2) + (ahead),                            \
              (couple)->polygons[1][1].array + LANE(ends, 3) + (ahead))

/* A's vector and B's, in the plain picture and then in the mirrored one. */
LANES_INLINE Vecs in_both_pictures(Vec a, Vec b) {
  return (Vecs){{a.x, b.x, a.x, b.x}, (Lanes){a.y, b.y, a.y, b.y} * (Lanes){1, 1, -1, -1}};
}

/* A Reach, as each end's own picture has it. */
typedef struct Reaches {
  LaneInts first, last;
} Reaches;

LANES_INLINE Reaches reaches_of(const Couple *couple, Reach reach) {
  LaneInts both = {reach.first[0], reach.first[1], reach.last[0], reach.last[1]};
  LaneInts images = couple->counts - both;
  return (Reaches){LANES_SHUFFLE(LaneInts, both, images, 0, 1, 6, 7),
                   LANES_SHUFFLE(LaneInts, both, images, 2, 3, 4, 5)};
}

/* Each link, towards each of its ends and in that part's coordinates. `points` are the ends'. */
LANES_INLINE Vecs links_between(Vecs points, Vecs pins, Vec turn) {
  Vecs own = vecs_sub(points, pins);
  Vecs other = {lanes_swap_neighbours(own.x), lanes_swap_neighbours(own.y)};
  return vecs_sub(own, vecs_reflect(other, in_both_pictures(turn, turn)));
}

/* The ends at which lines parallel to the links would rest, roughly. This is Newton's method for a
 * common tangent, so one step from a nearby packing's links comes close. */
LANES_INLINE LaneInts ends_aimed(const Couple *couple, Reaches reaches, Vecs links) {
  const int *const *tables = couple->compass_vertices;
  LaneInts at = lanes_truncate(bearings_of(links) * couple->compass_quarters);
  LaneInts vertices = {tables[0][LANE(at, 0)], tables[1][LANE(at, 1)], tables[2][LANE(at, 2)],
                       tables[3][LANE(at, 3)]};
  /* An end is counted on from the contact, so one before it is a lap ahead. */
  return lane_ints_greater(vertices + ((vertices < reaches.first) & couple->counts), reaches.last);
}

#endif
