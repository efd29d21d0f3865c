/* From two parts' rules to the poses that one may take against the other, and back.
 *
 * The area depends only on how B lies relative to A. With R(x) a turn and M the flip, B is at
 *
 *     R(b - a) M^flip   if A is not flipped, and flip says whether B is;
 *     R(a - b) M^flip   if A is flipped, and flip says whether B is not. */
#ifndef HULLPACK_PAIR_RULES_H
#define HULLPACK_PAIR_RULES_H

#include "base/memory.h"
#include "geometry/problem.h"

typedef LIST_OF(hp_angle_range) RangeList;

/* Sorts the ranges, and joins those that overlap. */
void ranges_merge(RangeList *ranges);

hp_status rules_check(const hp_rules *rules, hp_error *error);

/* What a placement's angle has beyond one that the rules list. A flip in a line at the angle m is
 * the flip in x, and then a turn by 2m. */
static inline double rules_offset(const hp_rules *rules, bool mirror) {
  return mirror ? 2 * rules->mirror_axis : 0;
}

/* Replaces `ranges` with B's allowed turns against A, as an AngleSet. False if memory runs out. */
bool rules_relative(const hp_rules *a, const hp_rules *b, bool flip, RangeList *ranges);

/* The allowed angle nearest to `angle`, in [0, 360). */
double rules_nearest_angle(const hp_rules *rules, double angle);

/* The allowed placement, flipped or not, whose angle is nearest to `angle`. */
hp_placement rules_nearest_placement(const hp_rules *rules, bool mirror, double angle);

/* Replaces `ranges` with the angles that a part may have, mirrored or not, or with their negatives,
 * as an AngleSet. False if memory runs out. */
bool rules_own_angles(const hp_rules *rules, bool mirror, bool negated, RangeList *ranges);

/* The rules of a part that may neither turn nor flip. */
extern const hp_rules rules_still;

/* Whether a part may stay as it is. */
bool rules_allow_stillness(const hp_rules *rules);

/* Sets the mirrors and angles of two placements that obey the rules and give the pose's flip and
 * turn. A is disturbed as little as it can be. */
void rules_orient(const hp_rules *a, const hp_rules *b, const Pose *pose,
                  hp_placement placements[2]);

/* Sets the mirrors and angles of two placements that obey the rules and give the pose, with A at
 * `a_angle` degrees. If the rules allow only the mirror image of that packing, it gives that. */
void rules_orient_to_axes(const hp_rules *a, const hp_rules *b, const Pose *pose, double a_angle,
                          hp_placement placements[2]);

#endif
