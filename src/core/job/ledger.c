#include "job/ledger.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/pair.h"

enum {
  BLOCK_REQUESTS = 65536, /* asked for at once */
  /* Rows of hulls are kept only in jobs of fewer pairs. In larger ones they would be most of the
   * memory, and the few that are chosen cost next to nothing to solve again. */
  KEEP_ALL_BELOW = 65536
};

/* Any bound reaches this cutoff, so a pair ends with its hulls' packing. */
#define CUTOFF_AT_ONCE DBL_MIN

static size_t entry_count(const Ledger *ledger) {
  return (size_t)hp_matrix_size(ledger->kinds->list.count);
}

Entry *ledger_entry(const Ledger *ledger, int a, int b) {
  return &ledger->entries[hp_matrix_index(ledger->kinds->list.count, (size_t)(a < b ? a : b),
                                          (size_t)(a < b ? b : a))];
}

static Entry *entry_for(const Ledger *ledger, const hp_row *row) {
  return ledger_entry(ledger, ledger->kinds->kind_of[row->a], ledger->kinds->kind_of[row->b]);
}

bool ledger_interlocks(const Ledger *ledger, int a, int b) {
  return pair_interlocks(kinds_model(ledger->kinds, a), kinds_model(ledger->kinds, b),
                         &ledger->options);
}

hp_request ledger_request(const Ledger *ledger, int a, int b, double tolerance, double cutoff) {
  size_t p = ledger->kinds->list.items[a].model;
  size_t q = ledger->kinds->list.items[b].model;
  return (hp_request){p < q ? p : q, p < q ? q : p, tolerance, cutoff};
}

/* Asks for the packing of the hulls: the whole answer, unless the outlines can interlock. */
static hp_request first_request(const Ledger *ledger, int a, int b) {
  return ledger_request(ledger, a, b, 0, ledger_interlocks(ledger, a, b) ? CUTOFF_AT_ONCE : 0);
}

bool ledger_report(Ledger *ledger) { return deadline_report(&ledger->deadline, ledger->progress); }

/* ---- Entering rows ---- */

static bool is_finite(const hp_placement *placement) {
  return isfinite(placement->angle + placement->translation.x + placement->translation.y);
}

static bool is_plausible(const hp_row *row) {
  return row->hull_area > 0 && isfinite(row->hull_area) && row->lower_bound >= 0 &&
         row->lower_bound <= row->hull_area && is_finite(&row->placements[0]) &&
         is_finite(&row->placements[1]);
}

static void enter(Entry *entry, const hp_row *row, size_t number) {
  if (row->hull_area < entry->upper) {
    entry->upper = row->hull_area;
    entry->row = (uint32_t)number;
  }
  entry->lower = lesser(greater(entry->lower, row->lower_bound), entry->upper);
}

static hp_status enter_known(Ledger *ledger, hp_error *error) {
  const Kinds *kinds = ledger->kinds;
  if (ledger->sources.known_count > INT32_MAX)
    return FAIL(error, HP_ERROR_LIMIT, "there are more than the limit of %d known rows", INT32_MAX);
  for (size_t i = 0; i < ledger->sources.known_count; i++) {
    const hp_row *row = ledger->sources.known ? &ledger->sources.known[i] : NULL;
    if (!row || row->a >= kinds->part_count || row->b >= kinds->part_count || !is_plausible(row))
      return FAIL(error, HP_ERROR_ARGUMENT, "known row %zu is not a packing of two of the parts",
                  i);
    if (kinds->kind_of[row->a] >= 0 && kinds->kind_of[row->b] >= 0)
      enter(entry_for(ledger, row), row, i + 1);
  }
  return HP_OK;
}

static bool was_met(const hp_request *request, const Entry *entry) {
  return (request->cutoff > 0 && entry->lower >= request->cutoff) ||
         (request->tolerance > 0 && entry->upper <= entry->lower * (1 + request->tolerance));
}

/* False if memory runs out. */
static bool enter_answer(Ledger *ledger, const hp_request *request, const hp_row *row) {
  Entry *entry = entry_for(ledger, row);
  bool searched = request->tolerance > 0;
  size_t number = 0;
  if (row->hull_area < entry->upper && (searched || ledger->keeps_hulls)) {
    if (!LIST_PUSH(&ledger->kept, *row))
      return false;
    number = ledger->sources.known_count + ledger->kept.count;
  }
  enter(entry, row, number);
  entry->exhausted = !was_met(request, entry);
  ledger->outline_searches += searched;
  ledger->progress.done++;
  return true;
}

/* ---- Asking ---- */

typedef struct Asking {
  Ledger *ledger;
  const hp_request *next; /* to be answered */
  uint64_t done_before;
  bool out_of_memory;
} Asking;

static bool take_rows(const hp_row *rows, size_t count, void *user) {
  Asking *asking = user;
  for (size_t i = 0; i < count && !asking->out_of_memory; i++)
    asking->out_of_memory = !enter_answer(asking->ledger, asking->next++, &rows[i]);
  return !asking->out_of_memory;
}

static bool pass_progress(const hp_progress *pairs, void *user) {
  Asking *asking = user;
  hp_progress progress = asking->ledger->progress;
  progress.done = asking->done_before + pairs->done;
  return deadline_report(&asking->ledger->deadline, progress);
}

static hp_status solve_here(Asking *asking, size_t count, const hp_options *options,
                            hp_error *error) {
  const Kinds *kinds = asking->ledger->kinds;
  return hp_pack_pairs(kinds->parts, kinds->part_count, asking->next, count, options, take_rows,
                       asking, error);
}

static hp_status ask_here(Asking *asking, size_t count, hp_error *error) {
  hp_options options = asking->ledger->options;
  options.progress = pass_progress;
  options.user = asking;
  return solve_here(asking, count, &options, error);
}

static hp_status ask_elsewhere(Asking *asking, size_t count, hp_error *error) {
  hp_row *rows = calloc(count, sizeof *rows);
  if (!rows)
    return FAIL_MEMORY(error);
  const hp_match_options *sources = &asking->ledger->sources;
  hp_error failure = {.message = "the function that solves the pairs failed"};
  hp_status status = sources->solve(asking->next, count, rows, sources->user, &failure);
  if (status != HP_OK)
    error_set(error, status, "%s", failure.message);
  for (size_t i = 0; status == HP_OK && i < count; i++)
    if (rows[i].a != asking->next[i].a || rows[i].b != asking->next[i].b || !is_plausible(&rows[i]))
      status = FAIL(error, HP_ERROR_ARGUMENT, "row %zu is not an answer to its request", i);
  if (status == HP_OK)
    take_rows(rows, count, asking);
  free(rows);
  return status;
}

/* The requests are already counted in the progress's total. */
static hp_status ask(Ledger *ledger, RequestList *requests, hp_error *error) {
  for (size_t at = 0; at < requests->count; at += BLOCK_REQUESTS) {
    if (!ledger_report(ledger))
      return FAIL(error, HP_ERROR_CANCELLED, "stopped before every pair was solved");
    size_t count = requests->count - at < BLOCK_REQUESTS ? requests->count - at : BLOCK_REQUESTS;
    Asking asking = {ledger, requests->items + at, ledger->progress.done, false};
    hp_status status = (ledger->sources.solve ? ask_elsewhere : ask_here)(&asking, count, error);
    TRY(asking.out_of_memory ? FAIL_MEMORY(error) : status);
  }
  requests->count = 0;
  return HP_OK;
}

hp_status ledger_ask(Ledger *ledger, RequestList *requests, uint64_t expected, hp_error *error) {
  /* The pairs of hulls are left out now: they took no time, and would spoil an estimate of it. */
  ledger->progress.done = ledger->outline_searches;
  ledger->progress.total = ledger->progress.done + requests->count + expected;
  return ask(ledger, requests, error);
}

static hp_status ask_for_hulls(Ledger *ledger, RequestList *requests, hp_error *error) {
  for (size_t i = 0; i < entry_count(ledger); i++)
    ledger->progress.total += isinf(ledger->entries[i].upper) != 0;
  int count = (int)ledger->kinds->list.count;
  for (int a = 0; a < count; a++)
    for (int b = a; b < count; b++) {
      if (isinf(ledger_entry(ledger, a, b)->upper) &&
          !LIST_PUSH(requests, first_request(ledger, a, b)))
        return FAIL_MEMORY(error);
      if (requests->count == BLOCK_REQUESTS)
        TRY(ask(ledger, requests, error));
    }
  return ask(ledger, requests, error);
}

hp_status ledger_ask_for_hulls(Ledger *ledger, hp_error *error) {
  RequestList requests = {0};
  hp_status status = ask_for_hulls(ledger, &requests, error);
  free(requests.items);
  return status;
}

hp_status ledger_hurry_hulls(Ledger *ledger, const BundleList *pairs, double seconds,
                             hp_error *error) {
  hp_request *requests = array_new(pairs->count, sizeof *requests);
  if (!requests)
    return FAIL_MEMORY(error);
  size_t count = 0;
  for (size_t i = 0; i < pairs->count; i++) {
    Bundle pair = pairs->items[i];
    if (!is_nobody(ledger, pair.b) && isinf(ledger_entry(ledger, pair.a, pair.b)->upper))
      requests[count++] = first_request(ledger, pair.a, pair.b);
  }
  hp_options options = ledger->options;
  options.progress = NULL;
  options.time_limit = seconds / (double)(count + 1);
  ledger->keeps_hulls = true; /* a hurried row cannot be made again */
  Asking asking = {.ledger = ledger, .next = requests};
  hp_status status = solve_here(&asking, count, &options, error);
  free(requests);
  return asking.out_of_memory ? FAIL_MEMORY(error) : status;
}

hp_status ledger_open(Ledger *ledger, const Kinds *kinds, const hp_options *options,
                      const hp_match_options *sources, hp_error *error) {
  *ledger = (Ledger){
      .kinds = kinds, .options = *options, .sources = *sources, .progress.hull_area = INFINITY};
  deadline_start(&ledger->deadline, INFINITY, options->progress, options->user);
  ledger->options.cutoff = 0;
  ledger->keeps_hulls = entry_count(ledger) < KEEP_ALL_BELOW;
  ledger->entries = array_new(entry_count(ledger), sizeof *ledger->entries);
  if (!ledger->entries)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < entry_count(ledger); i++)
    ledger->entries[i] = (Entry){.upper = INFINITY};
  return enter_known(ledger, error);
}

void ledger_free(Ledger *ledger) {
  free(ledger->entries);
  free(ledger->kept.items);
}

/* ---- Reading rows back ---- */

static bool copy_row(const hp_row *rows, size_t count, void *user) {
  *(hp_row *)user = rows[count - 1];
  return true;
}

hp_status ledger_row(const Ledger *ledger, int a, int b, hp_row *row, hp_error *error) {
  const Entry *entry = ledger_entry(ledger, a, b);
  size_t known_count = ledger->sources.known_count;
  if (entry->row > known_count) {
    *row = ledger->kept.items[entry->row - known_count - 1];
  } else if (entry->row > 0) {
    *row = ledger->sources.known[entry->row - 1];
  } else {
    const hp_part *const *parts = ledger->kinds->parts;
    hp_request request = first_request(ledger, a, b);
    hp_request alone = {0, 1, request.tolerance, request.cutoff};
    hp_options options = ledger->options;
    options.progress = NULL;
    TRY(hp_pack_pairs((const hp_part *[]){parts[request.a], parts[request.b]}, 2, &alone, 1,
                      &options, copy_row, row, error));
    row->a = request.a;
    row->b = request.b;
  }
  row->lower_bound = lesser(entry->lower, row->hull_area);
  return HP_OK;
}
