/* A packing named by its contact, and what a hull quadruple says about its area. */
#ifndef HULLPACK_CONVEX_QUADRUPLE_H
#define HULLPACK_CONVEX_QUADRUPLE_H

#include "convex/compass.h"
#include "convex/link.h"
#include "geometry/problem.h"

/* A and B in both pictures, as Meeting takes them: polygons[mirrored][part]. */
typedef struct Couple {
  Polygon polygons[2][2];
  /* Of the four polygons, in that order: */
  LaneInts counts;
  Lanes compass_quarters;
  const int *compass_vertices[4];

  double two_laps; /* the sectors of both */
  double gap;
  AngleSet angles;
  unsigned covered; /* the StepKinds that need no search against their own kind */
  bool flip;
  bool unruled; /* every angle is allowed */
  bool twins;   /* and A and B are one part */
} Couple;

/* The ends of both links. The bottom link is the top link of the mirrored picture, and is numbered
 * as there: ends[mirrored][part]. */
typedef struct Quadruple {
  int ends[2][2];
} Quadruple;

/* Where the parts may touch: between these vertices of each, in the plain picture. */
typedef struct Reach {
  int first[2], last[2];
} Reach;

/* A's point pins[0] is on B's point pins[1], with B turned by `turn`. A line along `tangent`, in
 * A's coordinates, parts the two. */
typedef struct Touch {
  Vec pins[2], turn, tangent;
} Touch;

/* Moves the quadruple to that of the packing. Its ends stay out of the reach. */
static inline void quadruple_settle(Quadruple *quadruple, const Couple *couple, Reach reach,
                                    const Touch *touch, double blur) {
  Vec tangents[2] = {touch->tangent, vec_unturn(touch->turn, touch->tangent)};
  for (int mirrored = 0; mirrored < 2; mirrored++) {
    Meeting meeting;
    meeting.turn = mirrored ? vec_mirror(touch->turn) : touch->turn;
    for (int part = 0; part < 2; part++) {
      const Polygon *polygon = &couple->polygons[mirrored][part];
      meeting.polygons[part] = polygon;
      meeting.pins[part] = mirrored ? vec_mirror(touch->pins[part]) : touch->pins[part];
      meeting.tangents[part] = mirrored ? vec_neg(vec_mirror(tangents[part])) : tangents[part];
      meeting.lowest[part] = mirrored ? polygon->count - reach.first[part] : reach.last[part];
      meeting.highest[part] = meeting.lowest[part] + polygon->count - 1;
    }
    link_settle(&meeting, quadruple->ends[mirrored], blur);
  }
}

/* An end of the top link or of the bottom one, in its part's coordinates in the plain picture. */
static inline Vec quadruple_point(const Quadruple *quadruple, const Couple *couple, bool bottom,
                                  int part) {
  Vec point = polygon_point(&couple->polygons[bottom][part], quadruple->ends[bottom][part]);
  return bottom ? vec_mirror(point) : point;
}

/* The sectors of both boundaries, from the top link round the back to the bottom one. */
static inline double quadruple_sectors(const Quadruple *quadruple, const Couple *couple) {
  double sectors = couple->two_laps;
  for (int mirrored = 0; mirrored < 2; mirrored++)
    sectors -= couple->polygons[mirrored][0].sectors[quadruple->ends[mirrored][0]] +
               couple->polygons[mirrored][1].sectors[quadruple->ends[mirrored][1]];
  return sectors;
}

/* Let A's point p lie on B's point q, with B turned by r. Let a and b be A's ends of the bottom and
 * top links, and d and c be B's. As complex numbers,
 *
 *     2 area >= sectors + cross(p, b - a) + cross(q, c - d)
 *               + cross(r, (b - p) (c - q) - (a - p) (d - q))
 *
 * for any quadruple clear of the contact, with equality for the true one. The products of p and q
 * cancel, so the right side is linear in each (the paper's Property 1). It is a sinusoid in r (its
 * Lemma 1). */
static inline double inscribed_area(const Quadruple *quadruple, const Couple *couple,
                                    const Touch *touch) {
  const Vec *pins = touch->pins;
  double twice = quadruple_sectors(quadruple, couple);
  for (int bottom = 0; bottom < 2; bottom++) {
    Vec a = quadruple_point(quadruple, couple, bottom, 0);
    Vec b = quadruple_point(quadruple, couple, bottom, 1);
    double side = vec_cross(pins[0], a) + vec_cross(pins[1], b) +
                  vec_cross(touch->turn, vec_turn(vec_sub(a, pins[0]), vec_sub(b, pins[1])));
    twice += bottom ? -side : side;
  }
  return twice / 2;
}

/* Parting the two along the contact's normal raises twice the area at the sum of their slopes: the
 * dot products of the chord b - a or c - d with the tangent. This is the least slope for tangents
 * between two that are under a quarter turn apart: a sinusoid stays above its ends there, or if
 * negative, above twice them. */
static inline double least_slope(Vec chord, Vec first, Vec last) {
  double slope = lesser(vec_dot(chord, first), vec_dot(chord, last));
  return lesser(slope, 2 * slope);
}

#endif
