#include "cut/biarcs.h"

#include "formats/dxf/conventions.h"

enum {
  CHECKS = 12,
  MOST_HALVINGS = 16, /* which only a cusp needs */
  FLAT_RATIO = 10     /* an arc is a line if it rises by no more than the tolerance over this */
};

/* The arc that leaves `from` along the unit vector `tangent` and ends at `to`. */
typedef struct TangentArc {
  Vec from, tangent, to;
} TangentArc;

/* The tangent of half the angle from its tangent to its chord. */
static double bulge_of(TangentArc arc) {
  Vec chord = vec_sub(arc.to, arc.from);
  return vec_cross(arc.tangent, chord) / (vec_length(chord) + vec_dot(arc.tangent, chord));
}

/* The distance from its circle, to first order. In this form the circle may be a line. */
static double distance_from(TangentArc arc, Vec point) {
  Vec chord = vec_sub(arc.to, arc.from);
  Vec offset = vec_sub(point, arc.from);
  double half_curvature = vec_cross(arc.tangent, chord) / vec_dot(chord, chord);
  return fabs(half_curvature * vec_dot(offset, offset) - vec_cross(arc.tangent, offset));
}

/* A curve that stands still at an end still has a direction just beside it. */
static Vec tangent_at(const Curve *curve, double t) {
  Vec velocity = curve_velocity(curve, t);
  if (vec_length(velocity) == 0)
    velocity = curve_velocity(curve, t + (t < 0.5 ? 1.0 : -1.0) / (1 << MOST_HALVINGS));
  return vec_unit(velocity);
}

/* Both arcs run from the ends to the joint. Their control points are the same length d along the
 * end tangents s and t, and 2d apart: |chord - d (s + t)| = 2d. The joint is half way between. */
static void biarc_for(const Curve *curve, TangentArc arcs[2]) {
  Vec s = tangent_at(curve, 0);
  Vec t = tangent_at(curve, 1);
  Vec chord = vec_sub(curve->to, curve->from);
  double along = vec_dot(chord, vec_add(s, t));
  double square = vec_dot(chord, chord);
  double d = square / (along + sqrt(along * along + 2 * (1 - vec_dot(s, t)) * square));
  Vec joint = vec_add(vec_lerp(curve->from, curve->to, 0.5), vec_scale(vec_sub(s, t), d / 2));
  arcs[0] = (TangentArc){curve->from, s, joint};
  arcs[1] = (TangentArc){curve->to, vec_neg(t), joint};
}

/* False also if the biarc has no solution, and so is not a number. */
static bool biarc_fits(const Curve *curve, const TangentArc arcs[2], double tolerance) {
  bool fits = fabs(bulge_of(arcs[0])) < 0.5 && fabs(bulge_of(arcs[1])) < 0.5;
  Vec chord = vec_sub(curve->to, curve->from);
  for (int i = 1; fits && i < CHECKS; i++) {
    Vec point = curve_point(curve, (double)i / CHECKS);
    double along = vec_dot(vec_sub(point, curve->from), chord);
    bool past_joint = vec_dot(vec_sub(point, arcs[0].to), chord) > 0;
    fits = along >= 0 && along <= vec_dot(chord, chord) &&
           distance_from(arcs[past_joint], point) <= tolerance;
  }
  return fits;
}

static void take_arc(const BiarcFit *fit, Vec from, Vec to, double bulge) {
  double rise = fabs(bulge) * vec_distance(from, to) / 2;
  Curve curve = dxf_bulged(from, to, rise <= fit->tolerance / FLAT_RATIO ? 0 : bulge);
  fit->take(fit->context, &curve);
}

static bool is_speck(const Curve *curve, double tolerance) {
  Box box = curve_box(curve);
  return vec_distance(box.low, box.high) <= tolerance;
}

static void follow(const BiarcFit *fit, const Curve *curve, int halvings) {
  TangentArc arcs[2];
  biarc_for(curve, arcs);
  /* Half of the tolerance is kept for what lies between the checks, and for flat arcs. */
  if (biarc_fits(curve, arcs, fit->tolerance / 2)) {
    take_arc(fit, curve->from, arcs[0].to, bulge_of(arcs[0]));
    take_arc(fit, arcs[1].to, curve->to, -bulge_of(arcs[1]));
  } else if (halvings == MOST_HALVINGS || is_speck(curve, fit->tolerance)) {
    take_arc(fit, curve->from, curve->to, 0);
  } else {
    for (int i = 0; i < 2; i++) {
      Curve half = curve_cut(curve, i / 2.0, (i + 1) / 2.0);
      follow(fit, &half, halvings + 1);
    }
  }
}

void biarcs_follow(const BiarcFit *fit, const Curve *curve) { follow(fit, curve, 0); }
