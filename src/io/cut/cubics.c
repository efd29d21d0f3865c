#include "cut/cubics.h"

#include "formats/drawing/boxtree.h"
#include "formats/limits.h"

enum { MOST_CUBICS = 256, CHECKS = 4 };

/* A quadratic whose middle weight is cos(h), between ends of weight 1, is an arc of 2h. */
Curve conic_as_arc(const Curve *curve) {
  if (curve->kind != CURVE_BEZIER || curve->degree != 2)
    return *curve;
  const Control *controls = curve->controls;
  double cosine = controls[1].weight / sqrt(controls[0].weight * controls[2].weight);
  if (cosine > 1 - sqrt(TOLERANCE_CUBIC))
    return *curve;
  double half = acos(cosine);
  Vec middle = vec_lerp(curve->from, curve->to, 0.5);
  Vec centre = vec_lerp(controls[1].point, middle, 1 / (1 - cosine * cosine));
  Vec u = vec_scale(vec_sub(middle, centre), 1 / cosine);
  Vec v = vec_scale(vec_sub(curve->to, middle), 1 / sin(half));
  if (fabs(vec_cross(u, v)) <= TOLERANCE_CUBIC * (vec_dot(u, u) + vec_dot(v, v)))
    return *curve; /* DXF allows no ellipse so flat */
  Curve arc = curve_arc(centre, u, v, -half, 2 * half);
  arc.from = curve->from;
  arc.to = curve->to;
  return arc;
}

Curve cubic_for(const Curve *curve, int index, int count) {
  double start = (double)index / count;
  double end = (double)(index + 1) / count;
  Vec from = curve_point(curve, start);
  Vec to = curve_point(curve, end);
  Vec points[] = {from, vec_add(from, vec_scale(curve_velocity(curve, start), (end - start) / 3)),
                  vec_sub(to, vec_scale(curve_velocity(curve, end), (end - start) / 3)), to};
  return curve_bezier(points, NULL, 3);
}

static bool cubics_fit(const Curve *curve, int count) {
  double tolerance = TOLERANCE_CUBIC * box_diagonal(curve_box(curve));
  for (int i = 0; i < count; i++) {
    Curve cubic = cubic_for(curve, i, count);
    for (int j = 1; j < CHECKS; j++) {
      double t = (double)j / CHECKS;
      if (vec_distance(curve_point(&cubic, t), curve_point(curve, (i + t) / count)) > tolerance)
        return false;
    }
  }
  return true;
}

int cubic_count(const Curve *curve) {
  bool plain = curve->degree <= 3;
  for (int i = 1; plain && i <= curve->degree; i++)
    plain = curve->controls[i].weight == curve->controls[0].weight;
  int count = 1;
  while (!plain && count < MOST_CUBICS && !cubics_fit(curve, count))
    count *= 2;
  return count;
}
