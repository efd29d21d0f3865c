#include "cut/placed_path.h"

#include "formats/drawing/artwork.h"

size_t item_path_count(const hp_item *item) {
  return item->artwork ? item->artwork->count : hp_part_describe(item->part)->hole_count + 1;
}

Affine placement_map(const hp_placement *placement) {
  Affine turned =
      affine_compose(affine_turn(placement->angle), affine_scale(1, placement->mirror ? -1 : 1));
  return affine_compose(affine_shift(placement->translation), turned);
}

PlacedPath item_path(const hp_item *item, size_t index, const hp_placement *placement, Affine map) {
  static const Pen plain = {.role = ROLE_CUT};
  map = affine_compose(map, placement_map(placement));
  if (item->artwork) {
    const Drawing *drawing = item->artwork->drawing;
    const Path *path = &drawing->paths.items[item->artwork->first + index];
    return (PlacedPath){&path->pen, path->count, path->closed, map, drawing, .first = path->first};
  }
  const hp_part_info *info = hp_part_describe(item->part);
  Ring ring = index < info->hole_count ? info->holes[index] : info->outline;
  return (PlacedPath){&plain, ring.count, true, map, .ring = ring};
}

Curve placed_curve(const PlacedPath *path, size_t index) {
  Ring ring = path->ring;
  Curve curve = path->drawing ? drawing_curve(path->drawing, path->first + index)
                              : curve_line(ring.points[index], ring.points[ring_next(ring, index)]);
  curve_map(&curve, path->map);
  return curve;
}
