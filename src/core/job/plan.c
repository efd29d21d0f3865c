#include "job/plan.h"

#include "geometry/vec.h"

/* Pairs are proved a little closer than the job, so that rounding in the total cannot spoil it. */
#define TOLERANCE_SHARE 0.999

/* Prices move from round to round, and a search starts afresh each time. So a rival's cutoff is set
 * this share of the way from its price up to its known area. */
#define CUTOFF_MARGIN 0.25

enum {
  GRADES = 256,
  ROUND_GROWTH = 4,    /* a round may add one search for so many that have been made */
  ROUND_MOST = 1 << 20 /* requests */
};

static double pair_tolerance(const Plan *plan) { return plan->tolerance * TOLERANCE_SHARE; }

/* Whether the pair is yet to be proved, either to the tolerance or to be at least `cutoff`. */
static bool is_open(const Plan *plan, int a, int b, double cutoff, double tolerance) {
  const Ledger *ledger = plan->ledger;
  if (is_nobody(ledger, b) || !can_meet(ledger, a, b))
    return false;
  const Entry *entry = ledger_entry(ledger, a, b);
  return !entry->exhausted && entry->lower < cutoff &&
         area_together(ledger, a, b, AT_UPPER) > entry->lower * (1 + tolerance);
}

static bool add(Plan *plan, int a, int b, double cutoff) {
  const Ledger *ledger = plan->ledger;
  if (ledger->sources.only_gains)
    cutoff = lesser(cutoff, area_apart(ledger, a, b));
  return LIST_PUSH(&plan->requests, ledger_request(ledger, a, b, pair_tolerance(plan), cutoff));
}

/* ---- Rivals ---- */

typedef struct Rival {
  int grade; /* how far down its entry it must turn out to lie; GRADES if it is no rival */
  double cutoff;
} Rival;

static Rival rival_of(const Plan *plan, const Split *best, int a, int b) {
  const Ledger *ledger = plan->ledger;
  double tolerance = pair_tolerance(plan);
  double price = (split_price(best, ledger, a) + split_price(best, ledger, b)) / (1 + tolerance);
  if (!is_open(plan, a, b, price, tolerance))
    return (Rival){GRADES, 0};
  const Entry *entry = ledger_entry(ledger, a, b);
  double drop = greater(entry->upper - price, 0);
  return (Rival){(int)lesser(GRADES * drop / (entry->upper - entry->lower), GRADES - 1),
                 price + CUTOFF_MARGIN * drop};
}

/* Early rounds are short, since what they find lowers the prices, and so the later cutoffs. */
static uint64_t round_size(const Ledger *ledger) {
  double grown = (double)ledger->outline_searches / ROUND_GROWTH;
  return (uint64_t)clamp(grown, (double)ledger->kinds->list.count, ROUND_MOST);
}

/* There can be millions of rivals, so they are counted by grade rather than sorted. */
bool plan_add_rivals(Plan *plan, const Split *best) {
  int count = (int)plan->ledger->kinds->list.count;
  uint64_t places[GRADES + 1] = {0};
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++)
      places[rival_of(plan, best, a, b).grade]++;
  places[GRADES] = 0;

  uint64_t room = round_size(plan->ledger);
  for (int grade = 0; grade < GRADES; grade++) {
    uint64_t taken = places[grade] < room ? places[grade] : room;
    plan->deferred += places[grade] - taken;
    places[grade] = taken;
    room -= taken;
  }

  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++) {
      Rival rival = rival_of(plan, best, a, b);
      if (places[rival.grade] == 0)
        continue;
      places[rival.grade]--;
      if (!add(plan, a, b, rival.cutoff))
        return false;
    }
  return true;
}

/* ---- The pairs of a split ---- */

static bool add_split(Plan *plan, const Split *split, double rise, double tolerance) {
  for (size_t i = 0; i < split->pairing.bundles.count; i++) {
    Bundle pair = split->pairing.bundles.items[i];
    double cutoff = area_together(plan->ledger, pair.a, pair.b, AT_LOWER) + rise;
    if (is_open(plan, pair.a, pair.b, cutoff, tolerance) && !add(plan, pair.a, pair.b, cutoff))
      return false;
  }
  return true;
}

bool plan_add_hopes(Plan *plan, const Split *hope, double shortfall) {
  return add_split(plan, hope, shortfall, pair_tolerance(plan));
}

bool plan_add_chosen(Plan *plan, const Split *best) {
  return add_split(plan, best, INFINITY, plan->tolerance);
}
