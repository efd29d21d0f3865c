/* From curves to straight lines. */
#ifndef HULLPACK_FORMATS_DRAWING_FLATTEN_H
#define HULLPACK_FORMATS_DRAWING_FLATTEN_H

#include "formats/drawing/drawing.h"

typedef LIST_OF(Vec) Points;

/* A chord of a curve. What the curve has to the right of it lies in a triangle:
 *
 *     from ----------- to
 *          `-.._____..-'      the curve
 *             `.   .'
 *              apex
 */
typedef struct FlatStep {
  Vec from, to, apex;
  double start, end; /* the curve's t */
  bool bulges;       /* to the right; otherwise there is no apex */
} FlatStep;

typedef LIST_OF(FlatStep) FlatSteps;

/* Replaces `steps` with chords from end to end of the curve. No chord or apex is further from the
 * curve than `tolerance`. */
hp_status flatten_curve(const Curve *curve, double tolerance, FlatSteps *steps, hp_error *error);

/* Appends points along `count` of the drawing's curves, with both ends. */
hp_status flatten_along(const Drawing *drawing, size_t first, size_t count, double tolerance,
                        Points *points, hp_error *error);

/* Appends a ring for curves that make a closed contour with the material on its left. The ring
 * never cuts into the material, and lies at most `tolerance` outside it. Lines stay exact. */
hp_status flatten_outward(const Drawing *drawing, size_t first, size_t count, double tolerance,
                          Points *points, hp_error *error);

/* Appends one point, within the limit on vertices. */
hp_status points_push(Points *points, Vec point, hp_error *error);

#endif
