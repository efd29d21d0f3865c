#include "explain/intersection.h"

#include "geometry/tolerance.h"

/* With u = tan((theta - middle) / 2), a wave times 1 + u^2 is a quadratic in u. */
static void as_quadratic(hp_wave wave, Vec middle, double terms[3]) {
  Vec turned = vec_unturn((Vec){wave.cosine, wave.sine}, middle);
  terms[0] = wave.constant + turned.x;
  terms[1] = 2 * turned.y;
  terms[2] = wave.constant - turned.x;
}

/* The most that a quadratic's magnitude can be for u within `reach` of 0. */
static double quadratic_bound(const double terms[3], double reach) {
  return fabs(terms[0]) + reach * (fabs(terms[1]) + reach * fabs(terms[2]));
}

static double polynomial_at(const double *terms, int degree, double u) {
  double value = 0;
  for (int i = degree; i >= 0; i--)
    value = value * u + terms[i];
  return value;
}

static double bisect(const double *terms, int degree, double low, double high) {
  bool starts_below = polynomial_at(terms, degree, low) < 0;
  for (int bit = 0; bit <= DBL_MANT_DIG; bit++) {
    double u = (low + high) / 2;
    *((polynomial_at(terms, degree, u) < 0) == starts_below ? &low : &high) = u;
  }
  return low;
}

/* The roots in (-reach, reach). Those of the derivative separate them from each other. Separators
 * at which the value is within `noise` of zero are one multiple root, or none if they include an
 * end. */
static size_t polynomial_roots(const double *terms, int degree, double reach, double noise,
                               double *roots) {
  if (degree == 0)
    return 0;
  double derivative[MOST_INTERSECTIONS + 1] = {0};
  for (int i = 0; i < degree; i++)
    derivative[i] = (i + 1) * terms[i + 1];
  double separators[MOST_INTERSECTIONS + 1] = {-reach};
  size_t last = 1 + polynomial_roots(derivative, degree - 1, reach, 0, separators + 1);
  separators[last] = reach;
  size_t count = 0;
  size_t before = 0;
  double value_before = 0; /* at the last separator that was not zero */
  for (size_t i = 0; i <= last; i++) {
    double value = polynomial_at(terms, degree, separators[i]);
    if (fabs(value) <= noise)
      continue;
    if (value_before != 0 && before + 1 < i)
      roots[count++] = (separators[before + 1] + separators[i - 1]) / 2;
    else if (value_before != 0 && (value < 0) != (value_before < 0))
      roots[count++] = bisect(terms, degree, separators[before], separators[i]);
    before = i;
    value_before = value;
  }
  return count;
}

size_t formulas_intersect(const CurveFormula *a, const CurveFormula *b, ThetaRange range,
                          double *thetas) {
  double middle = (range.from + range.to) / 2;
  const hp_wave waves[] = {a->numerator, b->denominator, b->numerator, a->denominator};
  double reach = tan((range.to - range.from) / 4);
  double factors[4][3];
  for (int i = 0; i < 4; i++)
    as_quadratic(waves[i], turn_of(middle), factors[i]);
  double terms[5] = {0};
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      terms[i + k] += factors[0][i] * factors[1][k] - factors[2][i] * factors[3][k];
  /* A factor is rounded in proportion to its terms, and the product by that times the other factor,
   * which over a short span can be far smaller than its own terms. */
  double size = 0;
  for (int i = 0; i < 4; i++)
    size += quadratic_bound(factors[i], 1) * quadratic_bound(factors[i ^ 1], reach);
  size_t count = polynomial_roots(terms, 4, reach, TOLERANCE_FLAT * size, thetas);
  for (size_t i = 0; i < count; i++)
    thetas[i] = middle + 2 * atan(thetas[i]);
  return count;
}
