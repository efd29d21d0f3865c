/* Linear programs in eight bounded variables. */
#ifndef HULLPACK_REPEAT_LINEAR_PROGRAM_H
#define HULLPACK_REPEAT_LINEAR_PROGRAM_H

#include "base/memory.h"

enum { LP_SIZE = 8 };

/* weights . x >= least. Weights are about 1 in size. */
typedef struct LpRow {
  double weights[LP_SIZE], least;
} LpRow;

typedef struct LpBounds {
  double low[LP_SIZE], high[LP_SIZE];
} LpBounds;

/* Zero it to begin with, and free rows.items at the end. */
typedef struct LinearProgram {
  LpBounds bounds;
  LIST_OF(LpRow) rows;
  bool failed; /* memory ran out, and a row was left out */

  double cost[LP_SIZE], x[LP_SIZE];
  int basis[LP_SIZE];             /* the row that each edge leaves, or -1 for a bound */
  double edges[LP_SIZE][LP_SIZE]; /* of the cone at x: the columns of the basis's inverse */
  double prices[LP_SIZE];         /* the cost of a step along each */
} LinearProgram;

static inline void lp_add(LinearProgram *lp, LpRow row) {
  lp->failed |= !LIST_PUSH(&lp->rows, row);
}

/* Minimises cost . x, and leaves the solution in `x`. Returns a lower bound on the cost that holds
 * however badly the solver fared: INFINITY if it has shown that there is no solution. */
double lp_minimise(LinearProgram *lp, const double cost[LP_SIZE]);

/* The same, after rows were added and nothing else changed. */
double lp_resume(LinearProgram *lp);

#endif
