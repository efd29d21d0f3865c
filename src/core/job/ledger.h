/* What is known of every pair of kinds, and the asking for more. */
#ifndef HULLPACK_JOB_LEDGER_H
#define HULLPACK_JOB_LEDGER_H

#include "base/deadline.h"
#include "job/costs.h"
#include "job/kinds.h"

/* The least hull area of a pair of kinds lies from `lower` to `upper`, which is infinite until the
 * pair has a row. */
typedef struct Entry {
  double lower, upper;
  uint32_t row;   /* the one with that area: 1 + its index in the known, then the kept; or 0 */
  bool exhausted; /* asking again would prove no more */
} Entry;

typedef LIST_OF(hp_request) RequestList;

typedef struct Ledger {
  const Kinds *kinds;
  hp_options options;       /* adopted */
  hp_match_options sources; /* adopted */
  Entry *entries;           /* in the order of the kinds' matrix */
  LIST_OF(hp_row) kept;
  bool keeps_hulls; /* their rows too, and not only those of searches */
  uint64_t outline_searches;

  Deadline deadline;
  hp_progress progress; /* the caller fills in the area and the bound */
} Ledger;

/* Enters the known rows. Call ledger_free even after a failure. */
hp_status ledger_open(Ledger *ledger, const Kinds *kinds, const hp_options *options,
                      const hp_match_options *sources, hp_error *error);
void ledger_free(Ledger *ledger);

/* If the number of copies is odd, one more kind with one copy comes last: nobody. It has no
 * entries, and the copy that is paired with it stays single. */
static inline bool is_nobody(const Ledger *ledger, int kind) {
  return (size_t)kind == ledger->kinds->list.count;
}

/* The kinds may come in either order, here and below. */
Entry *ledger_entry(const Ledger *ledger, int a, int b);

/* Whether the pair takes a search of true outlines. */
bool ledger_interlocks(const Ledger *ledger, int a, int b);

hp_request ledger_request(const Ledger *ledger, int a, int b, double tolerance, double cutoff);

/* Has the hulls solved of every pair that has no row. */
hp_status ledger_ask_for_hulls(Ledger *ledger, hp_error *error);

/* The same for these pairs only, after a cancel: here, silent, and in about `seconds` in all. */
hp_status ledger_hurry_hulls(Ledger *ledger, const BundleList *pairs, double seconds,
                             hp_error *error);

/* Has the requests solved, enters their rows and empties the list. `expected` more are likely
 * to follow, which counts in the progress. */
hp_status ledger_ask(Ledger *ledger, RequestList *requests, uint64_t expected, hp_error *error);

/* Reports progress, and tells whether to go on. */
bool ledger_report(Ledger *ledger);

/* The best row of a pair, with the best bound. */
hp_status ledger_row(const Ledger *ledger, int a, int b, hp_row *row, hp_error *error);

#endif
