/* True curves. Each runs from t = 0 to t = 1, and keeps its kind under any affine map. */
#ifndef HULLPACK_FORMATS_DRAWING_CURVE_H
#define HULLPACK_FORMATS_DRAWING_CURVE_H

#include "formats/drawing/affine.h"
#include "geometry/ring.h"

enum { CURVE_MAX_DEGREE = 15 };

typedef enum CurveKind { CURVE_LINE, CURVE_ARC, CURVE_BEZIER } CurveKind;

/* The points centre + u cos(a) + v sin(a) for a from 0 to `sweep`, which is in radians and
 * positive. It is circular when u and v are square to each other and of one length. */
typedef struct EllipticArc {
  Vec centre, u, v;
  double sweep;
} EllipticArc;

typedef struct Control {
  Vec point;
  double weight; /* positive */
} Control;

/* The point that a share `t` of the way stands for, with the weights taken into account. */
Control control_lerp(Control a, Control b, double t);

typedef struct Curve {
  CurveKind kind;
  int degree;   /* of a Bezier curve */
  Vec from, to; /* these, not the formula's ends, are what the neighbours meet exactly */
  union {
    EllipticArc arc;
    Control controls[CURVE_MAX_DEGREE + 1]; /* of a rational Bezier curve, with both ends */
  };
} Curve;

Curve curve_line(Vec from, Vec to);

/* centre + u cos(a) + v sin(a) for a from `start` to start + sweep, in radians of either sign. */
Curve curve_arc(Vec centre, Vec u, Vec v, double start, double sweep);

/* degree + 1 points, with weights or, for NULL, without. */
Curve curve_bezier(const Vec *points, const double *weights, int degree);

Vec curve_point(const Curve *curve, double t);

/* The derivative by t. */
Vec curve_velocity(const Curve *curve, double t);

/* The stretch from t = `from` to t = `to`, which runs backwards if to < from. */
Curve curve_cut(const Curve *curve, double from, double to);

void curve_map(Curve *curve, Affine map);

/* A box that holds the curve: tight for lines and arcs, round the controls of a Bezier curve. */
Box curve_box(const Curve *curve);

/* An arc by its ellipse's axes: centre + major cos(a) + ratio * left(major) sin(a), for a from
 * `start` to start + sweep. A clockwise arc has a negative sweep. */
typedef struct Ellipse {
  Vec major;
  double ratio, start, sweep;
} Ellipse;

Ellipse arc_ellipse(const EllipticArc *arc);

#endif
