/* Follows any curve with lines and circular arcs, for programs that know nothing else.
 *
 * The method is biarc interpolation (Bolton 1975), with bisection. A biarc is two arcs that meet
 * smoothly and have the curve's own points and tangents at their outer ends, so the cutter never
 * meets a corner that the curve does not have. */
#ifndef HULLPACK_CUT_BIARCS_H
#define HULLPACK_CUT_BIARCS_H

#include "formats/drawing/curve.h"

typedef struct BiarcFit {
  double tolerance;
  void (*take)(void *context, const Curve *line_or_arc);
  void *context;
} BiarcFit;

/* Passes the lines and arcs to fit->take, in order. */
void biarcs_follow(const BiarcFit *fit, const Curve *curve);

#endif
