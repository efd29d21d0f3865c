/* What both kernels do with their cuts: choose the likeliest, and test them by the signs of
 * Bernstein coefficients, as cut_pair.h does in double precision. */
#ifndef HULLPACK_CONVEX_SIMD_ZONE_TEST_H
#define HULLPACK_CONVEX_SIMD_ZONE_TEST_H

#include "convex/simd/quadruple_lanes.h"

/* Bernstein coefficients lose their precision as a zone nears half a turn. This is its least
 * cos^2(half its width): about 160 degrees. */
#define LEAST_WEIGHT 0.03F

/* Whether two cuts, a and b, keep the area above the goal between two turns. `cuts` are their
 * excesses over it at the side's ends: a0, a1, b0 and b1, each a quadratic in the turn. One cut is
 * enough if it is positive at both ends. Two are if each is positive at an end of its own, and they
 * do not go negative at one place: that is the sign of a0 b1 - a1 b0, a quartic.
 *
 * Only signs matter, so the coefficients of arc.h are scaled: the middle one is doubled, and the
 * last one's weight is left out but for where it meets that. */
FLOATS_INLINE Truths zones_stay_above(const Sinusoids cuts[4], Fvecs from, Fvecs to) {
  Floats cosine = fvecs_dot(from, to);
  Floats weight = (1 + cosine) * 0.5F;
  Floats own[4][3];
  Floats above[4];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    own[i][0] = cuts[i].level + fvecs_cross(from, cuts[i].swing);
    own[i][2] = cuts[i].level + fvecs_cross(to, cuts[i].swing);
    own[i][1] = own[i][0] + own[i][2] + (cosine - 1) * cuts[i].level;
    above[i] = floats_lesser(floats_lesser(own[i][0], own[i][2]), own[i][1]);
  }
  Floats terms[3][3];
  LANES_UNROLL for (int i = 0; i < 3; i++) {
    LANES_UNROLL for (int j = 0; j < 3; j++) {
      terms[i][j] = own[0][i] * own[3][j] - own[1][i] * own[2][j];
    }
  }
  Floats quartic[5] = {terms[0][0], terms[0][1] + terms[1][0],
                       weight * (terms[0][2] + terms[2][0]) + terms[1][1],
                       terms[1][2] + terms[2][1], terms[2][2]};
  Floats least = quartic[0];
  Floats most = quartic[0];
  LANES_UNROLL for (int i = 1; i < 5; i++) {
    least = floats_lesser(least, quartic[i]);
    most = floats_greater(most, quartic[i]);
  }
  Floats a_then_b = floats_lesser(floats_lesser(above[0], above[3]), least);
  Floats b_then_a = floats_lesser(floats_lesser(above[1], above[2]), -most);
  Floats alone =
      floats_greater(floats_lesser(above[0], above[1]), floats_lesser(above[2], above[3]));
  return floats_below(floats_all(LEAST_WEIGHT), weight) &
         floats_below(floats_all(0), floats_greater(alone, floats_greater(a_then_b, b_then_a)));
}

FLOATS_INLINE Truths lanes_before(int count) {
  return ints_below(ints_counting(), ints_all(count));
}

/* The number of the first of the least. */
FLOATS_INLINE int least_estimate(const float *estimates, int count) {
  Floats lows = floats_all(INFINITY);
  for (int at = 0; at < count; at += FLOAT_LANES)
    lows = floats_choose(lanes_before(count - at), floats_lesser(FLOATS_AT(estimates[at]), lows),
                         lows);
  float least = INFINITY;
  LANES_UNROLL for (int i = 0; i < FLOAT_LANES; i++) { least = lows[i] < least ? lows[i] : least; }
  for (int at = 0; at < count; at += FLOAT_LANES) {
    Truths equal = ints_equal(INTS_AT(estimates[at]), (Ints)floats_all(least));
    unsigned lanes = truths_bits(equal & lanes_before(count - at));
    if (lanes)
      return at + __builtin_ctz(lanes);
  }
  return 0;
}

#endif
