/* Where two curves of a mosaic map meet. The solver needs only the first change of sign along an
 * arc; a map needs every meeting once, also where curves touch without crossing. */
#ifndef HULLPACK_EXPLAIN_MEETING_H
#define HULLPACK_EXPLAIN_MEETING_H

#include "explain/frame.h"

enum { MOST_MEETINGS = 4 };

typedef struct Interval {
  double from, to;
} Interval;

/* Equations (14) to (17). Writes the thetas that are strictly inside a span of at most a half turn,
 * and returns their number. A curve does not meet itself. */
size_t formulas_meet(const CurveFormula *a, const CurveFormula *b, Interval span, double *thetas);

#endif
