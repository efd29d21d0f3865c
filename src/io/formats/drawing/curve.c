#include "formats/drawing/curve.h"

Curve curve_line(Vec from, Vec to) {
  Curve curve; /* the large union is left alone: most curves are lines */
  curve.kind = CURVE_LINE;
  curve.degree = 1;
  curve.from = from;
  curve.to = to;
  return curve;
}

/* By way of degrees, so that quarter turns are exact. */
static Vec on_ellipse(Vec u, Vec v, double radians) {
  double degrees = radians / PI * 180;
  Vec turn = isfinite(degrees) ? turn_from_degrees(degrees) : (Vec){NAN, NAN};
  return vec_add(vec_scale(u, turn.x), vec_scale(v, turn.y));
}

Curve curve_arc(Vec centre, Vec u, Vec v, double start, double sweep) {
  Vec ahead = on_ellipse(v, vec_neg(u), start);
  EllipticArc arc = {centre, on_ellipse(u, v, start), sweep < 0 ? vec_neg(ahead) : ahead,
                     fabs(sweep)};
  return (Curve){.kind = CURVE_ARC,
                 .from = vec_add(centre, arc.u),
                 .to = vec_add(centre, on_ellipse(arc.u, arc.v, arc.sweep)),
                 .arc = arc};
}

Curve curve_bezier(const Vec *points, const double *weights, int degree) {
  if (degree == 1)
    return curve_line(points[0], points[1]);
  Curve curve = {.kind = CURVE_BEZIER, .degree = degree, .from = points[0], .to = points[degree]};
  for (int i = 0; i <= degree; i++)
    curve.controls[i] = (Control){points[i], weights ? weights[i] : 1};
  return curve;
}

Control control_lerp(Control a, Control b, double t) {
  if (t == 1)
    return b;
  double weight = a.weight + t * (b.weight - a.weight);
  return (Control){vec_lerp(a.point, b.point, t * b.weight / weight), weight};
}

/* Steps of de Casteljau's scheme, each of which leaves one control fewer of the `count`. */
static void reduce(Control *controls, int count, int steps, double t) {
  for (int step = 1; step <= steps; step++)
    for (int i = 0; i < count - step; i++)
      controls[i] = control_lerp(controls[i], controls[i + 1], t);
}

Vec curve_point(const Curve *curve, double t) {
  if (t == 0 || t == 1)
    return t == 0 ? curve->from : curve->to;
  if (curve->kind == CURVE_LINE)
    return vec_lerp(curve->from, curve->to, t);
  if (curve->kind == CURVE_ARC)
    return vec_add(curve->arc.centre, on_ellipse(curve->arc.u, curve->arc.v, t * curve->arc.sweep));
  Curve work = *curve;
  reduce(work.controls, work.degree + 1, work.degree, t);
  return work.controls[0].point;
}

Vec curve_velocity(const Curve *curve, double t) {
  if (curve->kind == CURVE_LINE)
    return vec_sub(curve->to, curve->from);
  if (curve->kind == CURVE_ARC) {
    const EllipticArc *arc = &curve->arc;
    return vec_scale(on_ellipse(arc->v, vec_neg(arc->u), t * arc->sweep), arc->sweep);
  }
  Curve work = *curve;
  reduce(work.controls, work.degree + 1, work.degree - 1, t);
  Control a = work.controls[0];
  Control b = work.controls[1];
  double weight = control_lerp(a, b, t).weight;
  return vec_scale(vec_sub(b.point, a.point),
                   work.degree * (a.weight / weight) * (b.weight / weight));
}

Curve curve_cut(const Curve *curve, double from, double to) {
  Curve cut = *curve;
  if (from == 0 && to == 1)
    return cut;
  if (curve->kind == CURVE_ARC) {
    const EllipticArc *arc = &curve->arc;
    cut = curve_arc(arc->centre, arc->u, arc->v, from * arc->sweep, (to - from) * arc->sweep);
  } else if (curve->kind == CURVE_BEZIER) {
    /* Control i is the blossom at `from`, degree - i times, and at `to`, i times. */
    Curve rest = *curve;
    for (int i = 0; i <= curve->degree; i++) {
      int count = curve->degree + 1 - i;
      Curve work = rest;
      reduce(work.controls, count, count - 1, from);
      cut.controls[i] = work.controls[0];
      reduce(rest.controls, count, 1, to);
    }
  }
  cut.from = curve_point(curve, from);
  cut.to = curve_point(curve, to);
  return cut;
}

void curve_map(Curve *curve, Affine map) {
  curve->from = affine_point(map, curve->from);
  curve->to = affine_point(map, curve->to);
  if (curve->kind == CURVE_ARC) {
    curve->arc.centre = affine_point(map, curve->arc.centre);
    curve->arc.u = affine_vector(map, curve->arc.u);
    curve->arc.v = affine_vector(map, curve->arc.v);
  } else if (curve->kind == CURVE_BEZIER) {
    for (int i = 0; i <= curve->degree; i++)
      curve->controls[i].point = affine_point(map, curve->controls[i].point);
  }
}

Box curve_box(const Curve *curve) {
  Vec points[CURVE_MAX_DEGREE + 1] = {curve->from, curve->to};
  size_t count = 2;
  if (curve->kind == CURVE_ARC) {
    /* u cos(a) + v sin(a) is extreme where tan(a) = v / u. */
    const EllipticArc *arc = &curve->arc;
    for (int i = 0; i < 4; i++) {
      double angle = i % 2 ? atan2(arc->v.x, arc->u.x) : atan2(arc->v.y, arc->u.y);
      angle = fmod(angle + (i < 2 ? 2 * PI : PI), 2 * PI);
      if (angle < arc->sweep)
        points[count++] = curve_point(curve, angle / arc->sweep);
    }
  } else if (curve->kind == CURVE_BEZIER) {
    for (int i = 1; i < curve->degree; i++)
      points[count++] = curve->controls[i].point;
  }
  return ring_box((Ring){points, count});
}

Ellipse arc_ellipse(const EllipticArc *arc) {
  /* |u cos(a) + v sin(a)| is greatest where tan(2a) = 2 u.v / (u.u - v.v). */
  Vec u = arc->u;
  Vec v = arc->v;
  double angle = atan2(2 * vec_dot(u, v), vec_dot(u, u) - vec_dot(v, v)) / 2;
  Vec major = on_ellipse(u, v, angle);
  double ratio = vec_cross(u, v) / vec_dot(major, major);
  double sense = ratio < 0 ? -1 : 1;
  return (Ellipse){major, lesser(fabs(ratio), 1), -sense * angle, sense * arc->sweep};
}
