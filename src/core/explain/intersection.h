/* Where two extreme curves of a mosaic map meet: the roots of a quartic, isolated by those of its
 * derivatives (the paper's section 5.2). The solver needs only the first change of sign along an
 * arc; a map needs every root once, also where curves touch without crossing. */
#ifndef HULLPACK_EXPLAIN_INTERSECTION_H
#define HULLPACK_EXPLAIN_INTERSECTION_H

#include "explain/frame.h"

enum { MOST_INTERSECTIONS = 4 };

typedef struct ThetaRange {
  double from, to;
} ThetaRange;

/* The paper's equations (14) to (17). Writes the thetas that are strictly inside a range of at most
 * a half turn, and returns their number. A curve does not meet itself. */
size_t formulas_intersect(const CurveFormula *a, const CurveFormula *b, ThetaRange range,
                          double *thetas);

#endif
