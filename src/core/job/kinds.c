/* Two parts are of one kind if their rules are equal and their rings agree, point for point, after
 * a shift. Each part is compared with the first part of every kind so far. */
#include "job/kinds.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/placement.h"

static bool points_agree(Vec a, Vec b, double reach) {
  return fabs(a.x - b.x) <= reach && fabs(a.y - b.y) <= reach;
}

/* Whether two rings have the same points in the same order, whichever point each starts from. */
static bool rings_agree(Ring a, Ring b, double reach) {
  if (a.count != b.count)
    return false;
  size_t at = 0;
  while (at < b.count && !points_agree(a.points[0], b.points[at], reach))
    at++;
  if (at == b.count)
    return false;
  for (size_t i = 0; i < a.count; i++, at = ring_next(b, at))
    if (!points_agree(a.points[i], b.points[at], reach))
      return false;
  return true;
}

static bool has_hole(const Shape *shape, Ring hole, size_t likely, double reach) {
  for (size_t i = 0; i < shape->hole_count; i++)
    if (rings_agree(hole, shape->holes[(likely + i) % shape->hole_count], reach))
      return true;
  return false;
}

static bool shapes_agree(const Shape *a, const Shape *b) {
  if (a == b)
    return true;
  double reach = TOLERANCE_COPY * a->hull_area / a->radius;
  if (fabs(a->radius - b->radius) > 2 * reach || a->hole_count != b->hole_count ||
      !rings_agree(a->outline, b->outline, reach))
    return false;
  for (size_t i = 0; i < a->hole_count; i++)
    if (!has_hole(b, a->holes[i], i, reach))
      return false;
  return true;
}

static bool rules_agree(const hp_rules *a, const hp_rules *b) {
  if (a->mirror != b->mirror || a->mirror_axis != b->mirror_axis ||
      a->angle_count != b->angle_count)
    return false;
  for (size_t i = 0; i < a->angle_count; i++)
    if (a->angles[i].from != b->angles[i].from || a->angles[i].to != b->angles[i].to)
      return false;
  return true;
}

static size_t find_kind(const JobKinds *kinds, const hp_part *part) {
  size_t kind = 0;
  for (; kind < kinds->list.count; kind++) {
    const hp_part *first = kinds->parts[kinds->list.items[kind].first];
    if (shapes_agree(&first->body->shape, &part->body->shape) &&
        rules_agree(&first->info.rules, &part->info.rules))
      break;
  }
  return kind;
}

static double remoteness(const hp_part *part) { return vec_length(part->body->shape.origin); }

static hp_status add_part(JobKinds *kinds, size_t part, hp_error *error) {
  size_t index = find_kind(kinds, kinds->parts[part]);
  if (index == HP_MAX_KINDS)
    return FAIL(error, HP_ERROR_LIMIT,
                "the job has more than the limit of %d different parts; split it, by material or "
                "by size",
                HP_MAX_KINDS);
  if (index == kinds->list.count && !LIST_PUSH(&kinds->list, (JobKind){part, part, part, 0}))
    return FAIL_MEMORY(error);
  JobKind *kind = &kinds->list.items[index];
  kinds->next[kind->last] = part;
  kinds->next[part] = NO_PART;
  kinds->kind_of[part] = (int)index;
  kind->last = part;
  kind->copies += kinds_quantity(kinds, part);
  /* Placements near the origin have the least rounding to pass on. */
  if (remoteness(kinds->parts[part]) < remoteness(kinds->parts[kind->representative]))
    kind->representative = part;
  return HP_OK;
}

hp_status kinds_find(JobKinds *kinds, const hp_part *const *parts, const uint64_t *quantities,
                     size_t part_count, hp_error *error) {
  *kinds = (JobKinds){.parts = parts, .quantities = quantities, .part_count = part_count};
  kinds->kind_of = array_new(part_count, sizeof *kinds->kind_of);
  kinds->next = array_new(part_count, sizeof *kinds->next);
  if (!kinds->kind_of || !kinds->next)
    return FAIL_MEMORY(error);
  for (size_t part = 0; part < part_count; part++) {
    kinds->kind_of[part] = -1;
    if (kinds_quantity(kinds, part) > HP_MAX_QUANTITY)
      return FAIL(error, HP_ERROR_LIMIT,
                  "the quantity of part %zu is above the limit of %d; divide the job by a common "
                  "factor",
                  part, HP_MAX_QUANTITY);
    if (kinds_quantity(kinds, part) > 0)
      TRY(add_part(kinds, part, error));
  }
  return HP_OK;
}

void kinds_free(JobKinds *kinds) {
  free(kinds->list.items);
  free(kinds->kind_of);
  free(kinds->next);
}

/* Where a placement puts the part's Shape. */
static Pose shape_pose(const hp_part *part, const hp_placement *placement) {
  Pose pose = placement_pose(placement);
  pose.shift = pose_apply(&pose, part->body->shape.origin);
  return pose;
}

/* Where b lies as seen from a. */
static Pose pose_between(Pose a, Pose b) {
  Vec turn = vec_unturn(b.turn, a.turn);
  Vec shift = vec_unturn(vec_sub(b.shift, a.shift), a.turn);
  return a.flip ? (Pose){!b.flip, vec_mirror(turn), vec_mirror(shift)}
                : (Pose){b.flip, turn, shift};
}

hp_row kinds_recast(const JobKinds *kinds, const hp_row *row, size_t a, size_t b) {
  hp_row recast = *row;
  if (row->a == a && row->b == b)
    return recast;
  Pose first = shape_pose(kinds->parts[row->a], &row->placements[0]);
  Pose second = shape_pose(kinds->parts[row->b], &row->placements[1]);
  Pose pose = kinds->kind_of[a] == kinds->kind_of[row->a] ? pose_between(first, second)
                                                          : pose_between(second, first);
  recast.a = a;
  recast.b = b;
  placements_from_pose(kinds->parts[a], kinds->parts[b], &pose, recast.placements);
  return recast;
}
