/* Polynomials on [0, 1] in Bernstein form. Such a polynomial starts at its first coefficient, ends
 * at its last, and has no more roots than they have changes of sign. */
#ifndef HULLPACK_GEOMETRY_BERNSTEIN_H
#define HULLPACK_GEOMETRY_BERNSTEIN_H

#include "base/lanes.h"
#include "geometry/vec.h"

/* Three coefficients; the fourth lane is idle. */
typedef Lanes Quadratic;

typedef struct Quartic {
  double c[5];
} Quartic;

/* a * b + c * d */
static inline Quartic quartic_from_products(Quadratic a, Quadratic b, Quadratic c, Quadratic d) {
  Quadratic by0 = a * b[0] + c * d[0];
  Quadratic by1 = a * b[1] + c * d[1];
  Quadratic by2 = a * b[2] + c * d[2];
  return (Quartic){{by0[0], (by0[1] + by1[0]) / 2, (by0[2] + 4 * by1[1] + by2[0]) * (1.0 / 6),
                    (by1[2] + by2[1]) / 2, by2[2]}};
}

static inline bool quadratic_is_positive(Quadratic q) {
  return lesser(lesser(q[0], q[1]), q[2]) >= 0;
}

/* Enough to show that the quartic is nowhere negative, and exact when it is monotone enough. */
static inline bool quartic_is_positive(const Quartic *q) {
  return lesser(lesser(lesser(q->c[0], q->c[1]), lesser(q->c[2], q->c[3])), q->c[4]) >= 0;
}

/* The first place at which the polynomial turns negative: 0 if it starts so, 1 if it never does. */
static inline double quadratic_first_descent(Quadratic q) {
  if (quadratic_is_positive(q))
    return 1;
  if (q[0] < 0)
    return 0;
  double discriminant = q[1] * q[1] - q[0] * q[2];
  if (discriminant <= 0)
    return q[2] < 0 ? 0 : 1;
  /* With s = t / (1 - t) it is q0 + 2 q1 s + q2 s^2. Of each form of the root, take the one that
   * adds numbers of one sign. */
  double sum = fabs(q[1]) + sqrt(discriminant);
  return q[1] < 0 ? q[0] / (q[0] + sum) : sum / (sum - q[2]);
}

double quartic_first_descent(const Quartic *q);

#endif
