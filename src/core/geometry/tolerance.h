/* Every tolerance of the core. Each is relative; docs/theory/precision.md gives the reasoning. */
#ifndef HULLPACK_GEOMETRY_TOLERANCE_H
#define HULLPACK_GEOMETRY_TOLERANCE_H

#include <float.h>

/* ---- Promises ---- */

/* An area this close to its lower bound is `optimal`. */
#define TOLERANCE_OPTIMAL 1e-9

/* How far parts may overlap, or undercut the gap, as a share of the packing's size. */
#define TOLERANCE_OVERLAP 1e-9

/* The default proof for true outlines. */
#define TOLERANCE_CONCAVE 1e-4

/* ---- Arithmetic ---- */

/* The rounding of a 2x2 determinant of differences, as a share of its two products (Shewchuk). */
#define TOLERANCE_TURN (2 * DBL_EPSILON)

/* The same for the test of whether a point is inside a circle. */
#define TOLERANCE_CIRCLE (8 * DBL_EPSILON)

/* The one absolute figure: a coordinate below it is zero, so that exact tests cannot underflow. */
#define SPECK 1e-100

/* A part whose area is this share of its radius squared has none that rounding leaves alone. */
#define TOLERANCE_FLAT (64 * DBL_EPSILON)

/* A dent this shallow, as a share of a part's width, is rounding: the part counts as convex. */
#define TOLERANCE_DENT 1e-12

/* The rounding of a coordinate that has been through a rotation or two, as a share of its size. */
#define TOLERANCE_COORDINATE (4 * DBL_EPSILON)

/* Sums and differences of angles in degrees are exact to this. */
#define TOLERANCE_DEGREES (4 * 720 * DBL_EPSILON)

/* ---- The convex search ---- */

/* A state ends when one of its conditions fails by this share of the lengths in it. That is well
 * above their rounding, so the sweep is sure to find the state wanting and move on. */
#define TOLERANCE_EVENT (16 * DBL_EPSILON)

/* How far such a late event can put one part inside the other, as a share of the packing's reach:
 * the sum of the two radii and the gap. */
#define TOLERANCE_BLUR (3 * TOLERANCE_EVENT)

/* The rounding of an area, events included, as a share of the square of the packing's reach. */
#define TOLERANCE_AREA (128 * DBL_EPSILON)

/* Areas this close are a tie, however thin the parts. */
#define TOLERANCE_TIE 1e-11

/* The rounding of twice an area in single precision, as a share of the square of the reach. */
#define TOLERANCE_FILTER (256 * FLT_EPSILON)

/* The rounding of a sum of two angles in single precision, in degrees. */
#define TOLERANCE_FILTER_DEGREES (720.0 * FLT_EPSILON)

/* ---- Jobs ---- */

/* Parts whose points differ by less than this share of their width are copies of one kind. */
#define TOLERANCE_COPY 1e-12

/* A pair that saves less than this share of its two hulls gains nothing but rounding. */
#define TOLERANCE_GAIN 1e-10

/* ---- True outlines ---- */

/* Outlines are searched as if they were this much thinner, as a share of their radius, so that an
 * exact fit has room to be found. It is well within TOLERANCE_OVERLAP. */
#define TOLERANCE_EROSION 4e-12

/* Erosion would shorten a sharp tip by far more, and the gap with it. This is the most it may. */
#define TOLERANCE_TIP 1e-10

/* A corner with 1 + cos(its turn) below this is eroded as if it were no sharper. */
#define TOLERANCE_SLIT 1e-9

/* How far an inscribed polygon may stick out of a part, as a share of its size. The erosion covers
 * it. */
#define TOLERANCE_INSCRIBED 2e-14

/* The finest detail of the search, as a share of the larger radius or of the area. */
#define TOLERANCE_RESOLUTION 1e-13

/* The share of its value to which the best placement is polished. */
#define TOLERANCE_POLISH 1e-10

/* The share of the area that may be given up for a rounder answer: whole degrees, exact contacts
 * or the packing of the hulls. A proof keeps twice this in hand. */
#define TOLERANCE_ROUNDER 3e-10

/* A vertex this near to an edge, as a share of the larger radius, is taken to touch it. */
#define TOLERANCE_CONTACT 1e-8

/* Contacts hold a part in a direction if their weight in it is well above this share. */
#define TOLERANCE_DAMPING 1e-10

/* A part is symmetric if its turns miss its own vertices by no more than this share of its width.
 * The erosion covers twice that. */
#define TOLERANCE_SYMMETRY 2e-13

/* The rounding of an arccosine near 0, in radians. */
#define TOLERANCE_POCKET_ANGLE 1e-7

/* An outline is only seen in polar coordinates if it keeps this share of its radius away from the
 * centre. Nearer edges could have their sense round it changed by rounding. */
#define TOLERANCE_POLE 1e-3

/* A hole is only filled in if its area is too small by more than this share. */
#define TOLERANCE_HOLE 1e-6

/* ---- Nesting ---- */

/* The search's single precision takes an overlap this shallow, as a share of its window, for none.
 */
#define TOLERANCE_ARENA (8 * FLT_EPSILON)

/* Copies are then put this near to exact contact, as a share of their radii. Erosion covers it. */
#define TOLERANCE_SETTLED 1e-12

/* How far a part may reach past the edge of its stock, as a share of that edge's coordinate. */
#define TOLERANCE_STOCK 1e-11

/* ---- Patterns: shares of the part's radius and half the gap ---- */

/* Bounds take a no-fit polygon as this much smaller, so that an exact fit has room to be found. */
#define TOLERANCE_NOFIT 1e-11

/* The rounding of a point of a no-fit polygon that has been clipped some tens of times. */
#define TOLERANCE_NOFIT_ROUNDING 1e-13

/* A row of a linear program may be broken by this much. */
#define TOLERANCE_PROGRAM 4e-14

/* The copies of a pattern may overlap by this much. It is above what the bounds allow them, and
 * well within TOLERANCE_OVERLAP. */
#define TOLERANCE_PATTERN 1e-10

/* In degrees: a row's direction is known to this, and may be turned by this to be allowed. */
#define TOLERANCE_DIRECTION 1e-9

/* ---- Explanations ---- */

/* In naming a state, points this close, as a share of the parts' size, are one point, and lines
 * this close, in radians, are parallel. It is above TOLERANCE_OVERLAP, by which parts may miss. */
#define TOLERANCE_STATE 4e-9

/* A smooth minimum has no lower point this far along its curve, in radians. */
#define TOLERANCE_STATIONARY 1e-4

/* The proof for each angle of a profile of true outlines: about a pixel. */
#define TOLERANCE_PROFILE 1e-3

#endif
