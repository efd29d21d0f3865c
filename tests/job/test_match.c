/* Matching real parts. */
#include "base/memory.h"
#include "geometry/ring.h"
#include "support/check.h"
#include "support/jobs.h"

typedef struct Shop {
  SmallJob job;
  hp_part *parts[JOB_MOST_KINDS];
  hp_options options;
  LIST_OF(hp_row) rows;
} Shop;

#define PARTS(shop) ((const hp_part *const *)(shop)->parts)

static bool note_rows(const hp_row *rows, size_t count, void *user) {
  Shop *shop = user;
  for (const hp_row *row = rows; row < rows + count; row++) {
    shop->job.pair[row->a][row->b] = shop->job.pair[row->b][row->a] = row->hull_area;
    shop->job.single[row->a] = hp_part_describe(shop->parts[row->a])->hull_area;
    if (!LIST_PUSH(&shop->rows, *row))
      return false;
  }
  return true;
}

static void solve_every_pair(Shop *shop) {
  assert_int_equal(
      hp_matrix(PARTS(shop), shop->job.count, NULL, &shop->options, note_rows, shop, NULL), HP_OK);
}

static void shop_free(Shop *shop) {
  for (size_t i = 0; i < shop->job.count; i++)
    hp_part_free(shop->parts[i]);
  free(shop->rows.items);
}

static double placed_area(const Shop *shop, const hp_row *row) {
  hp_ring hull;
  const hp_part *pair[] = {shop->parts[row->a], shop->parts[row->b]};
  assert_int_equal(hp_hull_create(pair, row->placements, 2, &hull, NULL), HP_OK);
  double area = ring_area(hull);
  hp_hull_free(hull);
  return area;
}

/* Matches, and checks that every copy is placed once and that the total adds up. */
static hp_matching *match(const Shop *shop, hp_match_options how) {
  hp_matching *matching;
  how.only_gains = shop->job.any_singles;
  assert_int_equal(hp_match(PARTS(shop), shop->job.copies, shop->job.count, &shop->options, &how,
                            &matching, NULL),
                   HP_OK);
  uint64_t used[JOB_MOST_KINDS] = {0};
  double total = 0;
  for (size_t i = 0; i < matching->pair_count; i++) {
    hp_matched_pair pair = matching->pairs[i];
    assert_true(pair.row.a <= pair.row.b && pair.count > 0);
    used[pair.row.a] += pair.count;
    used[pair.row.b] += pair.count;
    total += (double)pair.count * placed_area(shop, &pair.row);
  }
  for (size_t i = 0; i < matching->single_count; i++) {
    used[matching->singles[i].part] += matching->singles[i].count;
    total += (double)matching->singles[i].count * matching->singles[i].hull_area;
  }
  assert_memory_equal(used, shop->job.copies, sizeof used);
  assert_near(matching->total_hull_area, total, 1e-9 * total);
  return matching;
}

static const hp_match_options PLAINLY = HP_MATCH_OPTIONS_INIT;

TEST(convex_jobs_agree_with_brute_force) {
  Random random = {1};
  for (int round = 0; round < 100; round++) {
    Shop shop = {.job.count = (size_t)random_int(&random, 1, 7), .options = HP_OPTIONS_INIT};
    shop.options.gap = round % 4 == 0 ? 0.5 : 0;
    for (size_t i = 0; i < shop.job.count; i++) {
      shop.parts[i] = random_plate(&random);
      shop.job.copies[i] = (uint64_t)random_int(&random, 0, 3);
    }
    solve_every_pair(&shop);
    hp_matching *matching = match(&shop, PLAINLY);
    double best = small_job_best(&shop.job);
    assert_near(matching->total_hull_area, best, 1e-9 * best);
    assert_int_equal(matching->proof, HP_PROOF_OPTIMAL);
    hp_matching_free(matching);
    shop_free(&shop);
  }
}

static Shop shop_of_hooks(Random *random, size_t count) {
  Shop shop = {.job.count = count, .options = HP_OPTIONS_INIT};
  shop.options.tolerance = 1e-3;
  shop.options.time_limit = INFINITY;
  for (size_t i = 0; i < count; i++) {
    shop.parts[i] = random_hook(random);
    shop.job.copies[i] = (uint64_t)random_int(random, 1, 3);
  }
  solve_every_pair(&shop);
  return shop;
}

TEST(concave_jobs_agree_with_brute_force) {
  Random random = {2};
  for (int round = 0; round < 4; round++) {
    Shop shop = shop_of_hooks(&random, 4);
    shop.job.any_singles = round % 2;
    hp_matching *matching = match(&shop, PLAINLY);
    double best = small_job_best(&shop.job);
    assert_near(matching->total_hull_area, best, 1e-3 * best);
    assert_true(matching->lower_bound <= best * (1 + 1e-12));
    assert_int_not_equal(matching->proof, HP_PROOF_STOPPED);
    assert_true(matching->pair_count > 0);
    hp_matching_free(matching);
    shop_free(&shop);
  }
}

TEST(known_rows_are_not_solved_again) {
  Shop shop = shop_of_hooks(&(Random){3}, 4);
  hp_match_options how = {.size = sizeof how, .known = shop.rows.items, .known_count = 10};
  hp_matching *matching = match(&shop, how);
  assert_int_equal(matching->outline_searches, 0);
  assert_near(matching->total_hull_area, small_job_best(&shop.job), 1e-9);
  hp_matching_free(matching);

  shop.rows.items[5].b = 4;
  assert_int_equal(hp_match(PARTS(&shop), NULL, 4, NULL, &how, &matching, NULL), HP_ERROR_ARGUMENT);
  shop_free(&shop);
}

static bool stop_at_once(const hp_progress *progress, void *user) {
  (void)progress;
  (void)user;
  return false;
}

TEST(a_job_that_is_cancelled_before_its_hulls_are_solved_has_an_answer) {
  Random random = {7};
  for (int round = 0; round < 100; round++) {
    Shop shop = {.job = {.count = (size_t)random_int(&random, 1, 6), .any_singles = round % 5 == 0},
                 .options = HP_OPTIONS_INIT};
    shop.options.convex = round % 2;
    for (size_t i = 0; i < shop.job.count; i++) {
      shop.parts[i] = shop.options.convex ? random_hook(&random) : random_plate(&random);
      shop.job.copies[i] = (uint64_t)random_int(&random, 1, 3);
    }
    solve_every_pair(&shop);
    shop.options.progress = stop_at_once;
    size_t known = (size_t)random_int(&random, 0, (int)shop.rows.count - 1);
    hp_matching *matching = match(
        &shop,
        (hp_match_options){.size = PLAINLY.size, .known = shop.rows.items, .known_count = known});
    double best = small_job_best(&shop.job);
    assert_true(matching->lower_bound > 0 && matching->lower_bound <= best * (1 + 1e-12));
    assert_true(matching->total_hull_area >= best * (1 - 1e-12));
    assert_true(shop.job.any_singles || matching->single_count <= 1);
    hp_matching_free(matching);
    shop_free(&shop);
  }
}

/* The same outline elsewhere, from another corner and the other way round. */
static hp_part *moved_copy(const hp_part *part, Vec move, const hp_rules *rules) {
  hp_ring ring = hp_part_describe(part)->outline;
  hp_point points[8];
  for (size_t i = 0; i < ring.count; i++)
    points[i] = vec_add(ring.points[(2 * ring.count - 2 - i) % ring.count], move);
  hp_part *plain;
  hp_part *ruled;
  assert_int_equal(hp_part_create(&(hp_ring){points, ring.count}, 1, &plain, NULL), HP_OK);
  assert_int_equal(hp_part_with_rules(plain, rules, &ruled, NULL), HP_OK);
  hp_part_free(plain);
  return ruled;
}

TEST(moved_copies_are_one_kind_and_keep_their_own_coordinates) {
  Random random = {4};
  const hp_angle_range angles[] = {{30, 30}, {170, 200}};
  for (int round = 0; round < 100; round++) {
    Shop shop = {.job.count = 7, .options = HP_OPTIONS_INIT};
    hp_part *models[] = {random_plate(&random), random_plate(&random)};
    const hp_rules rules[] = {{sizeof(hp_rules), angles, (size_t)round % 3, round % 2, 0},
                              {sizeof(hp_rules), angles, (size_t)round / 3 % 3, round % 4 < 2, 0}};
    for (size_t i = 0; i < 7; i++) {
      Vec move = {random_real(&random, -50, 50), random_real(&random, -50, 50)};
      shop.parts[i] = moved_copy(models[i % 2], move, &rules[i % 2]);
      shop.job.copies[i] = (uint64_t)random_int(&random, 1, 2);
    }
    solve_every_pair(&shop);
    hp_matching *matching = match(&shop, PLAINLY);
    assert_int_equal(matching->kind_count, 2);
    assert_near(matching->total_hull_area, small_job_best(&shop.job), 1e-7);
    hp_matching_free(matching);
    hp_part_free(models[0]);
    hp_part_free(models[1]);
    shop_free(&shop);
  }
}

TEST(other_rules_make_another_kind) {
  Shop shop = {.job = {.count = 3, .copies = {1, 1, 1}}, .options = HP_OPTIONS_INIT};
  shop.parts[0] = random_plate(&(Random){5});
  shop.parts[1] =
      moved_copy(shop.parts[0], (Vec){0, 0}, &(hp_rules){sizeof(hp_rules), NULL, 0, true, 0});
  shop.parts[2] = moved_copy(shop.parts[0], (Vec){0, 0},
                             &(hp_rules){sizeof(hp_rules), &(hp_angle_range){90, 90}, 1, false, 0});
  shop.job.any_singles = true;
  hp_matching *matching = match(&shop, PLAINLY);
  assert_int_equal(matching->kind_count, 3);
  assert_int_equal(matching->single_count, 3); /* convex parts never gain */
  assert_near(matching->singles[2].placement.angle, 90, 0);
  hp_matching_free(matching);
  shop_free(&shop);
}

TEST(a_quantity_past_the_limit_is_refused) {
  hp_part *part = random_plate(&(Random){6});
  const hp_part *parts[] = {part};
  hp_matching *matching;
  assert_int_equal(hp_match(parts, &(uint64_t){HP_MAX_QUANTITY}, 1, NULL, NULL, &matching, NULL),
                   HP_OK);
  assert_int_equal(matching->pairs[0].count, HP_MAX_QUANTITY / 2);
  hp_matching_free(matching);
  assert_int_equal(
      hp_match(parts, &(uint64_t){HP_MAX_QUANTITY + 1}, 1, NULL, NULL, &matching, NULL),
      HP_ERROR_LIMIT);
  hp_part_free(part);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(convex_jobs_agree_with_brute_force),
      cmocka_unit_test(concave_jobs_agree_with_brute_force),
      cmocka_unit_test(known_rows_are_not_solved_again),
      cmocka_unit_test(a_job_that_is_cancelled_before_its_hulls_are_solved_has_an_answer),
      cmocka_unit_test(moved_copies_are_one_kind_and_keep_their_own_coordinates),
      cmocka_unit_test(other_rules_make_another_kind),
      cmocka_unit_test(a_quantity_past_the_limit_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
