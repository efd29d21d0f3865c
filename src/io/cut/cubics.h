/* Splines in the forms that every program draws alike: elliptic arcs and plain cubics. SVG has no
 * others, and LibreCAD, for one, ignores a DXF spline's weights, misdraws a row of quadratics and
 * leaves out any degree above 3. */
#ifndef HULLPACK_CUT_CUBICS_H
#define HULLPACK_CUT_CUBICS_H

#include "formats/drawing/curve.h"

/* The same curve as an arc, if it is a rational quadratic that lies on an ellipse. */
Curve conic_as_arc(const Curve *curve);

/* How many cubics follow a Bezier curve to TOLERANCE_CUBIC. One is exact for a plain quadratic or
 * cubic. */
int cubic_count(const Curve *curve);

/* The cubic with the ends and velocities of stretch `index` of `count` (Hermite interpolation). */
Curve cubic_for(const Curve *curve, int index, int count);

#endif
