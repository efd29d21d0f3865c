/* Least-cost perfect b-matching, by rounding its relaxation and repairing the result.
 *
 * The relaxation (transport.h) settles nearly all copies. The blossom method then matches the few
 * that are left over, together with two pairs of each bundle, and again until that gains nothing.
 * Then nothing can be gained at all: a pairing that is not the best has an improving exchange that
 * breaks at most two pairs of any bundle (docs/theory/matching.md has the proof). */
#include "job/pairing.h"

#include "base/error.h"
#include "job/blossom.h"
#include "job/transport.h"

#include <assert.h>

static int compare_bundles(const void *left, const void *right) {
  const Bundle *p = left;
  const Bundle *q = right;
  return p->a != q->a ? p->a - q->a : p->b - q->b;
}

/* Sorts the bundles, joins those of the same kinds and drops the empty. */
static void bundles_tidy(BundleList *bundles) {
  Bundle *items = bundles->items;
  for (size_t i = 0; i < bundles->count; i++)
    if (items[i].a > items[i].b)
      items[i] = (Bundle){items[i].b, items[i].a, items[i].count};
  if (bundles->count > 1)
    qsort(items, bundles->count, sizeof *items, compare_bundles);
  size_t kept = 0;
  for (size_t i = 0; i < bundles->count; i++)
    if (kept > 0 && compare_bundles(&items[kept - 1], &items[i]) == 0)
      items[kept - 1].count += items[i].count;
    else if (items[i].count > 0)
      items[kept++] = items[i];
  bundles->count = kept;
}

/* The copies that are open to exchange. */
typedef struct Residue {
  const Costs *costs;
  Pairing *pairing;
  LIST_OF(int) kinds, mates;
} Residue;

/* What a pair costs above the prices of its two kinds. */
static Cost excess_of(const Residue *residue, int a, int b) {
  const Cost *prices = residue->pairing->prices;
  return 2 * costs_of(residue->costs, a)[b] - prices[a] - prices[b];
}

/* A sum of excesses, which can outgrow one word. */
typedef struct WideSum {
  uint64_t high, low;
} WideSum;

static void total_add(WideSum *total, Cost excess) {
  assert(excess >= 0); /* the prices are feasible duals */
  total->low += (uint64_t)excess;
  total->high += total->low < (uint64_t)excess;
}

static bool add_copy(Residue *residue, int kind, int mate) {
  return LIST_PUSH(&residue->kinds, kind) && LIST_PUSH(&residue->mates, mate);
}

/* Turns the halves into whole pairs, and adds the copies that this leaves over. */
static hp_status round_down(Residue *residue) {
  BundleList *bundles = &residue->pairing->bundles;
  bool *half_left = calloc((size_t)residue->costs->kind_count + 1, sizeof *half_left);
  bool fits = half_left != NULL;
  bundles_tidy(bundles);
  for (size_t i = 0; fits && i < bundles->count; i++) {
    Bundle *bundle = &bundles->items[i];
    for (int end = 0; fits && end < 2 && bundle->count % 2 == 1; end++) {
      int kind = end == 0 ? bundle->a : bundle->b;
      fits = !half_left[kind] || add_copy(residue, kind, NO_MATE);
      half_left[kind] = !half_left[kind];
    }
    bundle->count /= 2;
  }
  free(half_left);
  return fits ? HP_OK : HP_ERROR_MEMORY;
}

/* Moves two pairs of each bundle into the residue (one, if its kinds are the same), and sums their
 * excess. Those with none stay matched, which is what makes the blossom method quick. `whole` tells
 * whether every pair was moved. */
static hp_status release_pairs(Residue *residue, WideSum *excess, bool *whole) {
  BundleList *bundles = &residue->pairing->bundles;
  *whole = true;
  for (size_t i = 0; i < bundles->count; i++) {
    Bundle *bundle = &bundles->items[i];
    Cost each = excess_of(residue, bundle->a, bundle->b);
    for (int wanted = bundle->a == bundle->b ? 1 : 2; wanted > 0 && bundle->count > 0; wanted--) {
      int at = (int)residue->kinds.count;
      if (!add_copy(residue, bundle->a, each == 0 ? at + 1 : NO_MATE) ||
          !add_copy(residue, bundle->b, each == 0 ? at : NO_MATE))
        return HP_ERROR_MEMORY;
      total_add(excess, each);
      bundle->count--;
    }
    *whole &= bundle->count == 0;
  }
  return HP_OK;
}

/* Matches the residue, moves it back to the bundles, and sums its excess. */
static hp_status rematch(Residue *residue, WideSum *excess) {
  const int *kinds = residue->kinds.items;
  int *mates = residue->mates.items;
  int count = (int)residue->kinds.count;
  TRY(blossom_solve(residue->costs, residue->pairing->prices, kinds, count, mates));
  for (int v = 0; v < count; v++)
    if (v < mates[v]) {
      if (!LIST_PUSH(&residue->pairing->bundles, (Bundle){kinds[v], kinds[mates[v]], 1}))
        return HP_ERROR_MEMORY;
      total_add(excess, excess_of(residue, kinds[v], kinds[mates[v]]));
    }
  bundles_tidy(&residue->pairing->bundles);
  residue->kinds.count = residue->mates.count = 0;
  return HP_OK;
}

static hp_status improve(Residue *residue) {
  TRY(round_down(residue));
  for (bool best = false; !best;) {
    bool complete = residue->kinds.count == 0;
    bool whole;
    WideSum before = {0, 0};
    WideSum after = {0, 0};
    TRY(release_pairs(residue, &before, &whole));
    TRY(rematch(residue, &after));
    assert(!complete || after.high < before.high ||
           (after.high == before.high && after.low <= before.low));
    best = whole || (complete && before.high == after.high && before.low == after.low);
  }
  return HP_OK;
}

hp_status pairing_solve(const Costs *costs, Pairing *pairing) {
  pairing->bundles.count = 0;
  free(pairing->prices);
  pairing->prices = array_new((size_t)costs->kind_count, sizeof *pairing->prices);
  if (!pairing->prices)
    return HP_ERROR_MEMORY;
  TRY(transport_solve(costs, &pairing->bundles, pairing->prices));
  Residue residue = {.costs = costs, .pairing = pairing};
  hp_status status = improve(&residue);
  free(residue.kinds.items);
  free(residue.mates.items);
  return status;
}

void pairing_free(Pairing *pairing) {
  free(pairing->bundles.items);
  free(pairing->prices);
}
