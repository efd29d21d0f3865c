#include "pair/rules.h"

#include "base/error.h"
#include "geometry/tolerance.h"

#include <assert.h>

/* Far beyond any use, and small enough that an angle keeps nine digits after the point. */
#define MAX_DEGREES 1e5

hp_status rules_check(const hp_rules *rules, hp_error *error) {
  if (rules->angle_count > HP_MAX_ANGLE_RANGES)
    return FAIL(error, HP_ERROR_LIMIT,
                "more than the limit of %d allowed angles; join them in ranges such as 0..90",
                HP_MAX_ANGLE_RANGES);
  if (rules->angle_count > 0 && !rules->angles)
    return FAIL(error, HP_ERROR_ARGUMENT, "the allowed angles are NULL");
  if (!(fabs(rules->mirror_axis) <= MAX_DEGREES))
    return FAIL(error, HP_ERROR_ARGUMENT, "the mirror axis is not a number of degrees such as 90");
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    if (!(fabs(range.from) <= MAX_DEGREES && fabs(range.to) <= MAX_DEGREES))
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "an allowed angle is not a number of degrees such as 0, 180 or -22.5");
    if (range.from > range.to)
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "a range of angles runs backwards; give the lower end first, as in -10..10");
  }
  return HP_OK;
}

/* ---- Rules to relative angles ---- */

/* Adds a range within [0, 360], in two pieces if it passes through 0. */
static bool push_wrapped(RangeList *ranges, double from, double width) {
  if (width >= 360)
    return LIST_PUSH(ranges, (hp_angle_range){0, 360});
  from = degrees_wrap(from);
  double to = from + width;
  return LIST_PUSH(ranges, (hp_angle_range){from, lesser(to, 360)}) &&
         (to <= 360 || LIST_PUSH(ranges, (hp_angle_range){0, to - 360}));
}

/* Adds every y - x + offset for angles x and y that the two rules list. */
static bool push_differences(RangeList *ranges, const hp_rules *xs, const hp_rules *ys,
                             double offset) {
  if (xs->angle_count == 0 || ys->angle_count == 0)
    return push_wrapped(ranges, 0, 360);
  for (size_t i = 0; i < xs->angle_count; i++)
    for (size_t j = 0; j < ys->angle_count; j++) {
      hp_angle_range x = xs->angles[i];
      hp_angle_range y = ys->angles[j];
      if (!push_wrapped(ranges, y.from - x.to + offset, (x.to - x.from) + (y.to - y.from)))
        return false;
    }
  return true;
}

static int compare_ranges(const void *first, const void *second) {
  const hp_angle_range *a = first;
  const hp_angle_range *b = second;
  return a->from != b->from ? (a->from > b->from) - (a->from < b->from)
                            : (a->to > b->to) - (a->to < b->to);
}

void ranges_merge(RangeList *ranges) {
  if (ranges->count < 2)
    return;
  qsort(ranges->items, ranges->count, sizeof *ranges->items, compare_ranges);
  hp_angle_range *last = ranges->items;
  for (size_t i = 1; i < ranges->count; i++) {
    hp_angle_range next = ranges->items[i];
    if (next.to <= last->to + TOLERANCE_DEGREES)
      continue;
    if (next.from <= last->to)
      last->to = next.to;
    else
      *++last = next;
  }
  ranges->count = (size_t)(last - ranges->items) + 1;
}

static bool may_mirror(const hp_rules *a, const hp_rules *b, bool mirror_a, bool flip) {
  bool mirror_b = mirror_a != flip;
  return (a->mirror || !mirror_a) && (b->mirror || !mirror_b);
}

/* How much further than its listed angles B turns, less the same for A. */
static double offset_between(const hp_rules *a, const hp_rules *b, bool mirror_a, bool flip) {
  return rules_offset(b, mirror_a != flip) - rules_offset(a, mirror_a);
}

bool rules_relative(const hp_rules *a, const hp_rules *b, bool flip, RangeList *ranges) {
  ranges->count = 0;
  if (may_mirror(a, b, false, flip) &&
      !push_differences(ranges, a, b, offset_between(a, b, false, flip)))
    return false;
  if (may_mirror(a, b, true, flip) &&
      !push_differences(ranges, b, a, -offset_between(a, b, true, flip)))
    return false;
  ranges_merge(ranges);
  return true;
}

const hp_rules rules_still = {sizeof(hp_rules), &(const hp_angle_range){0, 0}, 1, false, 0};

bool rules_own_angles(const hp_rules *rules, bool mirror, bool negated, RangeList *ranges) {
  ranges->count = 0;
  double offset = rules_offset(rules, mirror);
  if (negated ? !push_differences(ranges, rules, &rules_still, -offset)
              : !push_differences(ranges, &rules_still, rules, offset))
    return false;
  ranges_merge(ranges);
  return true;
}

/* ---- A relative angle to placements ---- */

static double degrees_apart(double a, double b) {
  double ahead = degrees_wrap(a - b);
  return lesser(ahead, 360 - ahead);
}

double rules_nearest_angle(const hp_rules *rules, double angle) {
  double nearest = angle;
  double least = INFINITY;
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    if (degrees_wrap(angle - range.from) <= range.to - range.from)
      return degrees_wrap(angle);
    for (int end = 0; end < 2; end++) {
      double candidate = end ? range.to : range.from;
      if (degrees_apart(angle, candidate) < least) {
        least = degrees_apart(angle, candidate);
        nearest = candidate;
      }
    }
  }
  return degrees_wrap(nearest);
}

bool rules_allow_stillness(const hp_rules *rules) { return rules_nearest_angle(rules, 0) == 0; }

typedef struct PairAngles {
  bool mirror_a;
  double a, b;
  double miss; /* how far b - a is from what was asked: 0 but for rounding */
} PairAngles;

/* Tries A at `angle` or as near as allowed, and B `relative` degrees further on. */
static void try_orientation(const hp_rules *a, const hp_rules *b, bool mirror_a, double angle,
                            double relative, PairAngles *best) {
  PairAngles tried = {.mirror_a = mirror_a, .a = rules_nearest_angle(a, angle)};
  tried.b = rules_nearest_angle(b, tried.a + relative);
  tried.miss = degrees_apart(tried.b, tried.a + relative);
  if (tried.miss <= 2 * TOLERANCE_DEGREES)
    tried.miss = 0;
  bool calmer = mirror_a == best->mirror_a && degrees_apart(tried.a, 0) < degrees_apart(best->a, 0);
  if (tried.miss < best->miss || (tried.miss == best->miss && calmer))
    *best = tried;
}

/* A's feasible angles are ranges, so the one nearest 0 is 0 or has one part at an end of a rule. */
static void try_orientations(const hp_rules *a, const hp_rules *b, bool mirror_a, double relative,
                             PairAngles *best) {
  try_orientation(a, b, mirror_a, 0, relative, best);
  if (best->miss == 0)
    return;
  for (size_t i = 0; i < a->angle_count; i++) {
    try_orientation(a, b, mirror_a, a->angles[i].from, relative, best);
    try_orientation(a, b, mirror_a, a->angles[i].to, relative, best);
  }
  for (size_t i = 0; i < b->angle_count; i++) {
    try_orientation(a, b, mirror_a, b->angles[i].from - relative, relative, best);
    try_orientation(a, b, mirror_a, b->angles[i].to - relative, relative, best);
  }
}

static hp_placement oriented(const hp_rules *rules, bool mirror, double listed_angle) {
  return (hp_placement){.mirror = mirror,
                        .angle = degrees_wrap(listed_angle + rules_offset(rules, mirror))};
}

/* 180, not 179.99999999999997. */
static double tidy_degrees(double degrees) {
  double whole = round(degrees);
  return fabs(degrees - whole) <= TOLERANCE_DEGREES / 4 ? whole : degrees;
}

void rules_orient(const hp_rules *a, const hp_rules *b, const Pose *pose,
                  hp_placement placements[2]) {
  double relative = tidy_degrees(turn_to_degrees(pose->turn));
  PairAngles best = {.miss = INFINITY};
  if (may_mirror(a, b, false, pose->flip))
    try_orientations(a, b, false, relative - offset_between(a, b, false, pose->flip), &best);
  if (may_mirror(a, b, true, pose->flip) && best.miss > 0)
    try_orientations(a, b, true, -relative - offset_between(a, b, true, pose->flip), &best);
  placements[0] = oriented(a, best.mirror_a, best.a);
  placements[1] = oriented(b, best.mirror_a != pose->flip, best.b);
}

hp_placement rules_nearest_placement(const hp_rules *rules, bool mirror, double angle) {
  double listed = tidy_degrees(angle - rules_offset(rules, mirror));
  return oriented(rules, mirror, rules_nearest_angle(rules, listed));
}

void rules_orient_to_axes(const hp_rules *a, const hp_rules *b, const Pose *pose, double a_angle,
                          hp_placement placements[2]) {
  double b_angle = a_angle + turn_to_degrees(pose->turn);
  double least_miss = INFINITY;
  for (int mirror_a = 0; mirror_a < 2 && least_miss > 8 * TOLERANCE_DEGREES; mirror_a++) {
    double sign = mirror_a ? -1 : 1;
    hp_placement first = rules_nearest_placement(a, mirror_a, sign * a_angle);
    hp_placement second = rules_nearest_placement(b, mirror_a != pose->flip, sign * b_angle);
    double miss =
        degrees_apart(first.angle, sign * a_angle) + degrees_apart(second.angle, sign * b_angle);
    if (may_mirror(a, b, mirror_a, pose->flip) && miss < least_miss) {
      least_miss = miss;
      placements[0] = first;
      placements[1] = second;
    }
  }
  assert(least_miss < TOLERANCE_OVERLAP);
}
