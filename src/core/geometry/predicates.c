#include "geometry/predicates.h"

/* A sum held without rounding, as terms that grow in size and share no bits. */
typedef struct ExactSum {
  double terms[12];
  int count;
} ExactSum;

static void add_term(ExactSum *sum, double carry) {
  int kept = 0;
  for (int i = 0; i < sum->count; i++) {
    double total = carry + sum->terms[i];
    double taken = total - carry;
    double lost = (carry - (total - taken)) + (sum->terms[i] - taken);
    if (lost != 0)
      sum->terms[kept++] = lost;
    carry = total;
  }
  if (carry != 0)
    sum->terms[kept++] = carry;
  sum->count = kept;
}

static void add_product(ExactSum *sum, double a, double b) {
  double product = a * b;
  add_term(sum, fma(a, b, -product));
  add_term(sum, product);
}

static void add_cross(ExactSum *sum, Vec a, Vec b) {
  add_product(sum, a.x, b.y);
  add_product(sum, -a.y, b.x);
}

int orientation_exact(Vec a, Vec b, Vec c) {
  ExactSum sum = {.count = 0};
  add_cross(&sum, a, b);
  add_cross(&sum, b, c);
  add_cross(&sum, c, a);
  if (sum.count == 0)
    return 0;
  return sum.terms[sum.count - 1] > 0 ? 1 : -1;
}
