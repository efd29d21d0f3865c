/* A DXF is three-dimensional. These maps bring its entities into the plane that is read. */
#ifndef HULLPACK_FORMATS_DXF_SPACE_H
#define HULLPACK_FORMATS_DXF_SPACE_H

#include "formats/drawing/affine.h"

typedef struct Vec3 {
  double x, y, z;
} Vec3;

static inline Vec3 vec3_sub(Vec3 a, Vec3 b) { return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline Vec3 vec3_scale(Vec3 a, double k) { return (Vec3){a.x * k, a.y * k, a.z * k}; }
static inline double vec3_dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline double vec3_length(Vec3 a) { return sqrt(vec3_dot(a, a)); }
static inline Vec vec3_from_above(Vec3 a) { return (Vec){a.x, a.y}; }

Vec3 vec3_cross(Vec3 a, Vec3 b);

/* Zero stays zero. */
Vec3 vec3_unit(Vec3 a);

/* Whether a direction rises or falls by more than TOLERANCE_LEVEL. */
bool vec3_slopes(Vec3 direction);

/* Where the three axes and the origin go. */
typedef struct Affine3 {
  Vec3 x, y, z, shift;
} Affine3;

/* A map of the plane, which also scales z by `height`. */
Affine3 affine3_of(Affine map, double height);
Affine3 affine3_shift(Vec3 shift);

/* What it does to the plane z = 0, seen from above. */
Affine affine3_from_above(Affine3 map);

Vec3 affine3_vector(Affine3 map, Vec3 vector);
Vec3 affine3_point(Affine3 map, Vec3 point);

/* Applies `inner` first. */
Affine3 affine3_compose(Affine3 outer, Affine3 inner);

/* The object coordinate system of an entity with this extrusion, by DXF's arbitrary axis
 * algorithm. */
Affine3 affine3_for_extrusion(Vec3 extrusion);

/* Finds the plane that some directions lie in, by least squares. Start from {0}. */
typedef struct PlaneFit {
  Vec3 rows[3]; /* the sum of each unit direction times its transpose */
} PlaneFit;

void plane_fit_add(PlaneFit *fit, Vec3 direction);

/* False if the directions lie in no one plane, or in a level one. The normal is on the side that
 * CAD programs look from: above, in front (-y) or on the right (+x). */
bool plane_fit_normal(const PlaneFit *fit, Vec3 *normal);

/* The turn that makes a plane level, and keeps the x axis to the right if it can. */
Affine3 affine3_facing(Vec3 normal);

#endif
