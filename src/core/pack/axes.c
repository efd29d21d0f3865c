#include "pack/axes.h"

#include "geometry/tolerance.h"
#include "pair/rules.h"

/* ---- The boxes that might be least ---- */

/* Hears of a box whose x side lies along a unit vector. */
typedef void BoxVisitor(void *context, Vec along, Vec span);

static Vec quarter_turned(Vec vector, int quarters) {
  for (int i = 0; i < quarters; i++)
    vector = vec_left(vector);
  return vector;
}

static size_t furthest_point(Ring hull, Vec direction) {
  size_t furthest = 0;
  for (size_t i = 1; i < hull.count; i++)
    if (vec_dot(vec_sub(hull.points[i], hull.points[furthest]), direction) > 0)
      furthest = i;
  return furthest;
}

/* Jaw k holds the point that is furthest along the box's x axis, turned by k quarters. This is the
 * direction of that axis at which it goes on to the next point. */
static Vec jaw_event(Ring hull, size_t point, int k) {
  return quarter_turned(vec_sub(hull.points[ring_next(hull, point)], hull.points[point]), 3 - k);
}

/* One quarter turn shows every box. */
static void visit_boxes(Ring hull, BoxVisitor *visit, void *context) {
  size_t jaws[4];
  for (int k = 0; k < 4; k++)
    jaws[k] = furthest_point(hull, quarter_turned((Vec){1, 0}, k));
  Vec from = {1, 0};
  for (size_t step = 0; step <= hull.count && from.x > 0; step++) {
    int first = 0;
    for (int k = 1; k < 4; k++)
      if (vec_cross(jaw_event(hull, jaws[k], k), jaw_event(hull, jaws[first], first)) > 0)
        first = k;
    Vec event = jaw_event(hull, jaws[first], first);
    Vec to = event.x > 0 ? vec_unit(event) : (Vec){0, 1};
    /* Until then, the box along u has the sides a . u and b . u. */
    Vec a = vec_sub(hull.points[jaws[0]], hull.points[jaws[2]]);
    Vec b = vec_left(vec_sub(hull.points[jaws[3]], hull.points[jaws[1]]));
    visit(context, from, (Vec){vec_dot(a, from), vec_dot(b, from)});
    double before = vec_dot(vec_sub(a, b), from), after = vec_dot(vec_sub(a, b), to);
    if (before * after < 0) {
      Vec equal = vec_unit(vec_lerp(from, to, before / (before - after)));
      visit(context, equal, (Vec){vec_dot(a, equal), vec_dot(b, equal)});
    }
    jaws[first] = ring_next(hull, jaws[first]);
    from = to;
  }
}

typedef struct LeastBox {
  hp_objective objective;
  double size;
  /* For a box that the rules must allow. */
  const Nesting *nesting;
  const Copies *copies;
  double degrees;
} LeastBox;

static void note_box(void *context, Vec along, Vec span) {
  (void)along;
  LeastBox *least = context;
  least->size = lesser(size_of_box(least->objective, span), least->size);
}

double size_at_any_angle(hp_objective objective, Ring hull) {
  if (!objective_has_axes(objective))
    return size_of_ring(objective, hull);
  LeastBox least = {.objective = objective, .size = INFINITY};
  visit_boxes(hull, note_box, &least);
  return least.size;
}

/* ---- Under the rules ---- */

static Rotation turned_further(const Nesting *nesting, const Copy *copy, double degrees) {
  return rotation_nearest(nesting->kinds[copy->kind].rules, copy->rotation.flip,
                          copy->rotation.degrees + degrees);
}

static bool all_may_turn(const Nesting *nesting, const Copies *copies, double degrees) {
  for (const Copy *copy = copies->items; copy < copies->items + copies->count; copy++) {
    double miss = turned_further(nesting, copy, degrees).degrees - copy->rotation.degrees - degrees;
    if (fabs(remainder(miss, 360)) > TOLERANCE_DEGREES)
      return false;
  }
  return true;
}

static void note_allowed_box(void *context, Vec along, Vec span) {
  LeastBox *least = context;
  double size = size_of_box(least->objective, span);
  for (int quarters = 0; quarters < 4 && size < least->size * (1 - TOLERANCE_TIE); quarters++) {
    double degrees = 90 * quarters - turn_to_degrees(along);
    if (all_may_turn(least->nesting, least->copies, degrees)) {
      least->size = size;
      least->degrees = degrees;
    }
  }
}

void copies_turn_to_axes(const PackJob *job, Copies *copies, HullFinder *finder) {
  if (!objective_has_axes(job->objective))
    return;
  LeastBox least = {job->objective, INFINITY, .nesting = &job->nesting, .copies = copies};
  visit_boxes(copies_hull(&job->nesting, copies, finder), note_allowed_box, &least);
  for (Copy *copy = copies->items; copy < copies->items + copies->count; copy++) {
    copy->rotation = turned_further(&job->nesting, copy, least.degrees);
    copy->shift = vec_turn(copy->shift, turn_from_degrees(least.degrees));
  }
}

/* The least box is at the end of a range of angles, or is one that the calipers show. */
double least_size_alone(const PackJob *job, int kind, Copy *best, HullFinder *finder) {
  const hp_rules *rules = job->nesting.kinds[kind].rules;
  *best = (Copy){kind, rotation_nearest(rules, false, 0), {0, 0}};
  double least = copies_size(job, &(Copies){best, 1, 1}, finder);
  size_t ends = rules->angle_count > 0 ? 2 * rules->angle_count : 1;
  for (int flip = 0; flip <= rules->mirror && objective_has_axes(job->objective); flip++)
    for (size_t i = 0; i < ends; i++) {
      hp_angle_range range = rules->angle_count > 0 ? rules->angles[i / 2] : (hp_angle_range){0, 0};
      double degrees = (i % 2 ? range.to : range.from) + rules_offset(rules, flip);
      Copy copy = {kind, rotation_nearest(rules, flip, degrees), {0, 0}};
      if (i == 0)
        copies_turn_to_axes(job, &(Copies){&copy, 1, 1}, finder);
      double size = copies_size(job, &(Copies){&copy, 1, 1}, finder);
      if (size < least * (1 - TOLERANCE_TIE)) {
        least = size;
        *best = copy;
      }
    }
  return least;
}
