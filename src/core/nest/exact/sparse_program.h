/* A sparse linear program, solved by a primal-dual interior point method (Mehrotra 1992).
 *
 * Each step solves the normal equations by Cholesky's method within their envelope. That is quick
 * when each constraint ties variables whose numbers are close, but for the last few variables. */
#ifndef HULLPACK_NEST_EXACT_SPARSE_PROGRAM_H
#define HULLPACK_NEST_EXACT_SPARSE_PROGRAM_H

#include "base/memory.h"

#include <stdint.h>

enum { CONSTRAINT_TERMS = 7 };

/* constant + the sum of factors[i] * x[variables[i]] >= 0. No variable comes twice. */
typedef struct Constraint {
  int count;
  int variables[CONSTRAINT_TERMS];
  double factors[CONSTRAINT_TERMS];
  double constant;
} Constraint;

/* Start it as {0}; it may be used many times. */
typedef struct SparseProgram {
  int variable_count;
  LIST_OF(double) costs; /* of the variables; their sum is minimised */
  LIST_OF(Constraint) constraints;
  bool failed;     /* memory ran out */
  const double *x; /* the solution */
  uint64_t work;   /* adds up what was spent */
  LIST_OF(double) numbers;
  LIST_OF(size_t) starts;
} SparseProgram;

/* Starts a program with no variables. */
void program_clear(SparseProgram *program);
void program_free(SparseProgram *program);

/* Adds a variable and returns its number. The method works best with bounds of about -1 and 1. */
int program_add_variable(SparseProgram *program, double low, double high, double cost);

/* A negative `variable` stands for a constant 0, and is left out. */
static inline void constraint_add(Constraint *constraint, int variable, double factor) {
  if (variable >= 0 && factor != 0) {
    constraint->variables[constraint->count] = variable;
    constraint->factors[constraint->count++] = factor;
  }
}

static inline void program_add(SparseProgram *program, const Constraint *constraint) {
  program->failed |= !LIST_PUSH(&program->constraints, *constraint);
}

/* Looks for an x that misses no constraint by more than `slack`, and whose cost is within about
 * `accuracy` of the least. False if it finds none that is feasible. */
bool program_solve(SparseProgram *program, double slack, double accuracy);

#endif
