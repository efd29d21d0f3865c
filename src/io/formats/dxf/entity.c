#include "formats/dxf/entity.h"

enum { EXTRUSION = 210 };

Vec3 field_point3(DxfRecord *record, int code) {
  Vec point = field_point(record, code);
  return (Vec3){point.x, point.y, field_number(record, code + 20, 0)};
}

Affine3 entity_axes(DxfRecord *record) {
  return affine3_for_extrusion(field_point3(record, EXTRUSION));
}

Affine3 entity_own_plane(const Entity *entity, double elevation) {
  return affine3_compose(affine3_compose(entity->transform, entity_axes(entity->record)),
                         affine3_shift((Vec3){0, 0, elevation}));
}

Vec entity_point(const Entity *entity, Vec3 point) {
  return vec3_from_above(affine3_point(entity->transform, point));
}

Vec entity_vector(const Entity *entity, Vec3 vector) {
  return vec3_from_above(affine3_vector(entity->transform, vector));
}

void entity_runs_along(Entity *entity, Vec3 vector) {
  Vec3 direction = affine3_vector(entity->transform, vector);
  plane_fit_add(entity->plane, direction);
  entity->sloping = entity->sloping || vec3_slopes(direction);
}
