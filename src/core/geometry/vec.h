/* Points and vectors. A rotation is a unit vector too, (cos, sin), and is called a turn. */
#ifndef HULLPACK_GEOMETRY_VEC_H
#define HULLPACK_GEOMETRY_VEC_H

#include <hullpack/hullpack.h>

#include <math.h>

#define PI 3.14159265358979323846
#define DEGREE (PI / 180) /* in radians */

typedef hp_point Vec;

/* Unlike fmin and fmax these are one instruction. A NaN yields b. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }
static inline double clamp(double x, double low, double high) {
  return lesser(greater(x, low), high);
}

/* For qsort. */
static inline int doubles_compare(const void *first, const void *second) {
  double a = *(const double *)first;
  double b = *(const double *)second;
  return (a > b) - (a < b);
}

static inline Vec vec_add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y}; }
static inline Vec vec_sub(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y}; }
static inline Vec vec_neg(Vec a) { return (Vec){-a.x, -a.y}; }
static inline Vec vec_scale(Vec a, double k) { return (Vec){a.x * k, a.y * k}; }
static inline double vec_dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y; }
static inline double vec_cross(Vec a, Vec b) { return a.x * b.y - a.y * b.x; }
static inline double vec_length(Vec a) { return sqrt(vec_dot(a, a)); }
static inline double vec_extent(Vec a) { return fabs(a.x) + fabs(a.y); } /* at least the length */
static inline double vec_distance(Vec a, Vec b) { return vec_length(vec_sub(a, b)); }
static inline Vec vec_unit(Vec a) { return vec_scale(a, 1 / vec_length(a)); }
static inline bool vec_equal(Vec a, Vec b) { return a.x == b.x && a.y == b.y; }
static inline Vec vec_lerp(Vec a, Vec b, double t) {
  return vec_add(a, vec_scale(vec_sub(b, a), t));
}

/* A quarter turn counter-clockwise. */
static inline Vec vec_left(Vec a) { return (Vec){-a.y, a.x}; }

/* The flip of a placement. Of a turn, it is the inverse. */
static inline Vec vec_mirror(Vec a) { return (Vec){a.x, -a.y}; }

static inline Vec vec_turn(Vec a, Vec turn) {
  return (Vec){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}
static inline Vec vec_unturn(Vec a, Vec turn) { return vec_turn(a, vec_mirror(turn)); }

/* Exact at multiples of 90 degrees. */
Vec turn_from_degrees(double degrees);

/* In [0, 360). */
double turn_to_degrees(Vec turn);
double degrees_wrap(double degrees);

/* A rigid motion: flip (or not), then turn, then shift. */
typedef struct Pose {
  bool flip;
  Vec turn, shift;
} Pose;

static inline Vec pose_apply(const Pose *pose, Vec point) {
  return vec_add(vec_turn(pose->flip ? vec_mirror(point) : point, pose->turn), pose->shift);
}

static inline Pose placement_pose(const hp_placement *placement) {
  return (Pose){placement->mirror, turn_from_degrees(placement->angle), placement->translation};
}

#endif
