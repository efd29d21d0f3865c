#include "repeat/directions.h"

#include "geometry/calipers.h"
#include "geometry/predicates.h"
#include "geometry/tolerance.h"

/* The second copy's angle is `sign` times the first's, plus `degrees`. */
typedef struct SecondAngle {
  double sign, degrees;
} SecondAngle;

static SecondAngle second_angle(hp_pattern_kind kind) {
  bool mirrors = kind == HP_PATTERN_MIRROR_ALONG || kind == HP_PATTERN_MIRROR_ACROSS;
  bool half = kind == HP_PATTERN_HALF_TURN || kind == HP_PATTERN_MIRROR_ACROSS;
  return (SecondAngle){mirrors ? -1 : 1, half ? 180 : 0};
}

static hp_angle_range range_signed(hp_angle_range range, double sign) {
  return sign > 0 ? range : (hp_angle_range){-range.to, -range.from};
}

static hp_angle_range range_moved(hp_angle_range range, double by) {
  return (hp_angle_range){range.from + by, range.to + by};
}

/* Adds a range within [0, 180], in two pieces if it passes through 0. */
static bool push_folded(RangeList *ranges, hp_angle_range range) {
  double width = range.to - range.from;
  double from = degrees_wrap(2 * range.from) / 2;
  if (width >= 180)
    return LIST_PUSH(ranges, (hp_angle_range){0, 180});
  return LIST_PUSH(ranges, (hp_angle_range){from, lesser(from + width, 180)}) &&
         (from + width <= 180 || LIST_PUSH(ranges, (hp_angle_range){0, from + width - 180}));
}

/* Adds the directions for the first copy's angles that are in both ranges, but for whole turns. */
static bool push_common(RangeList *directions, hp_angle_range a, hp_angle_range b, bool flip) {
  double start = a.from + degrees_wrap(b.from - a.from);
  for (int turns = -1; turns <= 0; turns++) {
    double from = start + 360 * turns;
    double to = lesser(from + (b.to - b.from), a.to);
    from = greater(from, a.from);
    if (from > to + TOLERANCE_DEGREES)
      continue;
    hp_angle_range common = {lesser(from, a.to), greater(to, lesser(from, a.to))};
    if (!push_folded(directions, range_signed(common, flip ? 1 : -1)))
      return false;
  }
  return true;
}

bool directions_allowed(const hp_rules *rules, hp_pattern_kind kind, RangeList *directions) {
  SecondAngle second = second_angle(kind);
  if (second.sign < 0 && !rules->mirror)
    return true;
  if (rules->angle_count == 0)
    return LIST_PUSH(directions, (hp_angle_range){0, 180});
  for (int flip = 0; flip <= rules->mirror; flip++) {
    double offset = rules_offset(rules, flip != (second.sign < 0)) - second.degrees;
    for (size_t i = 0; i < rules->angle_count; i++) {
      hp_angle_range first = range_moved(rules->angles[i], rules_offset(rules, flip));
      for (size_t k = 0; k < rules->angle_count; k++)
        if (!push_common(directions, first,
                         range_signed(range_moved(rules->angles[k], offset), second.sign), flip))
          return false;
      ranges_merge(directions);
    }
  }
  return true;
}

const hp_angle_range *directions_find(const RangeList *directions, double degrees) {
  for (size_t i = 0; i < directions->count; i++) {
    const hp_angle_range *range = &directions->items[i];
    double middle = (range->from + range->to) / 2;
    if (fabs(remainder(degrees - middle, 180)) <= range->to - middle + TOLERANCE_DIRECTION)
      return range;
  }
  return NULL;
}

/* ---- Plain rows ---- */

typedef struct BoxChoice {
  Vec along, size;
  double value, least_width;
} BoxChoice;

static void consider_box(const PatternFamily *family, Vec along, Vec size, BoxChoice *best) {
  double width = size.y + (family->coil ? 2 * family->margin : family->gap);
  double value = (size.x + family->gap) * width;
  best->least_width = lesser(best->least_width, width);
  if (width <= family->max_width + TOLERANCE_PROGRAM && value < best->value * (1 - TOLERANCE_TIE))
    *best = (BoxChoice){along, size, value, best->least_width};
}

/* Width is concave in the direction between two edges, so it is least at an edge or at the end of a
 * range. So is the area, where nothing limits the width. */
bool directions_best_box(const PatternFamily *family, const RangeList *directions, Lattice *lattice,
                         double *least_width) {
  BoxChoice best = {.value = INFINITY, .least_width = INFINITY};
  for (size_t i = 0; i < 2 * directions->count; i++) {
    hp_angle_range range = directions->items[i / 2];
    Vec along = turn_from_degrees(i % 2 ? range.to : range.from);
    Box box = ring_box_along(family->hull, along);
    consider_box(family, along, box_span(box), &best);
  }
  for (Calipers calipers = calipers_start(family->hull); calipers_turn(&calipers);) {
    double degrees = turn_to_degrees(calipers.along);
    if (directions_find(directions, degrees))
      consider_box(family, calipers.along, calipers.size, &best);
    if (directions_find(directions, degrees + 90))
      consider_box(family, vec_left(calipers.along), (Vec){calipers.size.y, calipers.size.x},
                   &best);
  }
  *least_width = best.least_width;
  if (best.value == INFINITY)
    return false;
  Box box = ring_box_along(family->hull, best.along);
  Vec step = vec_add(box_span(box), (Vec){family->gap, family->gap});
  Vec middle = vec_turn(vec_lerp(box.low, box.high, 0.5), best.along);
  Pose second = family_second_pose(family, best.along);
  *lattice = (Lattice){.u = vec_scale(best.along, step.x * family_up(family))};
  if (!family->coil)
    lattice->v = vec_scale(vec_left(best.along), step.y);
  if (family_up(family) == 2)
    lattice->w =
        vec_sub(vec_add(middle, vec_scale(best.along, step.x)), pose_apply(&second, middle));
  return true;
}

/* ---- Placements ---- */

/* Sets the flips and angles that lay a direction along x, and that the rules allow. */
static void orient(const hp_rules *rules, hp_pattern_kind kind, double degrees,
                   hp_placement placements[2]) {
  SecondAngle second = second_angle(kind);
  if (fabs(degrees - nearbyint(degrees)) <= TOLERANCE_DIRECTION)
    degrees = nearbyint(degrees); /* 90, not 89.99999999999997 */
  double least = INFINITY;
  for (int choice = 0; choice < (rules->mirror ? 4 : 2); choice++) {
    bool flip = choice >= 2;
    double wanted = degrees_wrap(2 * (flip ? degrees : -degrees)) / 2 + 180 * (choice % 2);
    hp_placement first = rules_nearest_placement(rules, flip, wanted);
    double follows = second.sign * first.angle + second.degrees;
    hp_placement other = rules_nearest_placement(rules, flip != (second.sign < 0), follows);
    double miss =
        fabs(remainder(first.angle - wanted, 360)) + fabs(remainder(other.angle - follows, 360));
    if (miss < least - TOLERANCE_DIRECTION) {
      least = miss;
      placements[0] = first;
      placements[1] = other;
    }
  }
}

static Box posed_box(Ring ring, const Pose *pose) {
  Box box = ring_box_along(ring, pose->flip ? pose->turn : vec_mirror(pose->turn));
  if (pose->flip)
    box = (Box){{box.low.x, -box.high.y}, {box.high.x, -box.low.y}};
  return (Box){vec_add(box.low, pose->shift), vec_add(box.high, pose->shift)};
}

/* 0, not 4e-16 or -0. */
static Vec without_rounding(Vec point, double size) {
  double rounding = TOLERANCE_PROGRAM * size;
  return (Vec){fabs(point.x) <= rounding ? 0 : point.x, fabs(point.y) <= rounding ? 0 : point.y};
}

hp_pattern pattern_from_lattice(const Blank *blank, const PatternFamily *family,
                                const hp_rules *rules, const Lattice *lattice, double degrees,
                                Vec origin) {
  hp_pattern pattern = {.kind = family->kind, .up = (size_t)family_up(family)};
  orient(rules, family->kind, degrees, pattern.placements);
  double unit = blank->unit;
  Pose poses[2] = {placement_pose(&pattern.placements[0]), placement_pose(&pattern.placements[1])};
  poses[1].shift = pose_apply(&poses[0], vec_scale(lattice->w, unit));
  Box box = posed_box(blank->shape->hull, &poses[0]);
  Box other = posed_box(blank->shape->hull, &poses[pattern.up - 1]);
  double margin = family->margin * unit;
  Vec corner = {lesser(box.low.x, other.low.x), lesser(box.low.y, other.low.y) - margin};
  for (size_t i = 0; i < pattern.up; i++)
    pattern.placements[i].translation =
        without_rounding(vec_sub(pose_apply(&poses[i], vec_neg(origin)), corner), unit);
  if (pattern.up == 1)
    pattern.placements[1] = (hp_placement){0};

  Vec u = without_rounding(pose_apply(&poses[0], vec_scale(lattice->u, unit)), unit);
  Vec v = pose_apply(&poses[0], vec_scale(lattice->v, unit));
  u = vec_before(u, (Vec){0, 0}) ? vec_neg(u) : u;
  pattern.vectors[0] = family->coil ? (Vec){vec_length(u), 0} : without_rounding(u, unit);
  pattern.vectors[1] = without_rounding(vec_cross(u, v) < 0 ? vec_neg(v) : v, unit);
  if (family->coil)
    pattern.width =
        lesser(greater(box.high.y, other.high.y) + margin - corner.y, family->max_width * unit);
  double cell = family->coil ? pattern.vectors[0].x * pattern.width
                             : vec_cross(pattern.vectors[0], pattern.vectors[1]);
  pattern.value = cell / (double)pattern.up;
  pattern.utilization = lesser(blank->area / pattern.value, 1);
  return pattern;
}
