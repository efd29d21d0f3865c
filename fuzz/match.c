/* Matches a small job. Every copy must be placed once, each pair must be allowed and as large as it
 * says, and the total and its bound must fit the best of all splits, by brute force. */
#include "support/figures.h"
#include "support/jobs.h"
#include "support/target.h"

enum { MOST_PARTS = 6, MOST_ROWS = MOST_PARTS * (MOST_PARTS + 1) / 2 };

typedef struct Shop {
  Outline outlines[MOST_PARTS];
  Freedom freedoms[MOST_PARTS];
  hp_part *parts[MOST_PARTS];
  hp_options options;
  SmallJob areas, bounds;
  hp_row rows[MOST_ROWS];
  size_t row_count;
  double noise; /* of any one pair */
} Shop;

#define PARTS(shop) ((const hp_part *const *)(shop)->parts)

/* Some parts are moved copies of others, which the matching takes for one kind. */
static void choose_parts(Choices *choices, Shop *shop, int tries) {
  for (size_t i = 0; tries > 0; tries--) {
    size_t model = (size_t)choose(choices, 16);
    if (model < i) {
      hp_placement move = {.translation = choose_point(choices)};
      shop->outlines[i] = outline_placed(&shop->outlines[model], move);
    } else {
      shop->outlines[i] = choose_outline(choices);
    }
    shop->freedoms[i] =
        model < i && choose(choices, 4) ? shop->freedoms[model] : choose_freedom(choices);
    shop->parts[i] = part_or_null(&shop->outlines[i], &shop->freedoms[i]);
    if (!shop->parts[i])
      continue;
    shop->areas.copies[i] = (uint64_t)(choose(choices, 5) + 1) % 5;
    shop->areas.single[i] = hp_part_describe(shop->parts[i])->hull_area;
    shop->areas.count = ++i;
  }
}

static void check_row(Shop *shop, const hp_row *row) {
  assert_true(row->a <= row->b && row->b < shop->areas.count);
  double noise =
      check_placements((const Outline *[]){&shop->outlines[row->a], &shop->outlines[row->b]},
                       (const Freedom *[]){&shop->freedoms[row->a], &shop->freedoms[row->b]},
                       row->placements, shop->options.gap, row->hull_area);
  shop->noise = greater(shop->noise, noise);
  assert_true(row->lower_bound <= row->hull_area);
}

static bool note_rows(const hp_row *rows, size_t count, void *user) {
  Shop *shop = user;
  for (const hp_row *row = rows; row < rows + count; row++) {
    check_row(shop, row);
    shop->areas.pair[row->a][row->b] = shop->areas.pair[row->b][row->a] = row->hull_area;
    shop->bounds.pair[row->a][row->b] = shop->bounds.pair[row->b][row->a] = row->lower_bound;
    shop->rows[shop->row_count++] = *row;
  }
  return true;
}

static void check_matching(Shop *shop, const hp_matching *matching) {
  uint64_t used[JOB_MOST_KINDS] = {0};
  uint64_t singles = 0;
  double total = 0;
  for (size_t i = 0; i < matching->pair_count; i++) {
    const hp_matched_pair *pair = &matching->pairs[i];
    check_row(shop, &pair->row);
    used[pair->row.a] += pair->count;
    used[pair->row.b] += pair->count;
    total += (double)pair->count * pair->row.hull_area;
  }
  for (size_t i = 0; i < matching->single_count; i++) {
    const hp_single *single = &matching->singles[i];
    used[single->part] += single->count;
    singles += single->count;
    total += (double)single->count * shop->areas.single[single->part];
  }
  assert_memory_equal(used, shop->areas.copies, sizeof used);
  assert_true(singles <= 1 || shop->areas.any_singles);

  double noise = 1e-9 * total + 2 * MOST_PARTS * shop->noise;
  double best = small_job_best(&shop->areas);
  assert_near(matching->total_hull_area, total, noise);
  assert_true(matching->lower_bound <= best + noise);
  assert_true(small_job_best(&shop->bounds) <= total + noise);
  if (matching->proof != HP_PROOF_STOPPED)
    assert_true(total <= matching->lower_bound * (1 + shop->options.tolerance) + noise);
  if (shop->options.convex)
    assert_int_not_equal(matching->proof, HP_PROOF_STOPPED);
}

static void match(Choices *choices, Shop *shop) {
  size_t count = shop->areas.count;
  shop->bounds = shop->areas;
  assert_int_equal(hp_matrix(PARTS(shop), count, NULL, &shop->options, note_rows, shop, NULL),
                   HP_OK);
  assert_int_equal(shop->row_count, hp_matrix_size(count));
  hp_match_options how = {
      .size = sizeof how, .only_gains = shop->areas.any_singles, .known = shop->rows};
  how.known_count = (size_t)choose(choices, (int)shop->row_count + 1);
  hp_matching *matching;
  assert_int_equal(
      hp_match(PARTS(shop), shop->areas.copies, count, &shop->options, &how, &matching, NULL),
      HP_OK);
  check_matching(shop, matching);
  hp_matching_free(matching);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  Shop shop = {.options = {.size = sizeof(hp_options), .threads = 1}};
  shop.areas.any_singles = choose(&choices, 2);
  shop.options.gap = choose_gap(&choices);
  shop.options.convex = choose(&choices, 8) < 6;
  if (!shop.options.convex) {
    shop.options.tolerance = 0.05;
    shop.options.time_limit = 0.02; /* every check holds for a search that was stopped, too */
  }
  choose_parts(&choices, &shop, 1 + choose(&choices, shop.options.convex ? MOST_PARTS : 3));
  if (shop.areas.count > 0)
    match(&choices, &shop);
  for (size_t i = 0; i < shop.areas.count; i++)
    hp_part_free(shop.parts[i]);
  return 0;
}
