/* hp_match: least-cost matching with lazily evaluated costs.
 *
 * The least area of each pair of kinds is known only as an interval (bounds_cache.h). The best
 * split by the upper bounds is the answer so far, and the best by the lower bounds is a bound on
 * every split. Pairs are solved only as far as it takes to bring the two together. The method is
 * in docs/theory/matching.md. */
#include "base/error.h"
#include "geometry/tolerance.h"
#include "job/matching.h"
#include "job/matrix.h"
#include "job/plan.h"
#include "pair/pair.h"

#define GRACE_SECONDS 2.0 /* after a cancel, for making use of the latest rows */

typedef struct MatchSearch {
  BoundsCache cache;
  SearchPlan plan;
  JobSplit best;
  JobSplit optimistic; /* the best by the lower bounds; solved only while the job is not proved */
  double area, lower_bound;
  bool has_hulls; /* every pair has a row */
} MatchSearch;

static int kind_count(const MatchSearch *job) { return (int)job->cache.kinds->list.count; }

static double default_tolerance(const MatchSearch *job) {
  for (int a = 0; a < kind_count(job); a++)
    for (int b = a; b < kind_count(job); b++)
      if (cache_interlocks(&job->cache, a, b))
        return TOLERANCE_CONCAVE;
  return TOLERANCE_OPTIMAL;
}

/* ---- Where the job stands ---- */

/* The greatest ratio of a pair's upper bound to its lower. */
static double widest_ratio(const MatchSearch *job) {
  double widest = 1;
  for (int a = 0; a < kind_count(job); a++)
    for (int b = a; b < kind_count(job); b++)
      widest = greater(widest, area_together(&job->cache, a, b, AT_UPPER) /
                                   area_together(&job->cache, a, b, AT_LOWER));
  return widest;
}

static bool is_proved(const MatchSearch *job) {
  return job->area <= job->lower_bound * (1 + job->plan.tolerance);
}

/* Updates the answer and the job's bound from the cache. */
static hp_status solve_splits(MatchSearch *job, bool (*go_on)(void *), void *user,
                              hp_error *error) {
  BoundsCache *cache = &job->cache;
  TRY(split_solve(&job->best, cache, AT_UPPER, go_on, user, error));
  job->area = split_area(&job->best, cache);
  job->lower_bound = greater(job->lower_bound, job->best.floor / widest_ratio(job));
  if (!is_proved(job)) {
    TRY(split_solve(&job->optimistic, cache, AT_LOWER, go_on, user, error));
    job->lower_bound = greater(job->lower_bound, job->optimistic.floor);
  }
  cache->progress.hull_area = job->area;
  cache->progress.lower_bound = job->lower_bound;
  return HP_OK;
}

/* ---- The loop ---- */

/* The prices come from the relaxation, which may be below every whole split. So when they leave no
 * contender and the job is still not proved, the pairs of the optimistic split are searched. The
 * plan stays empty only if the job is proved, or if no search could prove more. */
static bool choose_searches(MatchSearch *job) {
  SearchPlan *plan = &job->plan;
  plan->deferred = 0;
  if (!is_proved(job)) {
    if (!plan_add_contenders(plan, &job->best))
      return false;
    if (plan->requests.count == 0 &&
        !plan_add_optimistic(plan, &job->optimistic, job->area - job->lower_bound))
      return false;
  }
  return plan->requests.count > 0 || plan_add_chosen(plan, &job->best);
}

static bool caller_allows(void *cache) { return cache_report(cache); }
static bool clock_allows(void *deadline) { return deadline_allows(deadline); }

static hp_status tighten_bounds(MatchSearch *job, hp_error *error) {
  TRY(cache_solve_hulls(&job->cache, error));
  job->has_hulls = true;
  for (;;) {
    TRY(solve_splits(job, caller_allows, &job->cache, error));
    if (!choose_searches(job))
      return FAIL_MEMORY(error);
    if (job->plan.requests.count == 0)
      return HP_OK;
    TRY(cache_solve(&job->cache, &job->plan.requests, job->plan.deferred, error));
  }
}

/* The area of all the copies bounds every split. */
static double copies_area(const BoundsCache *cache) {
  double area = 0;
  for (size_t i = 0; i < cache->kinds->list.count; i++) {
    const hp_part_info *info = &kinds_representative(cache->kinds, (int)i)->info;
    area += (double)cache->kinds->list.items[i].copies *
            (cache->options.convex ? info->hull_area : info->area);
  }
  return area;
}

/* After a cancel there is an answer too: the best split that time allows, or else a greedy one. */
static hp_status finish_after_cancel(MatchSearch *job, hp_error *error) {
  Deadline grace;
  deadline_start(&grace, GRACE_SECONDS, NULL, NULL);
  if (job->has_hulls) {
    hp_status status = solve_splits(job, clock_allows, &grace, error);
    if (status != HP_ERROR_CANCELLED)
      return status;
  }
  if (isfinite(job->area))
    return HP_OK;
  job->lower_bound = copies_area(&job->cache);
  TRY(split_greedily(&job->best, &job->cache, error));
  return cache_solve_hulls_quickly(&job->cache, &job->best.pairing.bundles, GRACE_SECONDS, error);
}

static hp_status run(MatchSearch *job, const JobKinds *kinds, const hp_options *options,
                     const hp_match_options *sources, hp_matching **matching, hp_error *error) {
  TRY(cache_open(&job->cache, kinds, options, sources, error));
  job->plan.cache = &job->cache;
  job->plan.tolerance = options->tolerance > 0 ? greater(options->tolerance, TOLERANCE_OPTIMAL)
                                               : default_tolerance(job);
  hp_status status = tighten_bounds(job, error);
  TRY(status == HP_ERROR_CANCELLED ? finish_after_cancel(job, error) : status);
  return matching_create(&job->cache, &job->best, job->lower_bound, job->plan.tolerance, matching,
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

  JobKinds kinds;
  MatchSearch job = {.area = INFINITY};
  hp_status status = kinds_find(&kinds, parts, quantities, part_count, error);
  if (status == HP_OK)
    status = run(&job, &kinds, &adopted, &sources, matching, error);
  free(job.plan.requests.items);
  split_free(&job.optimistic);
  split_free(&job.best);
  cache_free(&job.cache);
  kinds_free(&kinds);
  return status;
}
