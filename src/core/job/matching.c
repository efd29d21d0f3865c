/* Builds the hp_matching: deals each kind's copies out from its parts, and sums the areas. */
#include "job/matching.h"

#include "base/error.h"
#include "pair/pair.h"
#include "pair/placement.h"

#include <assert.h>

typedef struct OwnedMatching {
  hp_matching summary;
  LIST_OF(hp_matched_pair) pairs;
  LIST_OF(hp_single) singles;
} OwnedMatching;

/* Deals out each kind's copies from its parts, in order. */
typedef struct CopyDealer {
  const BoundsCache *cache;
  OwnedMatching *matching;
  double tolerance;
  size_t *current; /* for each kind, the first part that may have copies left */
  uint64_t *left;  /* for each part */
} CopyDealer;

static size_t next_part(CopyDealer *dealer, int kind) {
  while (dealer->left[dealer->current[kind]] == 0)
    dealer->current[kind] = dealer->cache->kinds->next[dealer->current[kind]];
  return dealer->current[kind];
}

static bool deal_pairs(CopyDealer *dealer, Bundle bundle, const hp_row *row) {
  uint64_t *left = dealer->left;
  while (bundle.count > 0) {
    size_t p = next_part(dealer, bundle.a);
    left[p]--;
    size_t q = next_part(dealer, bundle.b);
    left[p]++;
    uint64_t count = fewer(bundle.count, p == q ? left[p] / 2 : fewer(left[p], left[q]));
    assert(count > 0);
    left[p] -= count;
    left[q] -= count;
    bundle.count -= count;
    hp_row recast = kinds_recast(dealer->cache->kinds, row, p < q ? p : q, p < q ? q : p);
    if (!LIST_PUSH(&dealer->matching->pairs, (hp_matched_pair){recast, count}))
      return false;
  }
  return true;
}

static hp_status deal_bundle(CopyDealer *dealer, Bundle bundle, hp_error *error) {
  const BoundsCache *cache = dealer->cache;
  if (is_dummy(cache, bundle.b) ||
      !is_worth_pairing(cache, bundle.a, bundle.b, cache_bounds(cache, bundle.a, bundle.b)->upper))
    return HP_OK;
  hp_row row;
  TRY(cache_row(cache, bundle.a, bundle.b, &row, error));
  row.proof = proof_of(row.hull_area, row.lower_bound, dealer->tolerance);
  return deal_pairs(dealer, bundle, &row) ? HP_OK : FAIL_MEMORY(error);
}

static hp_single single_of(const BoundsCache *cache, size_t index, uint64_t count) {
  const hp_part *part = cache->kinds->parts[index];
  hp_placement placements[2];
  placements_from_pose(part, part, &(Pose){.turn = {1, 0}}, placements);
  const hp_part_info *info = &part->info;
  return (hp_single){index, count, info->hull_area,
                     cache->options.convex ? info->hull_area : info->area, placements[0]};
}

/* Whatever is not dealt into pairs is single. */
static hp_status deal(CopyDealer *dealer, const BundleList *bundles, hp_error *error) {
  const JobKinds *kinds = dealer->cache->kinds;
  for (size_t kind = 0; kind < kinds->list.count; kind++)
    dealer->current[kind] = kinds->list.items[kind].first;
  for (size_t part = 0; part < kinds->part_count; part++)
    dealer->left[part] = kinds_quantity(kinds, part);
  for (size_t i = 0; i < bundles->count; i++)
    TRY(deal_bundle(dealer, bundles->items[i], error));
  for (size_t part = 0; part < kinds->part_count; part++)
    if (dealer->left[part] > 0 &&
        !LIST_PUSH(&dealer->matching->singles, single_of(dealer->cache, part, dealer->left[part])))
      return FAIL_MEMORY(error);
  return HP_OK;
}

static int compare_pairs(const void *left, const void *right) {
  const hp_row *p = &((const hp_matched_pair *)left)->row;
  const hp_row *q = &((const hp_matched_pair *)right)->row;
  return p->a != q->a ? (p->a > q->a) - (p->a < q->a) : (p->b > q->b) - (p->b < q->b);
}

static void sum_up(OwnedMatching *matching, const BoundsCache *cache) {
  if (matching->pairs.count > 1)
    qsort(matching->pairs.items, matching->pairs.count, sizeof(hp_matched_pair), compare_pairs);
  const hp_part *const *parts = cache->kinds->parts;
  hp_matching sum = {.pairs = matching->pairs.items,
                     .pair_count = matching->pairs.count,
                     .singles = matching->singles.items,
                     .single_count = matching->singles.count,
                     .kind_count = cache->kinds->list.count,
                     .outline_searches = cache->outline_searches};
  for (size_t i = 0; i < sum.pair_count; i++) {
    const hp_row *row = &sum.pairs[i].row;
    double count = (double)sum.pairs[i].count;
    sum.total_hull_area += count * row->hull_area;
    sum.parts_area += count * row->parts_area;
    sum.apart_area += count * (parts[row->a]->info.hull_area + parts[row->b]->info.hull_area);
  }
  for (size_t i = 0; i < sum.single_count; i++) {
    double count = (double)sum.singles[i].count;
    sum.total_hull_area += count * sum.singles[i].hull_area;
    sum.parts_area += count * sum.singles[i].parts_area;
    sum.apart_area += count * sum.singles[i].hull_area;
  }
  matching->summary = sum;
}

hp_status matching_create(const BoundsCache *cache, const JobSplit *split, double lower_bound,
                          double tolerance, hp_matching **matching, hp_error *error) {
  CopyDealer dealer = {.cache = cache,
                       .matching = calloc(1, sizeof(OwnedMatching)),
                       .tolerance = tolerance,
                       .current = array_new(cache->kinds->list.count, sizeof(size_t)),
                       .left = array_new(cache->kinds->part_count, sizeof(uint64_t))};
  hp_status status = dealer.matching && dealer.current && dealer.left
                         ? deal(&dealer, &split->pairing.bundles, error)
                         : FAIL_MEMORY(error);
  free(dealer.left);
  free(dealer.current);
  hp_matching *result = (hp_matching *)dealer.matching;
  if (status != HP_OK) {
    hp_matching_free(result);
    return status;
  }
  sum_up(dealer.matching, cache);
  result->lower_bound = lesser(lower_bound, result->total_hull_area);
  result->proof = proof_of(result->total_hull_area, result->lower_bound, tolerance);
  *matching = result;
  return HP_OK;
}

void hp_matching_free(hp_matching *matching) {
  if (!matching)
    return;
  OwnedMatching *whole = (OwnedMatching *)matching;
  free(whole->pairs.items);
  free(whole->singles.items);
  free(whole);
}
