#include "nest/exact/sparse_program.h"

#include "base/lanes.h"
#include "geometry/vec.h"

enum { MOST_ITERATIONS = 40 };

/* The share of the way to the boundary that a step goes. */
#define STEP_SHARE 0.99

/* A pivot below this share of its diagonal entry is rounding: its variable is left as it is. */
#define LOST_PIVOT 1e-15

void program_clear(SparseProgram *program) {
  program->variable_count = 0;
  program->costs.count = program->constraints.count = 0;
}

void program_free(SparseProgram *program) {
  free(program->costs.items);
  free(program->constraints.items);
  free(program->numbers.items);
  free(program->starts.items);
}

int program_add_variable(SparseProgram *program, double low, double high, double cost) {
  int variable = program->variable_count++;
  program->failed |= !LIST_PUSH(&program->costs, cost);
  program_add(program, &(Constraint){1, {variable}, {1}, -low});
  program_add(program, &(Constraint){1, {variable}, {-1}, high});
  return variable;
}

/* ---- The normal equations ---- */

/* The lower triangle of a symmetric matrix. Row i is kept from its first entry that is not zero,
 * and ends with the diagonal at entries[starts[i + 1] - 1]. */
typedef struct EnvelopeMatrix {
  int size;
  const size_t *starts;
  double *entries;
} EnvelopeMatrix;

/* The address that column 0 of a row would have. Rows are stored in order, so it is in the array.
 */
static double *matrix_row(const EnvelopeMatrix *matrix, int row) {
  return matrix->entries + (matrix->starts[row + 1] - 1 - (size_t)row);
}

static int first_column(const EnvelopeMatrix *matrix, int row) {
  return row + 1 - (int)(matrix->starts[row + 1] - matrix->starts[row]);
}

static double dot(const double *a, const double *b, int from, int to) {
  Lanes sums = lanes_all(0);
  for (; from + 4 <= to; from += 4) {
    Lanes x, y;
    memcpy(&x, a + from, sizeof x);
    memcpy(&y, b + from, sizeof y);
    sums += x * y;
  }
  double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  for (; from < to; from++)
    sum += a[from] * b[from];
  return sum;
}

/* Cholesky's factor, in place, with the reciprocals on its diagonal. Returns the terms summed. */
static uint64_t matrix_factor(const EnvelopeMatrix *matrix) {
  uint64_t terms = 0;
  for (int i = 0; i < matrix->size; i++) {
    double *row = matrix_row(matrix, i);
    int first = first_column(matrix, i);
    for (int j = first; j < i; j++) {
      const double *above = matrix_row(matrix, j);
      int from = first > first_column(matrix, j) ? first : first_column(matrix, j);
      row[j] = (row[j] - dot(row, above, from, j)) * above[j];
      terms += (uint64_t)(j - from + 24);
    }
    double pivot = row[i] - dot(row, row, first, i);
    row[i] = pivot > LOST_PIVOT * row[i] ? 1 / sqrt(pivot) : 0;
  }
  return terms;
}

static void matrix_solve(const EnvelopeMatrix *matrix, double *x) {
  for (int i = 0; i < matrix->size; i++) {
    const double *row = matrix_row(matrix, i);
    x[i] = (x[i] - dot(row, x, first_column(matrix, i), i)) * row[i];
  }
  for (int i = matrix->size; i-- > 0;) {
    const double *row = matrix_row(matrix, i);
    double value = x[i] *= row[i];
    for (int j = first_column(matrix, i); j < i; j++)
      x[j] -= row[j] * value;
  }
}

/* ---- The method ---- */

/* Each constraint has a slack s and a dual z, both positive. At the optimum s is the constraint's
 * value, the duals weigh the constraints' factors into the costs, and each s z is 0. */
typedef struct InteriorPoint {
  const SparseProgram *program;
  size_t count;
  EnvelopeMatrix matrix;
  double *x, *dx;
  double *s, *z, *ds, *dz;
  double *miss; /* the constraint's value less s */
} InteriorPoint;

static double constraint_sum(const Constraint *constraint, const double *x) {
  double sum = 0;
  for (int i = 0; i < constraint->count; i++)
    sum += constraint->factors[i] * x[constraint->variables[i]];
  return sum;
}

static bool lay_out(InteriorPoint *point, SparseProgram *program) {
  size_t size = (size_t)program->variable_count, count = program->constraints.count;
  if (!LIST_RESERVE(&program->starts, size + 1))
    return false;
  size_t *starts = program->starts.items; /* at first, the length of each row */
  memset(starts, 0, (size + 1) * sizeof *starts);
  for (size_t k = 0; k < count; k++) {
    const Constraint *constraint = &program->constraints.items[k];
    for (int i = 0; i < constraint->count; i++)
      for (int j = 0; j < constraint->count; j++) {
        int row = constraint->variables[i], length = row - constraint->variables[j] + 1;
        if (length > (int)starts[row + 1])
          starts[row + 1] = (size_t)length;
      }
  }
  for (size_t i = 0; i < size; i++)
    starts[i + 1] += starts[i];
  if (!LIST_RESERVE(&program->numbers, 2 * size + 5 * count + starts[size] + 1))
    return false;
  double *x = program->numbers.items, *s = x + 2 * size;
  *point = (InteriorPoint){program,
                           count,
                           {(int)size, starts, s + 5 * count},
                           x,
                           x + size,
                           s,
                           s + count,
                           s + 2 * count,
                           s + 3 * count,
                           s + 4 * count};
  return true;
}

static void assemble(const InteriorPoint *point) {
  const EnvelopeMatrix *matrix = &point->matrix;
  memset(matrix->entries, 0, matrix->starts[matrix->size] * sizeof(double));
  for (size_t k = 0; k < point->count; k++) {
    const Constraint *constraint = &point->program->constraints.items[k];
    double weight = point->z[k] / point->s[k];
    for (int i = 0; i < constraint->count; i++) {
      double *row = matrix_row(matrix, constraint->variables[i]);
      for (int j = 0; j < constraint->count; j++)
        if (constraint->variables[j] <= constraint->variables[i])
          row[constraint->variables[j]] += weight * constraint->factors[i] * constraint->factors[j];
    }
  }
}

typedef struct StepLengths {
  double primal, dual;
} StepLengths;

/* Newton's step towards s z = target - ds dz, where ds and dz are those of the step before, if that
 * was a predictor, and else 0. Returns how far s and z can go along it and stay positive. */
static StepLengths newton_step(const InteriorPoint *point, double target) {
  const Constraint *constraints = point->program->constraints.items;
  for (int i = 0; i < point->matrix.size; i++)
    point->dx[i] = -point->program->costs.items[i];
  for (size_t k = 0; k < point->count; k++) {
    point->dz[k] = (target - point->ds[k] * point->dz[k]) / point->s[k];
    double pull = point->dz[k] - point->z[k] * point->miss[k] / point->s[k];
    for (int i = 0; i < constraints[k].count; i++)
      point->dx[constraints[k].variables[i]] += constraints[k].factors[i] * pull;
  }
  matrix_solve(&point->matrix, point->dx);
  double primal = STEP_SHARE, dual = STEP_SHARE; /* the steepest falls, relative to s and to z */
  for (size_t k = 0; k < point->count; k++) {
    point->ds[k] = constraint_sum(&constraints[k], point->dx) + point->miss[k];
    double growth = point->ds[k] / point->s[k];
    point->dz[k] -= point->z[k] * (1 + growth);
    primal = greater(primal, -growth);
    dual = greater(dual, -point->dz[k] / point->z[k]);
  }
  return (StepLengths){STEP_SHARE / primal, STEP_SHARE / dual};
}

static double duality_gap(const InteriorPoint *point, StepLengths step) {
  double gap = 0;
  for (size_t k = 0; k < point->count; k++)
    gap += (point->s[k] + step.primal * point->ds[k]) * (point->z[k] + step.dual * point->dz[k]);
  return gap;
}

/* Sets the misses, and returns the least value of any constraint. */
static double measure(const InteriorPoint *point, double slack) {
  double least = INFINITY;
  for (size_t k = 0; k < point->count; k++) {
    const Constraint *constraint = &point->program->constraints.items[k];
    double value = constraint_sum(constraint, point->x) + constraint->constant;
    point->miss[k] = value + slack - point->s[k];
    point->ds[k] = point->dz[k] = 0;
    least = isnan(value) ? -INFINITY : lesser(value, least);
  }
  return least;
}

bool program_solve(SparseProgram *program, double slack, double accuracy) {
  InteriorPoint point;
  if (program->failed || (program->failed = !lay_out(&point, program)))
    return false;
  program->x = point.x;
  memset(point.x, 0, (size_t)program->variable_count * sizeof *point.x);
  for (size_t k = 0; k < point.count; k++) {
    point.s[k] = greater(program->constraints.items[k].constant, 0) + 0.3;
    point.z[k] = 0.03 / point.s[k];
  }
  for (int iteration = 0;; iteration++) {
    /* Half the slack is given to the constraints, so that even an exact fit has an interior. */
    bool feasible = measure(&point, slack / 2) >= -slack;
    double gap = duality_gap(&point, (StepLengths){0, 0});
    if ((feasible && gap <= accuracy) || iteration == MOST_ITERATIONS || !(gap < 1e9))
      return feasible;
    assemble(&point);
    program->work += matrix_factor(&point.matrix) / 5 + 60 * point.count;
    double centring = duality_gap(&point, newton_step(&point, 0)) / gap;
    double wanted = greater(gap * centring * centring * centring, accuracy / 4);
    StepLengths step = newton_step(&point, wanted / (double)point.count);
    for (int i = 0; i < program->variable_count; i++)
      point.x[i] += step.primal * point.dx[i];
    for (size_t k = 0; k < point.count; k++) {
      point.s[k] += step.primal * point.ds[k];
      point.z[k] += step.dual * point.dz[k];
    }
  }
}
