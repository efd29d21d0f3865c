/* Evaluating a mosaic map's formulas, at the turn (cos theta, sin theta). */
#ifndef HULLPACK_EXPLAIN_FORMULA_H
#define HULLPACK_EXPLAIN_FORMULA_H

#include "geometry/vec.h"

#include <hullpack/explain.h>

static inline Vec turn_of(double radians) { return (Vec){cos(radians), sin(radians)}; }

static inline double formula_wave(hp_wave wave, Vec turn) {
  return wave.constant + wave.cosine * turn.x + wave.sine * turn.y;
}

static inline double formula_t(hp_wave numerator, hp_wave denominator, Vec turn) {
  return formula_wave(numerator, turn) / formula_wave(denominator, turn);
}

static inline double formula_area(hp_wave base, hp_wave slope, Vec turn, double t) {
  return formula_wave(base, turn) + t * formula_wave(slope, turn);
}

static inline double curve_t(const hp_curve *curve, Vec turn) {
  return clamp(formula_t(curve->numerator, curve->denominator, turn), 0, 1);
}

/* The t of a strip's lower and upper sides, as x and y. */
static inline Vec strip_sides(const hp_strip *strip, Vec turn) {
  return (Vec){strip->below ? curve_t(strip->below, turn) : 0,
               strip->above ? curve_t(strip->above, turn) : 1};
}

#endif
