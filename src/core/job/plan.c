/* Pricing, as in column generation. The duals of the relaxation give each kind a price, and only a
 * pair whose area may be below the sum of its two prices can improve the relaxed answer. Such a
 * pair is a contender, and is searched until it is solved or its lower bound reaches that sum. */
#include "job/plan.h"

#include "geometry/vec.h"

/* Pairs are proved a little closer than the job, so that rounding in the total cannot spoil it. */
#define TOLERANCE_SHARE 0.999

/* Prices move from round to round, and a search starts afresh each time. So a contender's cutoff is
 * set this share of the way from its price up to its known area. */
#define CUTOFF_MARGIN 0.25

enum {
  GRADES = 256,
  ROUND_GROWTH = 4,    /* a round may add one search for so many that have been made */
  ROUND_MOST = 1 << 20 /* requests */
};

static double pair_tolerance(const SearchPlan *plan) { return plan->tolerance * TOLERANCE_SHARE; }

/* Whether the pair is yet to be proved, either to the tolerance or to be at least `cutoff`. */
static bool is_open(const SearchPlan *plan, int a, int b, double cutoff, double tolerance) {
  const BoundsCache *cache = plan->cache;
  if (is_dummy(cache, b) || !can_meet(cache, a, b))
    return false;
  const AreaBounds *bounds = cache_bounds(cache, a, b);
  return !bounds->exhausted && bounds->lower < cutoff &&
         area_together(cache, a, b, AT_UPPER) > bounds->lower * (1 + tolerance);
}

static bool add(SearchPlan *plan, int a, int b, double cutoff) {
  const BoundsCache *cache = plan->cache;
  if (cache->sources.only_gains)
    cutoff = lesser(cutoff, area_apart(cache, a, b));
  return LIST_PUSH(&plan->requests, cache_request(cache, a, b, pair_tolerance(plan), cutoff));
}

/* ---- Contenders ---- */

typedef struct PricedPair {
  /* How far the pair's area must lie below its upper bound to undercut the prices, in GRADES-ths of
   * the way to its lower bound. GRADES itself means that it is no contender. */
  int grade;
  double cutoff;
} PricedPair;

static PricedPair price_pair(const SearchPlan *plan, const JobSplit *best, int a, int b) {
  const BoundsCache *cache = plan->cache;
  double tolerance = pair_tolerance(plan);
  double price = (split_price(best, cache, a) + split_price(best, cache, b)) / (1 + tolerance);
  if (!is_open(plan, a, b, price, tolerance))
    return (PricedPair){GRADES, 0};
  const AreaBounds *bounds = cache_bounds(cache, a, b);
  double drop = greater(bounds->upper - price, 0);
  return (PricedPair){(int)lesser(GRADES * drop / (bounds->upper - bounds->lower), GRADES - 1),
                      price + CUTOFF_MARGIN * drop};
}

/* Early rounds are short, since what they find lowers the prices, and so the later cutoffs. */
static uint64_t round_size(const BoundsCache *cache) {
  double grown = (double)cache->outline_searches / ROUND_GROWTH;
  return (uint64_t)clamp(grown, (double)cache->kinds->list.count, ROUND_MOST);
}

/* There can be millions of contenders, so they are counted by grade rather than sorted. */
bool plan_add_contenders(SearchPlan *plan, const JobSplit *best) {
  int count = (int)plan->cache->kinds->list.count;
  uint64_t places[GRADES + 1] = {0};
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      places[price_pair(plan, best, a, b).grade]++;
  places[GRADES] = 0;

  uint64_t room = round_size(plan->cache);
  for (int grade = 0; grade < GRADES; grade++) {
    uint64_t taken = places[grade] < room ? places[grade] : room;
    plan->deferred += places[grade] - taken;
    places[grade] = taken;
    room -= taken;
  }

  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++) {
      PricedPair contender = price_pair(plan, best, a, b);
      if (places[contender.grade] == 0)
        continue;
      places[contender.grade]--;
      if (!add(plan, a, b, contender.cutoff))
        return false;
    }
  return true;
}

/* ---- The pairs of a split ---- */

static bool add_split(SearchPlan *plan, const JobSplit *split, double rise, double tolerance) {
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle pair = split->pairing.bundles.items[i];
    double cutoff = area_together(plan->cache, pair.a, pair.b, AT_LOWER) + rise;
    if (is_open(plan, pair.a, pair.b, cutoff, tolerance) && !add(plan, pair.a, pair.b, cutoff))
      return false;
  }
  return true;
}

bool plan_add_optimistic(SearchPlan *plan, const JobSplit *optimistic, double shortfall) {
  return add_split(plan, optimistic, shortfall, pair_tolerance(plan));
}

bool plan_add_chosen(SearchPlan *plan, const JobSplit *best) {
  return add_split(plan, best, INFINITY, plan->tolerance);
}
