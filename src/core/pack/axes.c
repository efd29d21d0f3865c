#include "pack/axes.h"

#include "geometry/calipers.h"
#include "geometry/tolerance.h"
#include "pair/rules.h"

/* ---- The boxes that might be least ---- */

/* Hears of a box whose x side lies along a unit vector. */
typedef void BoxVisitor(void *context, Vec along, Vec span);

/* Those at the calipers' stops, and the squares between them. */
static void visit_boxes(Ring hull, BoxVisitor *visit, void *context) {
  Calipers now = calipers_start(hull);
  for (Calipers last = now; calipers_turn(&now); last = now) {
    double before = last.size.x - last.size.y, after = now.size.x - now.size.y;
    if (before * after < 0) {
      double share = before / (before - after);
      Vec along = vec_lerp(last.along, now.along, share),
          size = vec_lerp(last.size, now.size, share);
      visit(context, vec_unit(along), vec_scale(size, 1 / vec_length(along)));
    }
    visit(context, now.along, now.size);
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
