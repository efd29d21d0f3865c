#include "geometry/bernstein.h"

#include <float.h>

/* De Casteljau's halving. */
static void halve(Quartic q, Quartic *left, Quartic *right) {
  for (int level = 0; level <= 4; level++) {
    left->c[level] = q.c[0];
    right->c[4 - level] = q.c[4 - level];
    for (int i = 0; i < 4 - level; i++)
      q.c[i] = (q.c[i] + q.c[i + 1]) / 2;
  }
}

static int sign_changes(const Quartic *q) {
  int changes = 0;
  for (int i = 0; i < 4; i++)
    changes += (q->c[i] < 0) != (q->c[i + 1] < 0);
  return changes;
}

/* The value at t, and a quarter of the slope. */
static double evaluate(const Quartic *q, double t, double *slope) {
  const double *c = q->c;
  double s = 1 - t;
  double low = s * s * (s * c[0] + 3 * t * c[1]) + t * t * (3 * s * c[2] + t * c[3]);
  double high = s * s * (s * c[1] + 3 * t * c[2]) + t * t * (3 * s * c[3] + t * c[4]);
  *slope = high - low;
  return s * low + t * high;
}

/* The one root of a quartic that starts at or above zero and ends below: Newton's method, kept
 * inside a bracket, from where the coefficients change sign. */
static double only_root(const Quartic *q) {
  int i = 0;
  while (q->c[i + 1] >= 0)
    i++;
  double t = (i + q->c[i] / (q->c[i] - q->c[i + 1])) / 4;
  double low = 0;
  double high = 1;
  for (int round = 0; round < 2 * DBL_MANT_DIG && high - low > DBL_EPSILON; round++) {
    double slope;
    double value = evaluate(q, t, &slope);
    *(value < 0 ? &high : &low) = t;
    double next = t - value / (4 * slope);
    if (fabs(next - t) <= DBL_EPSILON)
      break;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/* The recursion is no deeper than a double has digits. */
static double first_descent(const Quartic *q, int depth) {
  int changes = sign_changes(q);
  if (changes == 0 || depth == DBL_MANT_DIG)
    return 1;
  if (changes == 1)
    return only_root(q);
  Quartic left;
  Quartic right;
  halve(*q, &left, &right);
  double t = first_descent(&left, depth + 1);
  return t < 1 || right.c[0] < 0 ? t / 2 : (1 + first_descent(&right, depth + 1)) / 2;
}

double quartic_first_descent(const Quartic *q) { return q->c[0] < 0 ? 0 : first_descent(q, 0); }
