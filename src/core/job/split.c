/* Turns the areas of the bounds cache into the integer costs of a b-matching (pairing.h), and the
 * answer back into areas. */
#include "job/split.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

#include <assert.h>

static double area_alone(const BoundsCache *cache, int kind) {
  return is_dummy(cache, kind) ? 0 : kinds_representative(cache->kinds, kind)->info.hull_area;
}

double area_apart(const BoundsCache *cache, int a, int b) {
  return area_alone(cache, a) + area_alone(cache, b);
}

bool is_worth_pairing(const BoundsCache *cache, int a, int b, double area) {
  return !cache->sources.only_gains || area < area_apart(cache, a, b) * (1 - TOLERANCE_GAIN);
}

double area_together(const BoundsCache *cache, int a, int b, BoundSide side) {
  if (is_dummy(cache, a) || is_dummy(cache, b))
    return area_apart(cache, a, b);
  const AreaBounds *bounds = cache_bounds(cache, a, b);
  double area = side == AT_UPPER ? bounds->upper : bounds->lower;
  return is_worth_pairing(cache, a, b, area) ? area : area_apart(cache, a, b);
}

/* Every split pays for each copy's own hull once, so only the rest is a cost. That keeps more of
 * its digits, and makes all pairs that gain nothing tie exactly. */
static double waste(const BoundsCache *cache, int a, int b, BoundSide side) {
  return area_together(cache, a, b, side) - area_apart(cache, a, b);
}

/* Rounds down, so that the least total cost is a bound. A kind with one copy is made dear to pair
 * with itself, or the relaxation would use half of that pair and give poor prices. Returns the
 * quantum. */
static double fill_table(const BoundsCache *cache, BoundSide side, int count, Cost *table) {
  double largest = 0;
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      largest = greater(largest, fabs(waste(cache, a, b, side)));
  int exponent;
  frexp(largest, &exponent);
  double quantum = ldexp(1 / (double)COST_MAX, exponent);
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      table[(size_t)a * (size_t)count + (size_t)b] = table[(size_t)b * (size_t)count + (size_t)a] =
          can_meet(cache, a, b) ? (Cost)floor(waste(cache, a, b, side) / quantum) : COST_MAX;
  return quantum;
}

static hp_status solve(JobSplit *split, const BoundsCache *cache, const Costs *costs) {
  TRY(pairing_solve(costs, &split->pairing));
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle bundle = split->pairing.bundles.items[i];
    assert(can_meet(cache, bundle.a, bundle.b));
    double rounded = (double)costs_of(costs, bundle.a)[bundle.b] * split->quantum;
    split->floor += (double)bundle.count * (area_apart(cache, bundle.a, bundle.b) + rounded);
  }
  return HP_OK;
}

/* Returns the number of kinds, with the dummy if need be. */
static int count_copies(const JobKinds *kinds, uint64_t *copies) {
  uint64_t odd = 0;
  for (size_t i = 0; i < kinds->list.count; i++) {
    copies[i] = kinds->list.items[i].copies;
    odd ^= copies[i] % 2;
  }
  copies[kinds->list.count] = odd;
  return (int)(kinds->list.count + odd);
}

hp_status split_solve(JobSplit *split, const BoundsCache *cache, BoundSide side,
                      bool (*go_on)(void *), void *user, hp_error *error) {
  size_t room = cache->kinds->list.count + 1;
  uint64_t *copies = array_new(room, sizeof *copies);
  Cost *table = array_new(room * room, sizeof *table);
  JobSplit solved = {0};
  hp_status status = HP_ERROR_MEMORY;
  if (copies && table) {
    Costs costs = {count_copies(cache->kinds, copies), copies, table, go_on, user};
    solved.quantum = fill_table(cache, side, costs.kind_count, table);
    status = solve(&solved, cache, &costs);
  }
  free(table);
  free(copies);
  split_free(status == HP_OK ? split : &solved);
  if (status != HP_OK)
    return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error)
                                     : FAIL(error, status, "stopped before the job was matched");
  *split = solved;
  return HP_OK;
}

/* The kind from `a` on with which a copy of it wastes least. The copies that are left must be even
 * in number, and all of such kinds. */
static int best_partner(const BoundsCache *cache, const uint64_t *left, int count, int a) {
  int best = -1;
  for (int b = left[a] > 1 ? a : a + 1; b < count; b++)
    if (left[b] > 0 && (best < 0 || waste(cache, a, b, AT_UPPER) < waste(cache, a, best, AT_UPPER)))
      best = b;
  assert(best >= 0);
  return best;
}

hp_status split_greedily(JobSplit *split, const BoundsCache *cache, hp_error *error) {
  uint64_t *left = array_new(cache->kinds->list.count + 1, sizeof *left);
  if (!left)
    return FAIL_MEMORY(error);
  int count = count_copies(cache->kinds, left);
  bool fits = true;
  for (int a = 0; a < count; a++)
    while (fits && left[a] > 0) {
      int b = best_partner(cache, left, count, a);
      uint64_t pairs = a == b ? left[a] / 2 : fewer(left[a], left[b]);
      left[a] -= pairs;
      left[b] -= pairs;
      fits = LIST_PUSH(&split->pairing.bundles, (Bundle){a, b, pairs});
    }
  free(left);
  return fits ? HP_OK : FAIL_MEMORY(error);
}

void split_free(JobSplit *split) { pairing_free(&split->pairing); }

double split_price(const JobSplit *split, const BoundsCache *cache, int kind) {
  return area_alone(cache, kind) + (double)split->pairing.prices[kind] / 2 * split->quantum;
}

double split_area(const JobSplit *split, const BoundsCache *cache) {
  double area = 0;
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle bundle = split->pairing.bundles.items[i];
    area += (double)bundle.count * area_together(cache, bundle.a, bundle.b, AT_UPPER);
  }
  return area;
}
