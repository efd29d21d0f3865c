/* The hull quadruple (Tang, Wang and Chen 2006, section 2): the four vertices at which the hull
 * passes from one part to the other. Any guess at it gives a lower bound on the hull's area, which
 * area_bound.h states.
 *
 * There are two pictures of a packing. The plain one has A on the left and B on the right. The
 * mirrored one is that upside down, so that the code for the top link serves for the bottom one. */
#ifndef HULLPACK_CONVEX_QUADRUPLE_H
#define HULLPACK_CONVEX_QUADRUPLE_H

#include "convex/angle_interval.h"
#include "convex/link.h"
#include "convex/support_table.h"

#include <assert.h>

/* A and B in both pictures, each laid out as facing right: polygons[mirrored][part]. */
typedef struct PolygonPair {
  ConvexPolygon polygons[2][2];
  LaneInts counts; /* of the four, in that order */

  /* Set only within the branch and bound: the parts' trees, and the four polygons' support tables.
   */
  const struct ChainTree *trees[2];
  Lanes support_quarters;
  const int *support_vertices[4];

  double two_laps; /* the sectors of both */
  double gap;
  const AllowedIntervals *allowed; /* NULL if every angle is */
  unsigned covered;                /* the FeatureKinds that need no search against their own kind */
  bool flip;

  /* What symmetry leaves to be searched: */
  int periods[2];    /* this many vertices of each part, with their edges */
  int a_features[2]; /* and of those, A's features from the one to the other */
  bool twins;        /* A and B are one part and may trade roles */
} PolygonPair;

/* The ends of both links. The bottom link is the top link of the mirrored picture, and is numbered
 * as there: ends[mirrored][part]. */
typedef struct Quadruple {
  int ends[2][2];
} Quadruple;

/* Where the parts may touch: between these vertices of each, in the plain picture. */
typedef struct ContactRange {
  int first[2], last[2];
} ContactRange;

/* Whether each end is reached from the contact by a walk of no negative length, and is within the
 * polygon's arrays. A quadruple's bound holds on this condition alone. */
static inline bool quadruple_is_clear(const Quadruple *quadruple, const PolygonPair *pair,
                                      ContactRange range) {
  bool clear = true;
  for (int part = 0; part < 2; part++) {
    int count = pair->counts[part];
    int top = quadruple->ends[0][part];
    int bottom = quadruple->ends[1][part];
    clear &= top >= range.last[part] && bottom >= count - range.first[part];
    clear &= top <= 2 * count && bottom <= 2 * count;
  }
  return clear;
}

/* A's point pins[0] is on B's point pins[1], with B turned by `turn`. A line along `tangent`, in
 * A's coordinates, parts the two. */
typedef struct ContactPose {
  Vec pins[2], turn, tangent;
} ContactPose;

/* Moves the quadruple to that of the packing. Its ends stay out of the contact's range. */
static inline void quadruple_settle(Quadruple *quadruple, const PolygonPair *pair,
                                    ContactRange range, const ContactPose *pose, double blur) {
  Vec tangents[2] = {pose->tangent, vec_unturn(pose->turn, pose->tangent)};
  for (int mirrored = 0; mirrored < 2; mirrored++) {
    LinkQuery query;
    query.turn = mirrored ? vec_mirror(pose->turn) : pose->turn;
    for (int part = 0; part < 2; part++) {
      const ConvexPolygon *polygon = &pair->polygons[mirrored][part];
      query.polygons[part] = polygon;
      query.pins[part] = mirrored ? vec_mirror(pose->pins[part]) : pose->pins[part];
      query.tangents[part] = mirrored ? vec_neg(vec_mirror(tangents[part])) : tangents[part];
      query.lowest[part] = mirrored ? polygon->count - range.first[part] : range.last[part];
      query.highest[part] = query.lowest[part] + polygon->count - 1;
    }
    link_settle(&query, quadruple->ends[mirrored], blur);
  }
  assert(quadruple_is_clear(quadruple, pair, range));
}

/* An end of the top link or of the bottom one, in its part's coordinates in the plain picture. */
static inline Vec quadruple_point(const Quadruple *quadruple, const PolygonPair *pair, bool bottom,
                                  int part) {
  Vec point = polygon_point(&pair->polygons[bottom][part], quadruple->ends[bottom][part]);
  return bottom ? vec_mirror(point) : point;
}

/* The sectors of both boundaries, from the top link round the back to the bottom one. */
static inline double quadruple_sectors(const Quadruple *quadruple, const PolygonPair *pair) {
  double sectors = pair->two_laps;
  for (int mirrored = 0; mirrored < 2; mirrored++)
    sectors -= pair->polygons[mirrored][0].sectors[quadruple->ends[mirrored][0]] +
               pair->polygons[mirrored][1].sectors[quadruple->ends[mirrored][1]];
  return sectors;
}

#endif
