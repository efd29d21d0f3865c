#include "formats/dxf/space.h"

#include "formats/limits.h"

#define ARBITRARY_AXIS_LIMIT (1.0 / 64) /* from the DXF reference */

static const Vec3 X_AXIS = {1, 0, 0};
static const Vec3 Y_AXIS = {0, 1, 0};
static const Vec3 Z_AXIS = {0, 0, 1};

static Vec3 vec3_add(Vec3 a, Vec3 b) { return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z}; }

Vec3 vec3_cross(Vec3 a, Vec3 b) {
  return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

Vec3 vec3_unit(Vec3 a) {
  double length = vec3_length(a);
  return length > 0 ? (Vec3){a.x / length, a.y / length, a.z / length} : a;
}

bool vec3_slopes(Vec3 direction) {
  return fabs(direction.z) > TOLERANCE_LEVEL * vec_length(vec3_from_above(direction));
}

Affine3 affine3_of(Affine map, double height) {
  return (Affine3){
      {map.x.x, map.x.y, 0}, {map.y.x, map.y.y, 0}, {0, 0, height}, {map.shift.x, map.shift.y, 0}};
}

Affine3 affine3_shift(Vec3 shift) { return (Affine3){X_AXIS, Y_AXIS, Z_AXIS, shift}; }

Affine affine3_from_above(Affine3 map) {
  return (Affine){vec3_from_above(map.x), vec3_from_above(map.y), vec3_from_above(map.shift)};
}

Vec3 affine3_vector(Affine3 map, Vec3 vector) {
  return vec3_add(vec3_add(vec3_scale(map.x, vector.x), vec3_scale(map.y, vector.y)),
                  vec3_scale(map.z, vector.z));
}

Vec3 affine3_point(Affine3 map, Vec3 point) {
  return vec3_add(affine3_vector(map, point), map.shift);
}

Affine3 affine3_compose(Affine3 outer, Affine3 inner) {
  return (Affine3){affine3_vector(outer, inner.x), affine3_vector(outer, inner.y),
                   affine3_vector(outer, inner.z), affine3_point(outer, inner.shift)};
}

Affine3 affine3_for_extrusion(Vec3 extrusion) {
  Vec3 z = vec3_length(extrusion) > 0 ? vec3_unit(extrusion) : Z_AXIS;
  bool upright = fabs(z.x) < ARBITRARY_AXIS_LIMIT && fabs(z.y) < ARBITRARY_AXIS_LIMIT;
  Vec3 x = vec3_unit(vec3_cross(upright ? Y_AXIS : Z_AXIS, z));
  return (Affine3){x, vec3_cross(z, x), z, {0, 0, 0}};
}

void plane_fit_add(PlaneFit *fit, Vec3 direction) {
  Vec3 unit = vec3_unit(direction);
  fit->rows[0] = vec3_add(fit->rows[0], vec3_scale(unit, unit.x));
  fit->rows[1] = vec3_add(fit->rows[1], vec3_scale(unit, unit.y));
  fit->rows[2] = vec3_add(fit->rows[2], vec3_scale(unit, unit.z));
}

/* If the directions lie in a plane then so do the rows, and the largest of their cross products is
 * its normal n. The sum of the squares of the directions' slopes from it is n . (rows n). */
bool plane_fit_normal(const PlaneFit *fit, Vec3 *normal) {
  const Vec3 *rows = fit->rows;
  Vec3 n = {0, 0, 0};
  for (int i = 0; i < 3; i++) {
    Vec3 cross = vec3_cross(rows[i], rows[(i + 1) % 3]);
    n = vec3_length(cross) > vec3_length(n) ? cross : n;
  }
  n = vec3_unit(n);
  double side = vec3_slopes(n) ? n.z : fabs(n.y) > TOLERANCE_LEVEL ? -n.y : n.x;
  *normal = vec3_scale(n, side < 0 ? -1 : 1);
  Vec3 product = {vec3_dot(rows[0], n), vec3_dot(rows[1], n), vec3_dot(rows[2], n)};
  double count = rows[0].x + rows[1].y + rows[2].z;
  return vec_length(vec3_from_above(n)) > TOLERANCE_LEVEL &&
         vec3_dot(n, product) <= TOLERANCE_LEVEL * TOLERANCE_LEVEL * count;
}

Affine3 affine3_facing(Vec3 normal) {
  bool along_x = hypot(normal.y, normal.z) <= TOLERANCE_LEVEL;
  Vec3 y = vec3_unit(vec3_cross(normal, along_x ? Y_AXIS : X_AXIS));
  Vec3 x = vec3_cross(y, normal);
  return (Affine3){{x.x, y.x, normal.x}, {x.y, y.y, normal.y}, {x.z, y.z, normal.z}, {0, 0, 0}};
}
