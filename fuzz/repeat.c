/* Repeats one outline. Every pattern must be allowed and as large as it says, and no bound may be
 * above a pattern that random steps reach, or that is found for the same part drawn at another
 * angle. */
#include "support/check.h"
#include "support/endless.h"
#include "support/figures.h"
#include "support/target.h"

/* Every check holds for a search that was stopped, too. */
static const double EFFORT = 0.02;

static void try_to_beat(const RepeatCase *asked, const hp_best_pattern *best, Random *random) {
  for (int afresh = 0; best && afresh < 2; afresh++)
    assert_true(endless_climb(asked, &best->pattern, afresh, 60, random) >=
                best->lower_bound * (1 - 1e-9));
}

static void check_list(RepeatCase asked, const hp_part *part) {
  hp_pattern patterns[6];
  size_t count;
  hp_options options = {.size = sizeof options, .gap = asked.gap};
  assert_int_equal(hp_patterns(part, &options, patterns, 6, &count, NULL), HP_OK);
  assert_true(count > 0);
  for (size_t i = 0; i < count; i++)
    endless_check(&asked, &patterns[i]);
}

/* A quarter turn is exact, and sends the search another way. */
static void check_turned(RepeatCase asked, const hp_best_pattern *best) {
  asked.outline = outline_placed(&asked.outline, (hp_placement){.angle = 90});
  asked.options.seed = 2;
  hp_repetition *other = endless_solve(&asked);
  assert_true(other || asked.options.max_width > 0);
  if (other) {
    assert_true(best->lower_bound <= other->best.pattern.value * (1 + 1e-8));
    assert_true(other->best.lower_bound <= best->pattern.value * (1 + 1e-8));
  }
  hp_repetition_free(other);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  RepeatCase asked = {.outline = choose_outline(&choices)};
  Freedom freedom = choose_freedom(&choices);
  asked.rules = freedom_rules(&freedom);
  asked.gap = choose_gap(&choices);
  asked.options = (hp_repeat_options){.size = sizeof asked.options, .effort = EFFORT};
  asked.options.up = choose(&choices, 3);
  asked.options.coil = choose(&choices, 3) > 0;
  hp_part *part = part_or_null(&asked.outline, &freedom);
  const hp_part_info *info = hp_part_describe(part);
  /* The checks look at every copy that is near, and a sliver has too many. */
  if (!part || info->outer_area < 0.01) {
    hp_part_free(part);
    return 0;
  }
  asked.outline.hole_count = 0; /* no copy fits one */
  if (asked.options.coil) {
    asked.options.margin = choose_gap(&choices);
    if (choose(&choices, 3) == 0 &&
        hp_coil_least_width(part, &asked.options, &asked.options.max_width, NULL) == HP_OK)
      asked.options.max_width *= 1 + choose_nudge(&choices) + choose(&choices, 3) / 8.0;
  } else {
    check_list(asked, part);
  }
  hp_part_free(part);
  hp_repetition *result = endless_solve(&asked);
  if (!result)
    return 0;
  Random random = {size};
  try_to_beat(&asked, result->one_up, &random);
  try_to_beat(&asked, result->two_up, &random);
  if (asked.rules.angle_count == 0)
    check_turned(asked, &result->best);
  hp_repetition_free(result);
  return 0;
}
