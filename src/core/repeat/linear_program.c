/* The dual simplex method on an explicit inverse. It starts at the cheapest corner of the bounds,
 * and each pivot brings in the row that is most broken. The bound is then worked out afresh from
 * the prices and the rows, as by Neumaier and Shcherbina (2004), so it does not rest on the
 * inverse. */
#include "repeat/linear_program.h"

#include "geometry/tolerance.h"
#include "geometry/vec.h"

#include <string.h>

enum { MOST_PIVOTS = 200 };

/* Each cost is nudged by about this, so that prices seldom tie and pivots do not go in circles. */
#define NUDGE 1e-11

/* A smaller pivot is taken for zero. */
#define LEAST_PIVOT 1e-10

static inline double dot(const double *a, const double *b) {
  return ((a[0] * b[0] + a[2] * b[2]) + (a[4] * b[4] + a[6] * b[6])) +
         ((a[1] * b[1] + a[3] * b[3]) + (a[5] * b[5] + a[7] * b[7]));
}

static inline void add_scaled(double *restrict to, const double *restrict from, double factor) {
  for (int i = 0; i < LP_SIZE; i++)
    to[i] += factor * from[i];
}

/* For any prices of 0 or more, cost . x >= sum(price * least) + (cost - sum(price * weights)) . x,
 * and the last term is least at a corner of the bounds. */
static double safe_bound(const LinearProgram *lp, const double *cost, const double *prices) {
  double rest[LP_SIZE];
  memcpy(rest, cost, sizeof rest);
  double bound = 0;
  double total = 1;
  for (int k = 0; k < LP_SIZE; k++)
    if (lp->basis[k] >= 0 && prices[k] > 0) {
      const LpRow *row = &lp->rows.items[lp->basis[k]];
      add_scaled(rest, row->weights, -prices[k]);
      bound += prices[k] * row->least;
      total += prices[k];
    }
  for (int i = 0; i < LP_SIZE; i++)
    bound += rest[i] * (rest[i] > 0 ? lp->bounds.low[i] : lp->bounds.high[i]);
  return bound - TOLERANCE_PROGRAM / 4 * total;
}

/* Writes the most broken row or bound. Returns by how much, or 0 if none is. */
static double most_broken(const LinearProgram *lp, LpRow *broken, int *index) {
  double worst = TOLERANCE_PROGRAM;
  int bound = -1;
  *index = -1;
  for (int i = 0; i < LP_SIZE; i++) {
    double lack = greater(lp->bounds.low[i] - lp->x[i], lp->x[i] - lp->bounds.high[i]);
    if (lack > worst) {
      worst = lack;
      bound = i;
    }
  }
  for (size_t r = 0; r < lp->rows.count; r++) {
    double lack = lp->rows.items[r].least - dot(lp->rows.items[r].weights, lp->x);
    if (lack > worst) {
      worst = lack;
      *index = (int)r;
    }
  }
  if (*index >= 0) {
    *broken = lp->rows.items[*index];
  } else if (bound >= 0) {
    bool below = lp->x[bound] < lp->bounds.low[bound];
    *broken = (LpRow){.least = below ? lp->bounds.low[bound] : -lp->bounds.high[bound]};
    broken->weights[bound] = below ? 1 : -1;
  } else {
    return 0;
  }
  return worst;
}

/* The edge that mends the row most cheaply; of near ties, the steepest. -1 if none mends it. */
static int cheapest_edge(const LinearProgram *lp, const double *rates) {
  int best = -1;
  double least = INFINITY;
  for (int k = 0; k < LP_SIZE; k++) {
    double price = greater(lp->prices[k], 0) + NUDGE / 64;
    if (rates[k] > LEAST_PIVOT && price < least * rates[k]) {
      least = price / rates[k];
      best = k;
    }
  }
  return best;
}

static void pivot(LinearProgram *lp, int leaving, const double *rates, double lack) {
  double edge[LP_SIZE] = {0};
  add_scaled(edge, lp->edges[leaving], 1 / rates[leaving]);
  double price = lp->prices[leaving] / rates[leaving];
  for (int k = 0; k < LP_SIZE; k++) {
    add_scaled(lp->edges[k], edge, -rates[k]);
    lp->prices[k] -= rates[k] * price;
  }
  memcpy(lp->edges[leaving], edge, sizeof edge);
  lp->prices[leaving] = price;
  add_scaled(lp->x, edge, lack);
}

double lp_resume(LinearProgram *lp) {
  for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    LpRow row;
    int index;
    double lack = most_broken(lp, &row, &index);
    if (lack == 0)
      break;
    double rates[LP_SIZE];
    for (int k = 0; k < LP_SIZE; k++)
      rates[k] = dot(row.weights, lp->edges[k]);
    int leaving = cheapest_edge(lp, rates);
    if (leaving < 0) {
      /* Farkas: the row cannot be met if even its greatest value is too small. */
      for (int k = 0; k < LP_SIZE; k++) {
        rates[k] = -rates[k];
        row.weights[k] = -row.weights[k];
      }
      if (-safe_bound(lp, row.weights, rates) < row.least)
        return INFINITY;
      break;
    }
    pivot(lp, leaving, rates, lack);
    lp->basis[leaving] = index;
  }
  double prices[LP_SIZE];
  for (int k = 0; k < LP_SIZE; k++)
    prices[k] = dot(lp->cost, lp->edges[k]);
  return safe_bound(lp, lp->cost, prices);
}

double lp_minimise(LinearProgram *lp, const double cost[LP_SIZE]) {
  memset(lp->edges, 0, sizeof lp->edges);
  for (int i = 0; i < LP_SIZE; i++) {
    bool rises = cost[i] >= 0;
    bool fixed = lp->bounds.low[i] == lp->bounds.high[i];
    lp->cost[i] = cost[i];
    lp->x[i] = rises ? lp->bounds.low[i] : lp->bounds.high[i];
    lp->basis[i] = -1;
    lp->edges[i][i] = fixed ? 0 : rises ? 1 : -1;
    lp->prices[i] = fabs(cost[i]) + NUDGE * (1 + 0.137 * i);
  }
  return lp_resume(lp);
}
