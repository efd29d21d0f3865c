#include "nest/rotation.h"

#include "geometry/tolerance.h"
#include "pair/rules.h"

Box rotation_box(const Rotation *rotation, Ring ring) {
  Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = rotation_apply(rotation, ring.points[i]);
    box.low = (Vec){lesser(box.low.x, point.x), lesser(box.low.y, point.y)};
    box.high = (Vec){greater(box.high.x, point.x), greater(box.high.y, point.y)};
  }
  return box;
}

/* ---- Rules ---- */

bool rules_have_range(const hp_rules *rules) {
  for (size_t i = 0; i < rules->angle_count; i++)
    if (rules->angles[i].from < rules->angles[i].to)
      return true;
  return rules->angle_count == 0;
}

hp_angle_range rules_leeway(const hp_rules *rules, const Rotation *rotation) {
  if (rules->angle_count == 0)
    return (hp_angle_range){-180, 180};
  hp_angle_range leeway = {0, 0};
  double degrees = rotation->degrees - rules_offset(rules, rotation->flip);
  for (size_t i = 0; i < rules->angle_count; i++) {
    double width = rules->angles[i].to - rules->angles[i].from;
    double past = degrees_wrap(degrees - rules->angles[i].from + TOLERANCE_DEGREES);
    if (past <= width + 2 * TOLERANCE_DEGREES)
      leeway = (hp_angle_range){lesser(leeway.from, -past), greater(leeway.to, width - past)};
  }
  return leeway;
}

Rotation rotation_nearest(const hp_rules *rules, bool flip, double degrees) {
  double offset = rules->angle_count ? rules_offset(rules, flip) : 0;
  return rotation_of(flip, degrees_wrap(rules_nearest_angle(rules, degrees - offset) + offset));
}

Rotation rotation_random(const hp_rules *rules, Random *random) {
  hp_angle_range range = {0, 360};
  if (rules->angle_count > 0)
    range = rules->angles[random_int(random, 0, (int)rules->angle_count - 1)];
  bool flip = rules->mirror && random_chance(random, 0.5);
  return rotation_of(
      flip, degrees_wrap(random_real(random, range.from, range.to) + rules_offset(rules, flip)));
}

/* ---- Rotations that align a part with the stock ---- */

void rotations_add(Rotations *rotations, Rotation rotation) {
  for (int i = 0; i < rotations->count; i++)
    if (rotations_equal(&rotations->items[i], &rotation))
      return;
  if (rotations->count < MAX_ROTATIONS)
    rotations->items[rotations->count++] = rotation;
}

/* The angle, below a quarter turn, that lays a side along an axis. */
static double aligning_angle(Ring hull, size_t side) {
  Vec run = vec_sub(hull.points[ring_next(hull, side)], hull.points[side]);
  double degrees = fmod(turn_to_degrees(vec_mirror(run)), 90);
  return fabs(degrees - round(degrees)) < TOLERANCE_DEGREES ? fmod(round(degrees), 90) : degrees;
}

/* Appends the quarter turns from `degrees`, each half turn beside its opposite. */
static void add_quarters(Rotations *rotations, const hp_rules *rules, double degrees) {
  static const double QUARTERS[] = {0, 180, 90, 270};
  for (int i = 0; i < 4; i++) {
    rotations_add(rotations, rotation_nearest(rules, false, QUARTERS[i] + degrees));
    if (rules->mirror)
      rotations_add(rotations, rotation_nearest(rules, true, QUARTERS[i] - degrees));
  }
}

enum { MAIN_SIDES = 3 };

void rotations_add_aligned(Rotations *rotations, const hp_rules *rules, Ring hull) {
  double tightest = 0, least_area = INFINITY;
  double longest[MAIN_SIDES] = {0}, lengths[MAIN_SIDES] = {0};
  for (size_t side = 0; side < hull.count; side++) {
    Rotation rotation = rotation_of(false, aligning_angle(hull, side));
    Box box = rotation_box(&rotation, hull);
    double area = (box.high.x - box.low.x) * (box.high.y - box.low.y);
    if (area < least_area * (1 - TOLERANCE_TIE)) {
      least_area = area;
      tightest = rotation.degrees;
    }
    double length = vec_distance(hull.points[side], hull.points[ring_next(hull, side)]);
    for (int i = MAIN_SIDES; i-- > 0 && length > lengths[i];) {
      if (i + 1 < MAIN_SIDES) {
        lengths[i + 1] = lengths[i];
        longest[i + 1] = longest[i];
      }
      lengths[i] = length;
      longest[i] = rotation.degrees;
    }
  }
  add_quarters(rotations, rules, tightest);
  double previous = tightest;
  for (int i = 0; i < MAIN_SIDES && lengths[i] > lengths[0] / 2; previous = longest[i++])
    if (fabs(longest[i] - tightest) > 1 && fabs(longest[i] - previous) > 1)
      add_quarters(rotations, rules, longest[i]);
}

/* ---- A rotation that fits ---- */

/* How many times too large a box is for its room. */
static double overflow(Box box, Vec room) {
  return greater((box.high.x - box.low.x) / room.x, (box.high.y - box.low.y) / room.y);
}

bool box_fits(Box box, Vec room) { return overflow(box, room) <= 1 + TOLERANCE_STOCK; }

bool rotations_fit(const Rotations *rotations, Ring hull, Vec room) {
  for (int i = 0; i < rotations->count; i++)
    if (box_fits(rotation_box(&rotations->items[i], hull), room))
      return true;
  return false;
}

typedef struct FitQuery {
  const hp_rules *rules;
  Ring hull;
  Vec room;
  double radius;
  int steps_left;
  Rotation best;
  double least; /* overflow */
} FitQuery;

/* The overflow at the angle itself, which counts as an answer only if the rules allow it. */
static double try_angle(FitQuery *query, bool flip, double degrees) {
  Rotation rotation = rotation_nearest(query->rules, flip, degrees);
  double value = overflow(rotation_box(&rotation, query->hull), query->room);
  if (value < query->least) {
    query->least = value;
    query->best = rotation;
  }
  return value;
}

/* Branch and bound. In a turn of t radians, a box's side changes by no more than 2 t radius. */
static void search_angles(FitQuery *query, bool flip, double from, double to) {
  double slope = 2 * DEGREE * query->radius / lesser(query->room.x, query->room.y);
  double middle = (from + to) / 2;
  double value = try_angle(query, flip, middle);
  if (query->least <= 1 + TOLERANCE_STOCK || value - slope * (to - middle) > 1 + TOLERANCE_STOCK ||
      to - from < TOLERANCE_DEGREES || query->steps_left-- <= 0)
    return;
  search_angles(query, flip, from, middle);
  search_angles(query, flip, middle, to);
}

bool rotation_to_fit(const hp_rules *rules, Ring hull, Vec room, Rotation *rotation) {
  enum { MOST_WORK = 4000000 }; /* points to rotate, where a step costs as much as 100 more */
  static const hp_angle_range HALF_TURN = {0, 180};
  FitQuery query = {.rules = rules, .hull = hull, .room = room, .least = INFINITY};
  for (size_t i = 0; i < hull.count; i++)
    query.radius = greater(query.radius, vec_length(hull.points[i]));
  query.steps_left = (int)(MOST_WORK / (hull.count + 100));
  const hp_angle_range *ranges = rules->angle_count ? rules->angles : &HALF_TURN;
  for (int flip = 0; flip <= rules->mirror; flip++)
    for (size_t i = 0; i < (rules->angle_count ? rules->angle_count : 1); i++) {
      double from = ranges[i].from + rules_offset(rules, flip);
      double to = from + lesser(ranges[i].to - ranges[i].from, 180);
      try_angle(&query, flip, from);
      try_angle(&query, flip, to);
      search_angles(&query, flip, from, to);
    }
  *rotation = query.best;
  return query.least <= 1 + TOLERANCE_STOCK;
}
