#include "job/split.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

static double area_alone(const Ledger *ledger, int kind) {
  return is_nobody(ledger, kind) ? 0 : kinds_model(ledger->kinds, kind)->info.hull_area;
}

double area_apart(const Ledger *ledger, int a, int b) {
  return area_alone(ledger, a) + area_alone(ledger, b);
}

bool is_worth_pairing(const Ledger *ledger, int a, int b, double area) {
  return !ledger->sources.only_gains || area < area_apart(ledger, a, b) * (1 - TOLERANCE_GAIN);
}

double area_together(const Ledger *ledger, int a, int b, End end) {
  if (is_nobody(ledger, a) || is_nobody(ledger, b))
    return area_apart(ledger, a, b);
  const Entry *entry = ledger_entry(ledger, a, b);
  double area = end == AT_UPPER ? entry->upper : entry->lower;
  return is_worth_pairing(ledger, a, b, area) ? area : area_apart(ledger, a, b);
}

/* Every split pays for each copy's own hull once, so only the rest is a cost. That keeps more of
 * its digits, and makes all pairs that gain nothing tie exactly. */
static double waste(const Ledger *ledger, int a, int b, End end) {
  return area_together(ledger, a, b, end) - area_apart(ledger, a, b);
}

/* Rounds down, so that the least total cost is a bound. Twins that cannot meet are made dear, or
 * the relaxation would use half a pair of them and give poor prices. Returns the quantum. */
static double fill_table(const Ledger *ledger, End end, int count, Cost *table) {
  double largest = 0;
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      largest = greater(largest, fabs(waste(ledger, a, b, end)));
  int exponent;
  frexp(largest, &exponent);
  double quantum = ldexp(1 / (double)COST_MAX, exponent);
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      table[(size_t)a * (size_t)count + (size_t)b] = table[(size_t)b * (size_t)count + (size_t)a] =
          can_meet(ledger, a, b) ? (Cost)floor(waste(ledger, a, b, end) / quantum) : COST_MAX;
  return quantum;
}

static hp_status solve(Split *split, const Ledger *ledger, const Costs *costs) {
  TRY(pairing_solve(costs, &split->pairing));
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle bundle = split->pairing.bundles.items[i];
    double rounded = (double)costs_of(costs, bundle.a)[bundle.b] * split->quantum;
    split->floor += (double)bundle.count * (area_apart(ledger, bundle.a, bundle.b) + rounded);
  }
  return HP_OK;
}

/* Returns the number of kinds, with nobody if need be. */
static int count_copies(const Kinds *kinds, uint64_t *copies) {
  uint64_t odd = 0;
  for (size_t i = 0; i < kinds->list.count; i++) {
    copies[i] = kinds->list.items[i].copies;
    odd ^= copies[i] % 2;
  }
  copies[kinds->list.count] = odd;
  return (int)(kinds->list.count + odd);
}

hp_status split_solve(Split *split, const Ledger *ledger, End end, bool (*go_on)(void *),
                      void *user, hp_error *error) {
  size_t room = ledger->kinds->list.count + 1;
  uint64_t *copies = array_new(room, sizeof *copies);
  Cost *table = array_new(room * room, sizeof *table);
  Split solved = {0};
  hp_status status = HP_ERROR_MEMORY;
  if (copies && table) {
    Costs costs = {count_copies(ledger->kinds, copies), copies, table, go_on, user};
    solved.quantum = fill_table(ledger, end, costs.kind_count, table);
    status = solve(&solved, ledger, &costs);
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
static int best_partner(const Ledger *ledger, const uint64_t *left, int count, int a) {
  int best = -1;
  for (int b = left[a] > 1 ? a : a + 1; b < count; b++)
    if (left[b] > 0 &&
        (best < 0 || waste(ledger, a, b, AT_UPPER) < waste(ledger, a, best, AT_UPPER)))
      best = b;
  return best;
}

hp_status split_hastily(Split *split, const Ledger *ledger, hp_error *error) {
  uint64_t *left = array_new(ledger->kinds->list.count + 1, sizeof *left);
  if (!left)
    return FAIL_MEMORY(error);
  int count = count_copies(ledger->kinds, left);
  bool fits = true;
  for (int a = 0; a < count; a++)
    while (fits && left[a] > 0) {
      int b = best_partner(ledger, left, count, a);
      uint64_t pairs = a == b ? left[a] / 2 : fewer(left[a], left[b]);
      left[a] -= pairs;
      left[b] -= pairs;
      fits = LIST_PUSH(&split->pairing.bundles, (Bundle){a, b, pairs});
    }
  free(left);
  return fits ? HP_OK : FAIL_MEMORY(error);
}

void split_free(Split *split) { pairing_free(&split->pairing); }

double split_price(const Split *split, const Ledger *ledger, int kind) {
  return area_alone(ledger, kind) + (double)split->pairing.prices[kind] / 2 * split->quantum;
}

double split_area(const Split *split, const Ledger *ledger) {
  double area = 0;
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle bundle = split->pairing.bundles.items[i];
    area += (double)bundle.count * area_together(ledger, bundle.a, bundle.b, AT_UPPER);
  }
  return area;
}
