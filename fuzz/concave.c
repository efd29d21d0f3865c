/* Packs two true outlines. The packing must be allowed and as large as it says. The bound must hold
 * against packings made by pushing the parts together, and against a search with the parts swapped
 * and each held at one angle. So must the bound for one of the other containers. */
#include "support/containers.h"
#include "support/figures.h"
#include "support/target.h"

/* Every check holds for a search that was stopped, too. */
static const double SECONDS = 0.05;

typedef struct Entrant {
  Outline outline;
  Freedom freedom;
} Entrant;

typedef struct Result {
  double area, lower_bound, noise;
} Result;

/* False if either is not a part. */
static bool pack(const Entrant *a, const Entrant *b, const hp_options *options, Result *result) {
  hp_part *first = part_or_null(&a->outline, &a->freedom);
  hp_part *second = a == b ? NULL : part_or_null(&b->outline, &b->freedom);
  bool valid = first && (second || a == b);
  if (valid) {
    hp_packing *packing;
    assert_int_equal(hp_pack_pair(first, second ? second : first, options, &packing, NULL), HP_OK);
    double noise = check_placements((const Outline *[]){&a->outline, &b->outline},
                                    (const Freedom *[]){&a->freedom, &b->freedom},
                                    packing->placements, options->gap, packing->hull_area);
    *result = (Result){packing->hull_area, packing->lower_bound, noise};
    assert_true(result->lower_bound <= result->area && result->area <= packing->convex_area);
    hp_packing_free(packing);
  }
  hp_part_free(first);
  hp_part_free(second);
  return valid;
}

/* The least perimeter, box or square, which must be allowed and as large as it says. The result's
 * `area` is that value. False if either is not a part. */
static bool contain(const Entrant *a, const Entrant *b, const hp_options *options,
                    ContainerKind kind, Result *result) {
  hp_part *first = part_or_null(&a->outline, &a->freedom);
  hp_part *second = a == b ? NULL : part_or_null(&b->outline, &b->freedom);
  bool valid = first && (second || a == b);
  if (valid) {
    ContainedPair best;
    assert_int_equal(pair_contain(first, second ? second : first, options, kind, &best, NULL),
                     HP_OK);
    Outline placed[2] = {outline_placed(&a->outline, best.placements[0]),
                         outline_placed(&b->outline, best.placements[1])};
    double hull_area = outlines_hull_area(&placed[0], &placed[1]);
    double noise = check_placements((const Outline *[]){&a->outline, &b->outline},
                                    (const Freedom *[]){&a->freedom, &b->freedom}, best.placements,
                                    options->gap, hull_area);
    Box box;
    double value = outlines_container(placed, kind, &box);
    noise = 4 * (kind == CONTAINER_BOX ? noise : noise / vec_length(box_span(box))) + 1e-10 * value;
    assert_near(best.value, value, noise);
    *result = (Result){best.value, best.lower_bound, noise};
  }
  hp_part_free(first);
  hp_part_free(second);
  return valid;
}

/* The same part, turned as its rules allow and then held still. */
static Entrant choose_held(Choices *choices, const Entrant *entrant) {
  return (Entrant){outline_placed(&entrant->outline, choose_allowed(choices, &entrant->freedom)),
                   {.count = 1}};
}

/* Brings b from afar toward where one of its corners is on one of a's. */
static double pushed_area(Choices *choices, const Outline *a, const Outline *b, double gap) {
  Vec goal = vec_sub(a->points[choose(choices, (int)a->outer_count)],
                     b->points[choose(choices, (int)b->outer_count)]);
  Vec away = turn_from_degrees(choose_degrees(choices));
  double clear = 40 + gap;
  double blocked = 0;
  double area = INFINITY;
  for (int round = 0; round < 24; round++) {
    double distance = (clear + blocked) / 2;
    hp_placement move = {.translation = vec_add(goal, vec_scale(away, distance))};
    Outline moved = outline_placed(b, move);
    if (outlines_clash(a, &moved, gap + 1e-9, 0)) {
      blocked = distance;
    } else {
      clear = distance;
      area = lesser(area, outlines_hull_area(a, &moved));
    }
  }
  return area;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  Entrant entrants[2];
  bool twins = choose(&choices, 4) == 0;
  for (int i = 0; i < (twins ? 1 : 2); i++) {
    entrants[i].outline = choose_outline(&choices);
    entrants[i].freedom = choose_freedom(&choices);
  }
  const Entrant *a = &entrants[0];
  const Entrant *b = twins ? a : &entrants[1];
  hp_options options = {.size = sizeof options, .time_limit = SECONDS, .threads = 1};
  options.gap = choose_gap(&choices);
  options.tolerance = choose(&choices, 2) ? 0 : 0.03;
  Result best;
  if (!pack(a, b, &options, &best))
    return 0;

  Entrant held_a = choose_held(&choices, a);
  Entrant held_b = choose_held(&choices, b);
  double pushed = pushed_area(&choices, &held_a.outline, &held_b.outline, options.gap);
  assert_true(best.lower_bound <= pushed + best.noise);
  Result held;
  if (pack(&held_b, &held_a, &options, &held)) {
    assert_true(held.lower_bound <= pushed + held.noise);
    assert_true(best.lower_bound <= held.area * (1 + 1e-9) + held.noise);
  }

  ContainerKind kind = (ContainerKind)(CONTAINER_PERIMETER + choose(&choices, 3));
  if (contain(a, b, &options, kind, &best) && contain(&held_b, &held_a, &options, kind, &held))
    assert_true(best.lower_bound <= held.area * (1 + 1e-9) + held.noise + best.noise);
  return 0;
}
