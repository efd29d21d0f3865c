/* A packing named by its contact, and what a hull quadruple says about its area. */
#ifndef HULLPACK_CONVEX_QUADRUPLE_H
#define HULLPACK_CONVEX_QUADRUPLE_H

#include "convex/link.h"
#include "geometry/problem.h"

/* A and B in both pictures, as Meeting takes them: polygons[mirrored][part]. */
typedef struct Couple {
  const Polygon *polygons[2][2];
  double gap;
  AngleSet angles;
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

/* For A's point pins[0] on B's point pins[1], with B turned by `turn`. */
static inline Meeting meeting_of(const Couple *couple, Reach reach, const Vec pins[2], Vec turn,
                                 bool mirrored) {
  Meeting meeting = {.turn = mirrored ? vec_mirror(turn) : turn};
  for (int part = 0; part < 2; part++) {
    const Polygon *polygon = couple->polygons[mirrored][part];
    meeting.polygons[part] = polygon;
    meeting.pins[part] = mirrored ? vec_mirror(pins[part]) : pins[part];
    meeting.lowest[part] = mirrored ? polygon->count - reach.first[part] : reach.last[part];
    meeting.highest[part] = meeting.lowest[part] + polygon->count - 1;
  }
  return meeting;
}

/* Moves the quadruple to that of the packing. Its ends stay out of the reach. */
static inline void quadruple_settle(Quadruple *quadruple, const Couple *couple, Reach reach,
                                    const Vec pins[2], Vec turn, double blur) {
  for (int mirrored = 0; mirrored < 2; mirrored++) {
    Meeting meeting = meeting_of(couple, reach, pins, turn, mirrored);
    link_settle(&meeting, quadruple->ends[mirrored], blur);
  }
}

/* Let A's point p lie on B's point q, with B turned by r. Let a and b be A's ends of the bottom and
 * top links, and d and c be B's. As complex numbers, and with S for the sectors,
 *
 *     2 area >= S(a) - S(b) + S(d) - S(c) + cross(p, b - a) + cross(q, c - d)
 *               + cross(r, c b - d a - p (c - d) - q (b - a))
 *
 * for any quadruple clear of the contact, with equality for the true one. The right side is linear
 * in p and q (the paper's Property 1), and a sinusoid in r (its Lemma 1). */
typedef struct Inscribed {
  double sectors;
  Vec chords[2]; /* b - a and c - d */
  Vec product;   /* c b - d a */
} Inscribed;

static inline Inscribed inscribed_by(const Quadruple *quadruple, const Couple *couple) {
  Vec tops[2];
  Vec bottoms[2];
  double sectors = 0;
  for (int part = 0; part < 2; part++) {
    const Polygon *plain = couple->polygons[0][part];
    const Polygon *image = couple->polygons[1][part];
    int top = quadruple->ends[0][part];
    int bottom = quadruple->ends[1][part];
    tops[part] = polygon_point(plain, top);
    bottoms[part] = vec_mirror(polygon_point(image, bottom));
    sectors += plain->sectors[2 * plain->count] - plain->sectors[top] - image->sectors[bottom];
  }
  return (Inscribed){sectors,
                     {vec_sub(tops[0], bottoms[0]), vec_sub(tops[1], bottoms[1])},
                     vec_sub(vec_turn(tops[0], tops[1]), vec_turn(bottoms[0], bottoms[1]))};
}

/* level + cross(r, swing): twice an area, as a function of the turn r. */
typedef struct Wave {
  double level;
  Vec swing;
} Wave;

static inline double wave_at(Wave wave, Vec turn) {
  return wave.level + vec_cross(turn, wave.swing);
}

static inline Wave wave_add(Wave a, Wave b) {
  return (Wave){a.level + b.level, vec_add(a.swing, b.swing)};
}

/* The terms that hold one part's point. */
static inline Wave inscribed_pin(const Inscribed *inscribed, int part, Vec pin) {
  return (Wave){vec_cross(pin, inscribed->chords[part]),
                vec_neg(vec_turn(pin, inscribed->chords[!part]))};
}

static inline Wave inscribed_wave(const Inscribed *inscribed, const Vec pins[2]) {
  return wave_add(
      (Wave){inscribed->sectors, inscribed->product},
      wave_add(inscribed_pin(inscribed, 0, pins[0]), inscribed_pin(inscribed, 1, pins[1])));
}

/* Parting the two along the contact's normal raises twice the area at the sum of their slopes, the
 * dot products of chord and tangent. This is the least slope for the tangents between two that are
 * under a quarter turn apart: a sinusoid stays above its ends there, or if negative, twice them. */
static inline double inscribed_slope(const Inscribed *inscribed, int part, Vec first, Vec last) {
  double slope =
      lesser(vec_dot(inscribed->chords[part], first), vec_dot(inscribed->chords[part], last));
  return lesser(slope, 2 * slope);
}

#endif
