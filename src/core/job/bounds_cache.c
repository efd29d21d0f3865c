/* A pair's bounds only ever narrow. They come from rows that the caller knew already, and from
 * requests that are solved in this process or by the caller's `solve` function. */
#include "job/bounds_cache.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/pair.h"

#include <assert.h>

enum {
  BLOCK_REQUESTS = 65536, /* solved in one call */
  /* Rows of hulls are kept only in jobs of fewer pairs. In larger ones they would be most of the
   * memory, and the few that are chosen cost next to nothing to solve again. */
  KEEP_ALL_BELOW = 65536
};

/* Any bound reaches this cutoff, so a pair ends with its hulls' packing. */
#define CUTOFF_AT_ONCE DBL_MIN

static size_t pair_count(const BoundsCache *cache) {
  return (size_t)hp_matrix_size(cache->kinds->list.count);
}

AreaBounds *cache_bounds(const BoundsCache *cache, int a, int b) {
  assert(a >= 0 && b >= 0 && !is_dummy(cache, a) && !is_dummy(cache, b));
  return &cache->bounds[hp_matrix_index(cache->kinds->list.count, (size_t)(a < b ? a : b),
                                        (size_t)(a < b ? b : a))];
}

static AreaBounds *bounds_for(const BoundsCache *cache, const hp_row *row) {
  return cache_bounds(cache, cache->kinds->kind_of[row->a], cache->kinds->kind_of[row->b]);
}

bool cache_interlocks(const BoundsCache *cache, int a, int b) {
  return pair_interlocks(kinds_representative(cache->kinds, a),
                         kinds_representative(cache->kinds, b), &cache->options);
}

hp_request cache_request(const BoundsCache *cache, int a, int b, double tolerance, double cutoff) {
  size_t p = cache->kinds->list.items[a].representative;
  size_t q = cache->kinds->list.items[b].representative;
  return (hp_request){p < q ? p : q, p < q ? q : p, tolerance, cutoff};
}

/* Asks for the packing of the hulls: the whole answer, unless the outlines can interlock. */
static hp_request first_request(const BoundsCache *cache, int a, int b) {
  return cache_request(cache, a, b, 0, cache_interlocks(cache, a, b) ? CUTOFF_AT_ONCE : 0);
}

bool cache_report(BoundsCache *cache) { return deadline_report(&cache->deadline, cache->progress); }

/* ---- Entering rows ---- */

static bool is_finite(const hp_placement *placement) {
  return isfinite(placement->angle + placement->translation.x + placement->translation.y);
}

static bool is_plausible(const hp_row *row) {
  return row->hull_area > 0 && isfinite(row->hull_area) && row->lower_bound >= 0 &&
         row->lower_bound <= row->hull_area && is_finite(&row->placements[0]) &&
         is_finite(&row->placements[1]);
}

/* Narrows a pair's bounds by a row. `number` is the row's, as in AreaBounds.row. */
static void enter(AreaBounds *bounds, const hp_row *row, size_t number) {
  assert(number <= UINT32_MAX);
  if (row->hull_area < bounds->upper) {
    bounds->upper = row->hull_area;
    bounds->row = (uint32_t)number;
  }
  bounds->lower = lesser(greater(bounds->lower, row->lower_bound), bounds->upper);
}

static hp_status enter_known(BoundsCache *cache, hp_error *error) {
  const JobKinds *kinds = cache->kinds;
  if (cache->sources.known_count > INT32_MAX)
    return FAIL(error, HP_ERROR_LIMIT, "there are more than the limit of %d known rows", INT32_MAX);
  for (size_t i = 0; i < cache->sources.known_count; i++) {
    const hp_row *row = cache->sources.known ? &cache->sources.known[i] : NULL;
    if (!row || row->a >= kinds->part_count || row->b >= kinds->part_count || !is_plausible(row))
      return FAIL(error, HP_ERROR_ARGUMENT, "known row %zu is not a packing of two of the parts",
                  i);
    if (kinds->kind_of[row->a] >= 0 && kinds->kind_of[row->b] >= 0)
      enter(bounds_for(cache, row), row, i + 1);
  }
  return HP_OK;
}

static bool was_met(const hp_request *request, const AreaBounds *bounds) {
  return (request->cutoff > 0 && bounds->lower >= request->cutoff) ||
         (request->tolerance > 0 && bounds->upper <= bounds->lower * (1 + request->tolerance));
}

/* False if memory runs out. */
static bool enter_answer(BoundsCache *cache, const hp_request *request, const hp_row *row) {
  AreaBounds *bounds = bounds_for(cache, row);
  bool searched = request->tolerance > 0;
  size_t number = 0;
  if (row->hull_area < bounds->upper && (searched || cache->keeps_hulls)) {
    if (!LIST_PUSH(&cache->kept, *row))
      return false;
    number = cache->sources.known_count + cache->kept.count;
  }
  enter(bounds, row, number);
  bounds->exhausted = !was_met(request, bounds);
  cache->outline_searches += searched;
  cache->progress.done++;
  return true;
}

/* ---- Having pairs solved ---- */

typedef struct PendingRequests {
  BoundsCache *cache;
  const hp_request *next; /* to be answered */
  uint64_t done_before;
  bool out_of_memory;
} PendingRequests;

static bool take_rows(const hp_row *rows, size_t count, void *user) {
  PendingRequests *pending = user;
  for (size_t i = 0; i < count && !pending->out_of_memory; i++)
    pending->out_of_memory = !enter_answer(pending->cache, pending->next++, &rows[i]);
  return !pending->out_of_memory;
}

static bool pass_progress(const hp_progress *pairs, void *user) {
  PendingRequests *pending = user;
  hp_progress progress = pending->cache->progress;
  progress.done = pending->done_before + pairs->done;
  return deadline_report(&pending->cache->deadline, progress);
}

static hp_status solve_here(PendingRequests *pending, size_t count, const hp_options *options,
                            hp_error *error) {
  const JobKinds *kinds = pending->cache->kinds;
  return hp_pack_pairs(kinds->parts, kinds->part_count, pending->next, count, options, take_rows,
                       pending, error);
}

static hp_status solve_with_progress(PendingRequests *pending, size_t count, hp_error *error) {
  hp_options options = pending->cache->options;
  options.progress = pass_progress;
  options.user = pending;
  return solve_here(pending, count, &options, error);
}

static hp_status solve_elsewhere(PendingRequests *pending, size_t count, hp_error *error) {
  hp_row *rows = calloc(count, sizeof *rows);
  if (!rows)
    return FAIL_MEMORY(error);
  const hp_match_options *sources = &pending->cache->sources;
  hp_error failure = {.message = "the function that solves the pairs failed"};
  hp_status status = sources->solve(pending->next, count, rows, sources->user, &failure);
  if (status != HP_OK)
    error_set(error, status, "%s", failure.message);
  for (size_t i = 0; status == HP_OK && i < count; i++)
    if (rows[i].a != pending->next[i].a || rows[i].b != pending->next[i].b ||
        !is_plausible(&rows[i]))
      status = FAIL(error, HP_ERROR_ARGUMENT, "row %zu is not an answer to its request", i);
  if (status == HP_OK)
    take_rows(rows, count, pending);
  free(rows);
  return status;
}

/* The requests are already counted in the progress's total. */
static hp_status solve_in_blocks(BoundsCache *cache, RequestList *requests, hp_error *error) {
  for (size_t at = 0; at < requests->count; at += BLOCK_REQUESTS) {
    if (!cache_report(cache))
      return FAIL(error, HP_ERROR_CANCELLED, "stopped before every pair was solved");
    size_t count = requests->count - at < BLOCK_REQUESTS ? requests->count - at : BLOCK_REQUESTS;
    PendingRequests pending = {cache, requests->items + at, cache->progress.done, false};
    hp_status status =
        (cache->sources.solve ? solve_elsewhere : solve_with_progress)(&pending, count, error);
    TRY(pending.out_of_memory ? FAIL_MEMORY(error) : status);
  }
  requests->count = 0;
  return HP_OK;
}

hp_status cache_solve(BoundsCache *cache, RequestList *requests, uint64_t expected,
                      hp_error *error) {
  /* The pairs of hulls are left out now: they took no time, and would spoil an estimate of it. */
  cache->progress.done = cache->outline_searches;
  cache->progress.total = cache->progress.done + requests->count + expected;
  return solve_in_blocks(cache, requests, error);
}

static hp_status solve_hulls(BoundsCache *cache, RequestList *requests, hp_error *error) {
  for (size_t i = 0; i < pair_count(cache); i++)
    cache->progress.total += isinf(cache->bounds[i].upper) != 0;
  int count = (int)cache->kinds->list.count;
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++) {
      if (isinf(cache_bounds(cache, a, b)->upper) &&
          !LIST_PUSH(requests, first_request(cache, a, b)))
        return FAIL_MEMORY(error);
      if (requests->count == BLOCK_REQUESTS)
        TRY(solve_in_blocks(cache, requests, error));
    }
  return solve_in_blocks(cache, requests, error);
}

hp_status cache_solve_hulls(BoundsCache *cache, hp_error *error) {
  RequestList requests = {0};
  hp_status status = solve_hulls(cache, &requests, error);
  free(requests.items);
  return status;
}

hp_status cache_solve_hulls_quickly(BoundsCache *cache, const BundleList *pairs, double seconds,
                                    hp_error *error) {
  hp_request *requests = array_new(pairs->count, sizeof *requests);
  if (!requests)
    return FAIL_MEMORY(error);
  size_t count = 0;
  for (size_t i = 0; i < pairs->count; i++) {
    Bundle pair = pairs->items[i];
    if (!is_dummy(cache, pair.b) && isinf(cache_bounds(cache, pair.a, pair.b)->upper))
      requests[count++] = first_request(cache, pair.a, pair.b);
  }
  hp_options options = cache->options;
  options.progress = NULL;
  options.time_limit = seconds / (double)(count + 1);
  cache->keeps_hulls = true; /* a row that ran out of time cannot be made again */
  PendingRequests pending = {.cache = cache, .next = requests};
  hp_status status = solve_here(&pending, count, &options, error);
  free(requests);
  return pending.out_of_memory ? FAIL_MEMORY(error) : status;
}

hp_status cache_open(BoundsCache *cache, const JobKinds *kinds, const hp_options *options,
                     const hp_match_options *sources, hp_error *error) {
  *cache = (BoundsCache){
      .kinds = kinds, .options = *options, .sources = *sources, .progress.hull_area = INFINITY};
  deadline_start(&cache->deadline, INFINITY, options->progress, options->user);
  cache->options.cutoff = 0;
  cache->keeps_hulls = pair_count(cache) < KEEP_ALL_BELOW;
  cache->bounds = array_new(pair_count(cache), sizeof *cache->bounds);
  if (!cache->bounds)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < pair_count(cache); i++)
    cache->bounds[i] = (AreaBounds){.upper = INFINITY};
  return enter_known(cache, error);
}

void cache_free(BoundsCache *cache) {
  free(cache->bounds);
  free(cache->kept.items);
}

/* ---- Reading rows back ---- */

static bool copy_row(const hp_row *rows, size_t count, void *user) {
  *(hp_row *)user = rows[count - 1];
  return true;
}

hp_status cache_row(const BoundsCache *cache, int a, int b, hp_row *row, hp_error *error) {
  const AreaBounds *bounds = cache_bounds(cache, a, b);
  size_t known_count = cache->sources.known_count;
  if (bounds->row > known_count) {
    *row = cache->kept.items[bounds->row - known_count - 1];
  } else if (bounds->row > 0) {
    *row = cache->sources.known[bounds->row - 1];
  } else {
    const hp_part *const *parts = cache->kinds->parts;
    hp_request request = first_request(cache, a, b);
    hp_request alone = {0, 1, request.tolerance, request.cutoff};
    hp_options options = cache->options;
    options.progress = NULL;
    TRY(hp_pack_pairs((const hp_part *[]){parts[request.a], parts[request.b]}, 2, &alone, 1,
                      &options, copy_row, row, error));
    row->a = request.a;
    row->b = request.b;
  }
  row->lower_bound = lesser(bounds->lower, row->hull_area);
  return HP_OK;
}
