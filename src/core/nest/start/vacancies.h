/* What is still free of a sheet: in each row, a linked list of stretches of x. */
#ifndef HULLPACK_NEST_START_VACANCIES_H
#define HULLPACK_NEST_START_VACANCIES_H

#include "nest/start/silhouette.h"

typedef struct Vacancy {
  double from, to;
  int next; /* -1 at the end */
} Vacancy;

/* Start it as {0}; it may be used many times. */
typedef struct Vacancies {
  RowGrid grid;
  int row_count;
  LIST_OF(Vacancy) nodes; /* the first `row_count` are only the heads of the rows */
  LIST_OF(int) cursors;
} Vacancies;

/* Makes all of a box free. These two are false if memory runs out. */
bool vacancies_reset(Vacancies *vacancies, Box box, double row_height);

/* Takes away a silhouette that is moved by `x`, and up by `rows`. */
bool vacancies_take(Vacancies *vacancies, const Silhouette *silhouette, double x, int rows);

void vacancies_free(Vacancies *vacancies);

/* Forgets the vacancies that end before x, so that no search has to step over them. */
void vacancies_forget(Vacancies *vacancies, double x);

/* The least x from `from` on at which a silhouette, moved up by `rows`, is free but for `slack`.
 * Once x is known to be above `limit` it returns early, with such an x that is still not too large.
 * INFINITY if there is none; NAN if memory runs out. */
double vacancies_first_fit(Vacancies *vacancies, const Silhouette *silhouette, int rows,
                           double from, double limit, double slack);

#endif
