/* Guessing a hull quadruple by support queries: Newton's method for the two common tangents, with a
 * support table in place of a derivative. There is a vector lane for each of the four ends, in the
 * order that a Quadruple has them. */
#ifndef HULLPACK_CONVEX_SUPPORT_QUERY_H
#define HULLPACK_CONVEX_SUPPORT_QUERY_H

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
#define END_VECS(pair, array, ends, ahead)                                                         \
  vecs_gather((pair)->polygons[0][0].array + LANE(ends, 0) + (ahead),                              \
              (pair)->polygons[0][1].array + LANE(ends, 1) + (ahead),                              \
              (pair)->polygons[1][0].array + LANE(ends, 2) + (ahead),                              \
              (pair)->polygons[1][1].array + LANE(ends, 3) + (ahead))

/* A's vector and B's, in the plain picture and then in the mirrored one. */
LANES_INLINE Vecs in_both_pictures(Vec a, Vec b) {
  return (Vecs){{a.x, b.x, a.x, b.x}, (Lanes){a.y, b.y, a.y, b.y} * (Lanes){1, 1, -1, -1}};
}

/* A ContactRange for each of the four ends, numbered as in that end's own picture. */
typedef struct ContactRangeLanes {
  LaneInts first, last;
} ContactRangeLanes;

LANES_INLINE ContactRangeLanes range_lanes_of(const PolygonPair *pair, ContactRange range) {
  LaneInts both = {range.first[0], range.first[1], range.last[0], range.last[1]};
  LaneInts images = pair->counts - both;
  return (ContactRangeLanes){LANES_SHUFFLE(LaneInts, both, images, 0, 1, 6, 7),
                             LANES_SHUFFLE(LaneInts, both, images, 2, 3, 4, 5)};
}

/* Each link, towards each of its ends and in that part's coordinates. `points` are the ends'. */
LANES_INLINE Vecs links_between(Vecs points, Vecs pins, Vec turn) {
  Vecs own = vecs_sub(points, pins);
  Vecs other = {lanes_swap_neighbours(own.x), lanes_swap_neighbours(own.y)};
  return vecs_sub(own, vecs_reflect(other, in_both_pictures(turn, turn)));
}

/* Where some directions are in support tables with this many entries for a quarter turn. */
LANES_INLINE LaneInts support_entries(Vecs directions, Lanes quarters) {
  return lanes_truncate(pseudo_angles_of(directions) * quarters);
}

/* The ends at which lines parallel to the links would rest, roughly, and kept clear of the contact.
 * `at` are the links' entries. One such step from the links of a nearby packing comes close to the
 * true ends. */
LANES_INLINE LaneInts support_query(const PolygonPair *pair, ContactRangeLanes ranges,
                                    LaneInts at) {
  const int *const *tables = pair->support_vertices;
  LaneInts vertices = {tables[0][LANE(at, 0)], tables[1][LANE(at, 1)], tables[2][LANE(at, 2)],
                       tables[3][LANE(at, 3)]};
  /* An end is counted on from the contact, so one before it is a lap ahead. */
  return lane_ints_greater(vertices + ((vertices < ranges.first) & pair->counts), ranges.last);
}

#endif
