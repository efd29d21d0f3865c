/* The matching of integer costs, against trying every way. */
#include "job/blossom.h"
#include "job/pairing.h"
#include "support/check.h"
#include "support/jobs.h"

typedef struct Case {
  SmallJob job;
  Cost table[JOB_MOST_KINDS * JOB_MOST_KINDS];
} Case;

/* Distances between points with dear twins make odd cycles; a small range makes ties. */
static Costs random_costs(Random *random, Case *c, int count, int most_copies) {
  int range = (int[]){2, 9, 100000}[random_int(random, 0, 2)];
  bool metric = random_int(random, 0, 1);
  hp_point at[JOB_MOST_KINDS];
  uint64_t total = 0;
  c->job = (SmallJob){.count = (size_t)count};
  for (int a = 0; a < count; a++) {
    at[a] = (hp_point){random_real(random, 0, range), random_real(random, 0, range)};
    total += c->job.copies[a] = (uint64_t)random_int(random, 1, most_copies);
    for (int b = 0; b <= a; b++) {
      Cost distance = a == b ? 3 * (Cost)range : (Cost)hypot(at[a].x - at[b].x, at[a].y - at[b].y);
      Cost cost = metric ? distance : random_int(random, -range, range);
      c->table[a * count + b] = c->table[b * count + a] = cost;
      c->job.pair[a][b] = c->job.pair[b][a] = (double)cost;
    }
  }
  c->job.copies[0] += total % 2;
  return (Costs){.kind_count = count, .copies = c->job.copies, .table = c->table};
}

/* Checks that every copy is used, and returns the total in units of `unit`. */
static Cost solve(const Costs *costs, Cost unit) {
  Pairing pairing = {0};
  assert_int_equal(pairing_solve(costs, &pairing), HP_OK);
  uint64_t used[JOB_MOST_KINDS] = {0};
  Cost total = 0;
  for (size_t i = 0; i < pairing.bundles.count; i++) {
    Bundle bundle = pairing.bundles.items[i];
    assert_true(bundle.a <= bundle.b && bundle.count > 0);
    used[bundle.a] += bundle.count;
    used[bundle.b] += bundle.count;
    total += (Cost)bundle.count * (costs_of(costs, bundle.a)[bundle.b] / unit);
  }
  assert_memory_equal(used, costs->copies, (size_t)costs->kind_count * sizeof *used);
  for (int a = 0; a < costs->kind_count; a++)
    for (int b = 0; b < costs->kind_count; b++)
      assert_true(pairing.prices[a] + pairing.prices[b] <= 2 * costs_of(costs, a)[b]);
  pairing_free(&pairing);
  return total;
}

static void agree_with_brute_force(uint64_t seed, int rounds, int most_kinds, int most_copies) {
  Random random = {seed};
  for (int round = 0; round < rounds; round++) {
    Case c;
    Costs costs = random_costs(&random, &c, random_int(&random, 1, most_kinds), most_copies);
    assert_near((double)solve(&costs, 1), small_job_best(&c.job), 0);
  }
}

TEST(distinct_kinds_get_the_cheapest_pairing) { agree_with_brute_force(1, 600, 12, 1); }
TEST(a_few_copies_get_the_cheapest_pairing) { agree_with_brute_force(2, 600, 7, 4); }
TEST(many_copies_get_the_cheapest_pairing) { agree_with_brute_force(3, 300, 4, 17); }

/* Without the relaxation's head start, blossoms nest, turn inner and are opened again. */
TEST(blossoms_alone_find_the_cheapest_matching) {
  Random random = {4};
  for (int round = 0; round < 500; round++) {
    Case c;
    int count = 2 * random_int(&random, 4, 6);
    Costs costs = random_costs(&random, &c, count, 1);
    Cost prices[JOB_MOST_KINDS];
    int kinds[JOB_MOST_KINDS];
    int mates[JOB_MOST_KINDS];
    for (int v = 0; v < count; v++) {
      prices[v] = -100000 - random_int(&random, 0, 300000);
      kinds[v] = v;
      mates[v] = NO_MATE;
    }
    assert_int_equal(blossom_solve(&costs, prices, kinds, count, mates), HP_OK);
    double total = 0;
    for (int v = 0; v < count; v++) {
      assert_true(mates[v] != v && mates[mates[v]] == v);
      total += c.job.pair[v][mates[v]] / 2;
    }
    assert_near(total, small_job_best(&c.job), 0);
  }
}

TEST(the_largest_costs_do_not_overflow) {
  Random random = {5};
  const Cost unit = COST_MAX / 300000;
  for (int round = 0; round < 200; round++) {
    Case c;
    Costs costs = random_costs(&random, &c, JOB_MOST_KINDS, HP_MAX_QUANTITY);
    Cost plain = solve(&costs, 1);
    for (size_t i = 0; i < COUNT_OF(c.table); i++)
      c.table[i] *= unit;
    assert_int_equal(solve(&costs, unit), plain);
  }
}

/* Two triangles of cheap edges, each with an odd number of copies: one pair must cross. */
TEST(a_billion_copies_pay_for_just_one_crossing) {
  Cost table[36];
  uint64_t copies[6];
  for (int a = 0; a < 6; a++) {
    copies[a] = 999999999;
    for (int b = 0; b < 6; b++)
      table[a * 6 + b] = a == b ? 50 : a / 3 == b / 3 ? 1 : 10 + a + b;
  }
  Costs costs = {.kind_count = 6, .copies = copies, .table = table};
  assert_int_equal(solve(&costs, 1), 3 * 999999999LL - 1 + 13);
}

static bool count_down(void *left) { return (*(int *)left)-- > 0; }

TEST(it_can_be_cancelled_at_any_point) {
  Random random = {6};
  Case c;
  Costs costs = random_costs(&random, &c, 9, 3);
  hp_status status = HP_ERROR_CANCELLED;
  int allowed = 0;
  for (; status == HP_ERROR_CANCELLED; allowed++) {
    int left = allowed;
    costs.go_on = count_down;
    costs.user = &left;
    Pairing pairing = {0};
    status = pairing_solve(&costs, &pairing);
    pairing_free(&pairing);
    assert_int_equal(status, left < 0 ? HP_ERROR_CANCELLED : HP_OK);
  }
  assert_true(allowed > 9);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(distinct_kinds_get_the_cheapest_pairing),
      cmocka_unit_test(a_few_copies_get_the_cheapest_pairing),
      cmocka_unit_test(many_copies_get_the_cheapest_pairing),
      cmocka_unit_test(blossoms_alone_find_the_cheapest_matching),
      cmocka_unit_test(the_largest_costs_do_not_overflow),
      cmocka_unit_test(a_billion_copies_pay_for_just_one_crossing),
      cmocka_unit_test(it_can_be_cancelled_at_any_point),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
