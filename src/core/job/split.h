/* The best split of a job, with each pair taken at one end of its ledger entry. */
#ifndef HULLPACK_JOB_SPLIT_H
#define HULLPACK_JOB_SPLIT_H

#include "job/ledger.h"
#include "job/pairing.h"

typedef enum End {
  AT_UPPER, /* gives the best split that is known */
  AT_LOWER  /* gives a bound on every split */
} End;

/* Start a split as {0}. */
typedef struct Split {
  Pairing pairing;
  double quantum; /* the area of one unit of cost */
  double floor;   /* no split is below this, at the same end of the entries */
} Split;

/* Leaves `split` as it was after a failure. `go_on` is as in Costs. */
hp_status split_solve(Split *split, const Ledger *ledger, End end, bool (*go_on)(void *),
                      void *user, hp_error *error);

/* A split in quadratic time, for a job that was cancelled: it prefers pairs that have rows, but
 * takes others too. It has no prices and no floor. `split` must be empty. */
hp_status split_hastily(Split *split, const Ledger *ledger, hp_error *error);

void split_free(Split *split);

/* Twins need two copies. */
static inline bool can_meet(const Ledger *ledger, int a, int b) {
  return a != b || (!is_nobody(ledger, a) && ledger->kinds->list.items[a].copies > 1);
}

/* The area of the hulls of a copy of each kind, apart. */
double area_apart(const Ledger *ledger, int a, int b);

/* Whether two copies that can be packed in `area` are wanted as a pair rather than as singles. */
bool is_worth_pairing(const Ledger *ledger, int a, int b, double area);

/* What a copy of each kind add to the total. */
double area_together(const Ledger *ledger, int a, int b, End end);

/* A kind's share of the total, by the duals of the relaxation. Two kinds whose area together is
 * above the sum of their prices have no part in its optimum. */
double split_price(const Split *split, const Ledger *ledger, int kind);

/* The split's total by what the ledger knows now. */
double split_area(const Split *split, const Ledger *ledger);

#endif
