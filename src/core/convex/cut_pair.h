/* The lower bound that two cutting planes give on a vertex-edge contact: where it is least at one
 * turn, and whether it stays above a goal over a range of turns.
 *
 * Mostly one cut falls along the edge and the other rises. A cut is twice the area that one hull
 * quadruple encloses: linear in the vertex's place along the edge, and a sinusoid in the turn (the
 * paper's Property 1 and Lemma 1). The true area is the greatest of all the cuts. */
#ifndef HULLPACK_CONVEX_CUT_PAIR_H
#define HULLPACK_CONVEX_CUT_PAIR_H

#include "convex/area_bound.h"

#include <assert.h>

/* Each lane is level + cross(turn, swing), at one end of the edge. The lanes are the start and the
 * end of cut a, then the start and the end of cut b: a0 a1 b0 b1. */
typedef Sinusoids CutPair;

LANES_INLINE Lanes cuts_at(const CutPair *cuts, Vec turn) {
  return cuts->level + (turn.x * cuts->swing.y - turn.y * cuts->swing.x);
}

/* The cuts at one turn: each of the two lines stands twice. */
typedef struct LinePair {
  Lanes start, rise;
} LinePair;

LANES_INLINE LinePair cuts_lines(const CutPair *cuts, Vec turn) {
  Lanes values = cuts_at(cuts, turn);
  Lanes start = LANES_PICK(values, 0, 0, 2, 2);
  return (LinePair){start, LANES_PICK(values, 1, 1, 3, 3) - start};
}

typedef struct LineMinimum {
  double place; /* from 0 to 1 along the edge */
  double twice_area;
} LineMinimum;

/* Where the greater of the two lines is least: at their crossing, unless both rise or both fall. */
LANES_INLINE LineMinimum lines_minimum(LinePair lines) {
  LinePair other = {lanes_swap_halves(lines.start), lanes_swap_halves(lines.rise)};
  Lanes crossing = (other.start - lines.start) / (lines.rise - other.rise);
  Lanes least = lanes_where(lanes_greater(lines.rise, other.rise) < 0, lanes_all(1));
  Lanes most = lanes_where(lanes_lesser(lines.rise, other.rise) < 0, lanes_all(1));
  Lanes place = lanes_lesser(lanes_greater(crossing, least), most);
  return (LineMinimum){place[0], lanes_greater(lines.start + place * lines.rise,
                                               other.start + place * other.rise)[0]};
}

LANES_INLINE CutPair cuts_choose(LaneTruths truths, CutPair if_true, CutPair if_false) {
  return (CutPair){lanes_choose(truths, if_true.level, if_false.level),
                   {lanes_choose(truths, if_true.swing.x, if_false.swing.x),
                    lanes_choose(truths, if_true.swing.y, if_false.swing.y)}};
}

/* Takes in a new cut, which stands in both halves of `cut`. At this turn, a rising cut replaces the
 * one that rises more, and a falling cut the other. */
LANES_INLINE void cuts_replace(CutPair *cuts, const CutPair *cut, Vec turn) {
  Lanes rise = cuts_lines(cuts, turn).rise;
  LaneTruths is_b = {0, 0, -1, -1};
  LaneTruths b_rises_more = LANES_PICK(rise, 2, 2, 2, 2) >= LANES_PICK(rise, 0, 0, 0, 0);
  LaneTruths goes = is_b ^ b_rises_more ^ (cuts_lines(cut, turn).rise > 0);
  *cuts = cuts_choose(goes, *cut, *cuts);
}

/* Whether the two cuts change places at one end of the edge, between two turns; and if so, where.
 * Their difference is level + cross(turn, swing), so the turn is where a line meets the circle. */
static inline bool cuts_meet(const CutPair *cuts, int end, Vec from, Vec to, Vec *turn) {
  double level = cuts->level[end] - cuts->level[end + 2];
  Vec swing = {cuts->swing.x[end] - cuts->swing.x[end + 2],
               cuts->swing.y[end] - cuts->swing.y[end + 2]};
  double before = level + vec_cross(from, swing);
  if (!(before * (level + vec_cross(to, swing)) < 0))
    return false;
  double along = sqrt(greater(vec_dot(swing, swing) - level * level, 0));
  along = copysign(along, before * vec_cross(from, to));
  *turn = vec_unit(vec_turn(swing, (Vec){along, level}));
  return vec_cross(from, *turn) * vec_cross(*turn, to) > 0 && vec_dot(*turn, vec_add(from, to)) > 0;
}

/* Whether the cuts stay at or above the goal, all along the edge and at every turn between two
 * that are less than half a turn apart.
 *
 * Over that arc each lane is a quadratic, whose Bernstein coefficients are those of arc.h. One cut
 * is enough if it is above at both ends. Two are if each is above at an end of its own, and they do
 * not go below at one place: that is the sign of a0 b1 - a1 b0, a quartic. */
LANES_INLINE bool cuts_stay_above(const CutPair *cuts, Vec from, Vec to, double goal) {
  double weight = (1 + vec_dot(from, to)) / 2;
  assert(weight > 0);
  CutPair excess = {cuts->level - goal, cuts->swing};
  Lanes own[3] = {cuts_at(&excess, from), {0}, weight * cuts_at(&excess, to)};
  excess.level *= weight;
  own[1] = cuts_at(&excess, vec_scale(vec_add(from, to), 0.5));
  Lanes above = lanes_lesser(lanes_lesser(own[0], own[1]), own[2]);

  Lanes other[3] = {lanes_reverse(own[0]), lanes_reverse(own[1]), lanes_reverse(own[2])};
  Lanes products[5] = {own[0] * other[0], own[0] * other[1] + own[1] * other[0],
                       own[0] * other[2] + own[2] * other[0] + 4 * own[1] * other[1],
                       own[1] * other[2] + own[2] * other[1], own[2] * other[2]};
  Lanes together = lanes_reverse(above);
  LANES_UNROLL for (int i = 0; i < 5; i++) together =
      lanes_lesser(together, products[i] - lanes_swap_neighbours(products[i]));
  return lanes_any(lanes_lesser(above, lanes_greater(lanes_swap_neighbours(above), together)) >= 0);
}

#endif
