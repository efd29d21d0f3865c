#include "pair/part.h"

#include "base/error.h"
#include "base/memory.h"
#include "pair/rules.h"

#include <string.h>

static hp_status body_create(const Ring *rings, size_t ring_count, Body **body, hp_error *error) {
  Shape shape;
  TRY(shape_init(&shape, rings, ring_count, error));
  *body = malloc(sizeof **body);
  if (!*body) {
    shape_free(&shape);
    return FAIL_MEMORY(error);
  }
  **body = (Body){.owners = 1, .shape = shape};
  return HP_OK;
}

/* Preparing takes kilobytes, which a part that is only listed or drawn need not pay. Of threads
 * that race to do it, the first to finish wins. */
const ConvexPart *body_convex(Body *body) {
  ConvexPart *published = atomic_load(&body->convex);
  if (published)
    return published;
  ConvexPart *own = convex_part_create(body->shape.hull);
  if (!own || atomic_compare_exchange_strong(&body->convex, &published, own))
    return own;
  convex_part_free(own);
  return published;
}

static void body_release(Body *body) {
  if (atomic_fetch_sub(&body->owners, 1) > 1)
    return;
  convex_part_free(atomic_load(&body->convex));
  collision_cache_free(&body->collision);
  shape_free(&body->shape);
  free(body);
}

static hp_part_info describe(const Shape *shape, const hp_rules *rules) {
  return (hp_part_info){.outline = shape->input[0],
                        .holes = shape->input + 1,
                        .hole_count = shape->hole_count,
                        .hull = shape->input[shape->hole_count + 1],
                        .area = shape->area,
                        .outer_area = shape->outer_area,
                        .hull_area = shape->hull_area,
                        .convex = shape->convex && shape->hole_count == 0,
                        .rules = *rules};
}

/* Takes over one share of the body, also when it fails. */
static hp_status part_wrap(Body *body, const hp_rules *rules, hp_part **out, hp_error *error) {
  size_t angles_size = rules->angle_count * sizeof *rules->angles;
  hp_part *part = malloc(sizeof *part + angles_size);
  if (!part) {
    body_release(body);
    return FAIL_MEMORY(error);
  }
  part->body = body;
  part->info = describe(&body->shape, rules);
  part->info.rules.angles = angles_size ? memcpy(part->angles, rules->angles, angles_size) : NULL;
  *out = part;
  return HP_OK;
}

hp_status hp_part_create(const hp_ring *rings, size_t ring_count, hp_part **part, hp_error *error) {
  if (!part)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_part_create needs a place for the part");
  *part = NULL;
  Body *body;
  TRY(body_create(rings, ring_count, &body, error));
  return part_wrap(body, &(hp_rules)HP_RULES_INIT, part, error);
}

hp_status hp_part_with_rules(const hp_part *part, const hp_rules *rules, hp_part **ruled,
                             hp_error *error) {
  if (!part || !ruled)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_part_with_rules needs a part and a place for one");
  *ruled = NULL;
  hp_rules adopted = HP_RULES_INIT;
  if (!struct_adopt(&adopted, sizeof adopted, rules))
    return FAIL(error, HP_ERROR_ARGUMENT, "start hp_rules from this version's HP_RULES_INIT");
  TRY(rules_check(&adopted, error));
  atomic_fetch_add(&part->body->owners, 1);
  return part_wrap(part->body, &adopted, ruled, error);
}

void hp_part_free(hp_part *part) {
  if (!part)
    return;
  body_release(part->body);
  free(part);
}

const hp_part_info *hp_part_describe(const hp_part *part) { return part ? &part->info : NULL; }
