/* Matching with areas that are only partly known.
 *
 * The best split by the ledger's upper ends is the answer so far, and the best by its lower ends
 * bounds every split. Pairs are solved only as far as it takes to bring the two together. */
#include "base/error.h"
#include "geometry/tolerance.h"
#include "job/matching.h"
#include "job/matrix.h"
#include "job/plan.h"
#include "pair/pair.h"

#define GRACE_SECONDS 2.0 /* after a cancel, for making use of the latest rows */

typedef struct Job {
  Ledger ledger;
  Plan plan;
  Split best;
  Split hope; /* the best by the lower ends; solved only while the job is not proved */
  double area, lower_bound;
  bool has_hulls; /* every pair has a row */
} Job;

static int kind_count(const Job *job) { return (int)job->ledger.kinds->list.count; }

static double default_tolerance(const Job *job) {
  for (int a = 0; a < kind_count(job); a++)
    for (int b = a; b < kind_count(job); b++)
      if (ledger_interlocks(&job->ledger, a, b))
        return TOLERANCE_CONCAVE;
  return TOLERANCE_OPTIMAL;
}

/* ---- Where the job stands ---- */

/* The greatest ratio of an entry's two ends. */
static double widest_entry(const Job *job) {
  double widest = 1;
  for (int a = 0; a < kind_count(job); a++)
    for (int b = a; b < kind_count(job); b++)
      widest = greater(widest, area_together(&job->ledger, a, b, AT_UPPER) /
                                   area_together(&job->ledger, a, b, AT_LOWER));
  return widest;
}

static bool is_proved(const Job *job) {
  return job->area <= job->lower_bound * (1 + job->plan.tolerance);
}

static hp_status take_stock(Job *job, bool (*go_on)(void *), void *user, hp_error *error) {
  Ledger *ledger = &job->ledger;
  TRY(split_solve(&job->best, ledger, AT_UPPER, go_on, user, error));
  job->area = split_area(&job->best, ledger);
  job->lower_bound = greater(job->lower_bound, job->best.floor / widest_entry(job));
  if (!is_proved(job)) {
    TRY(split_solve(&job->hope, ledger, AT_LOWER, go_on, user, error));
    job->lower_bound = greater(job->lower_bound, job->hope.floor);
  }
  ledger->progress.hull_area = job->area;
  ledger->progress.lower_bound = job->lower_bound;
  return HP_OK;
}

/* ---- The loop ---- */

/* Prices know nothing of odd cycles, so once they have no rivals the bound's own pairs are raised.
 * No request is left only if the job is proved, or if nothing more can be. */
static bool choose_searches(Job *job) {
  Plan *plan = &job->plan;
  plan->deferred = 0;
  if (!is_proved(job)) {
    if (!plan_add_rivals(plan, &job->best))
      return false;
    if (plan->requests.count == 0 &&
        !plan_add_hopes(plan, &job->hope, job->area - job->lower_bound))
      return false;
  }
  return plan->requests.count > 0 || plan_add_chosen(plan, &job->best);
}

static bool caller_allows(void *ledger) { return ledger_report(ledger); }
static bool clock_allows(void *deadline) { return deadline_allows(deadline); }

static hp_status close_in(Job *job, hp_error *error) {
  TRY(ledger_ask_for_hulls(&job->ledger, error));
  job->has_hulls = true;
  for (;;) {
    TRY(take_stock(job, caller_allows, &job->ledger, error));
    if (!choose_searches(job))
      return FAIL_MEMORY(error);
    if (job->plan.requests.count == 0)
      return HP_OK;
    TRY(ledger_ask(&job->ledger, &job->plan.requests, job->plan.deferred, error));
  }
}

/* The area of all the copies bounds every split. */
static double copies_area(const Ledger *ledger) {
  double area = 0;
  for (size_t i = 0; i < ledger->kinds->list.count; i++) {
    const hp_part_info *info = &kinds_model(ledger->kinds, (int)i)->info;
    area += (double)ledger->kinds->list.items[i].copies *
            (ledger->options.convex ? info->hull_area : info->area);
  }
  return area;
}

/* After a cancel there is an answer too: the best split that time allows, or else a hasty one. */
static hp_status wind_up(Job *job, hp_error *error) {
  Deadline grace;
  deadline_start(&grace, GRACE_SECONDS, NULL, NULL);
  if (job->has_hulls) {
    hp_status status = take_stock(job, clock_allows, &grace, error);
    if (status != HP_ERROR_CANCELLED)
      return status;
  }
  if (isfinite(job->area))
    return HP_OK;
  job->lower_bound = copies_area(&job->ledger);
  TRY(split_hastily(&job->best, &job->ledger, error));
  return ledger_hurry_hulls(&job->ledger, &job->best.pairing.bundles, GRACE_SECONDS, error);
}

static hp_status run(Job *job, const Kinds *kinds, const hp_options *options,
                     const hp_match_options *sources, hp_matching **matching, hp_error *error) {
  TRY(ledger_open(&job->ledger, kinds, options, sources, error));
  job->plan.ledger = &job->ledger;
  job->plan.tolerance = options->tolerance > 0 ? greater(options->tolerance, TOLERANCE_OPTIMAL)
                                               : default_tolerance(job);
  hp_status status = close_in(job, error);
  TRY(status == HP_ERROR_CANCELLED ? wind_up(job, error) : status);
  return matching_create(&job->ledger, &job->best, job->lower_bound, job->plan.tolerance, matching,
                         error);
}

hp_status hp_match(const hp_part *const *parts, const uint64_t *quantities, size_t part_count,
                   const hp_options *options, const hp_match_options *match_options,
                   hp_matching **matching, hp_error *error) {
  if (!matching)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_match needs a place for the matching");
  *matching = NULL;
  TRY(parts_check(parts, part_count, error));
  hp_options adopted;
  TRY(options_adopt(options, &adopted, error));
  hp_match_options sources = HP_MATCH_OPTIONS_INIT;
  if (!struct_adopt(&sources, sizeof sources, match_options))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "start hp_match_options from this version's HP_MATCH_OPTIONS_INIT");

  Kinds kinds;
  Job job = {.area = INFINITY};
  hp_status status = kinds_find(&kinds, parts, quantities, part_count, error);
  if (status == HP_OK)
    status = run(&job, &kinds, &adopted, &sources, matching, error);
  free(job.plan.requests.items);
  split_free(&job.hope);
  split_free(&job.best);
  ledger_free(&job.ledger);
  kinds_free(&kinds);
  return status;
}
