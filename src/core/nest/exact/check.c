#include "nest/exact/check.h"

#include "collision/collision.h"
#include "pair/part.h"

typedef struct BoxedCopy {
  Box box;
  const Copy *copy;
  bool movable;
} BoxedCopy;

typedef LIST_OF(BoxedCopy) BoxedCopies;

static bool add_boxed(BoxedCopies *all, const Nesting *nesting, const Copy *copies, size_t count,
                      bool movable) {
  for (size_t i = 0; i < count; i++)
    if (!LIST_PUSH(all, (BoxedCopy){copy_box(nesting, &copies[i]), &copies[i], movable}))
      return false;
  return true;
}

static bool obeys_rules(const hp_rules *rules, const Rotation *rotation) {
  Rotation allowed = rotation_nearest(rules, rotation->flip, rotation->degrees);
  return (rules->mirror || !rotation->flip) &&
         vec_distance(allowed.turn, rotation->turn) <= TOLERANCE_DEGREES;
}

static bool is_within(Box box, Box walls, const NestKind *kind, double scale) {
  double rounding = TOLERANCE_COORDINATE * vec_extent(kind->part->body->shape.origin) * scale;
  double slack =
      4 * TOLERANCE_STOCK * (vec_extent(box.high) + vec_extent(box.low) + kind->radius) + rounding;
  return box.low.x >= walls.low.x - slack && box.low.y >= walls.low.y - slack &&
         box.high.x <= walls.high.x + slack && box.high.y <= walls.high.y + slack;
}

static LayoutFault check_shapes(const Nesting *nesting, const Copy *a, const Copy *b,
                                bool with_holes) {
  const NestKind *kind_a = &nesting->kinds[a->kind], *kind_b = &nesting->kinds[b->kind];
  const CollisionShape *shape_a = body_collision(kind_a->part->body, a->rotation.flip, with_holes);
  const CollisionShape *shape_b = body_collision(kind_b->part->body, b->rotation.flip, with_holes);
  if (!shape_a || !shape_b)
    return FAULT_MEMORY;
  Pose pose_a = {a->rotation.flip, a->rotation.turn, {0, 0}};
  Pose pose_b = {b->rotation.flip, b->rotation.turn,
                 vec_scale(vec_sub(b->shift, a->shift), 1 / nesting->scale)};
  double slack = TOLERANCE_STOCK * (kind_a->radius + kind_b->radius + nesting->gap) +
                 TOLERANCE_COORDINATE * vec_extent(a->shift);
  double clearance = greater(nesting_clearance(nesting, kind_a, kind_b) - slack, 0);
  /* Far along a roll, x is rounded by more than the erosion forgives. */
  double x = pose_b.shift.x, rounding = TOLERANCE_COORDINATE * fabs(a->shift.x) / nesting->scale;
  const double tries[] = {x, x + rounding, x - rounding};
  for (size_t i = 0; i < COUNT_OF(tries); i++) {
    pose_b.shift.x = tries[i];
    if (!shapes_collide(shape_a, &pose_a, shape_b, &pose_b, clearance / nesting->scale))
      return FAULT_NONE;
  }
  return kind_a->obstacle || kind_b->obstacle ? FAULT_OFF_STOCK : FAULT_COLLISION;
}

/* Holes matter only if the outlines collide without them. That is quicker, and it is not misled by
 * a hole that touches its outline, which erosion moves a hair outside. */
LayoutFault check_pair(const Nesting *nesting, const Copy *a, const Copy *b) {
  LayoutFault fault = check_shapes(nesting, a, b, false);
  size_t holes =
      nesting->kinds[a->kind].part->info.hole_count + nesting->kinds[b->kind].part->info.hole_count;
  return fault != FAULT_NONE && fault != FAULT_MEMORY && holes > 0
             ? check_shapes(nesting, a, b, true)
             : fault;
}

static int compare_left_edges(const void *first, const void *second) {
  return doubles_compare(&((const BoxedCopy *)first)->box.low.x,
                         &((const BoxedCopy *)second)->box.low.x);
}

/* Sweep and prune: each copy meets only those whose boxes start before its own ends. */
static LayoutFault check_all(const Nesting *nesting, BoxedCopies *all, Box walls) {
  if (all->count > 1)
    qsort(all->items, all->count, sizeof *all->items, compare_left_edges);
  const BoxedCopy *end = all->items + all->count;
  double reach = greater(nesting->gap, nesting->obstacle_count ? nesting->margin : 0);
  for (const BoxedCopy *a = all->items; a < end; a++) {
    const NestKind *kind = &nesting->kinds[a->copy->kind];
    if (a->movable && !obeys_rules(kind->rules, &a->copy->rotation))
      return FAULT_RULE;
    if (a->movable && !is_within(a->box, walls, kind, nesting->scale))
      return FAULT_OFF_STOCK;
    for (const BoxedCopy *b = a + 1; b < end && b->box.low.x < a->box.high.x + reach; b++) {
      if (!boxes_within(a->box, b->box, reach) || !(a->movable || b->movable))
        continue;
      LayoutFault fault = check_pair(nesting, a->copy, b->copy);
      if (fault != FAULT_NONE)
        return fault;
    }
  }
  return FAULT_NONE;
}

static LayoutFault check(const Nesting *nesting, const Copy *movable, size_t movable_count,
                         const Copy *fixed, size_t fixed_count, Box walls) {
  BoxedCopies all = {0};
  LayoutFault fault = FAULT_MEMORY;
  if (LIST_RESERVE(&all, movable_count + fixed_count + 1) &&
      add_boxed(&all, nesting, movable, movable_count, true) &&
      add_boxed(&all, nesting, fixed, fixed_count, false))
    fault = check_all(nesting, &all, walls);
  free(all.items);
  return fault;
}

LayoutFault check_sheet(const Nesting *nesting, const Sheet *sheet) {
  const NestStock *stock = &nesting->stocks[sheet->stock];
  return check(nesting, sheet->copies.items, sheet->copies.count, stock->obstacles.items,
               stock->obstacles.count, stock->inner);
}

LayoutFault check_window(const Nesting *nesting, const Window *window) {
  size_t movable = window->movable_count;
  return check(nesting, window->copies.items, movable, window->copies.items + movable,
               window->copies.count - movable, window->walls);
}
