#include "cut/placed_part.h"

#include "cut/cubics.h"
#include "formats/drawing/artwork.h"

PlacedPart placed_part(const hp_item *item, const hp_placement *placement, const CutPens *pens) {
  const hp_artwork *artwork = item->artwork;
  Affine turned =
      affine_compose(affine_turn(placement->angle), affine_scale(1, placement->mirror ? -1 : 1));
  return (PlacedPart){.item = item,
                      .pens = pens,
                      .placement = affine_compose(affine_shift(placement->translation), turned),
                      .path_count =
                          artwork ? artwork->count : hp_part_describe(item->part)->hole_count + 1,
                      .label_count = artwork ? artwork->label_count : 0};
}

const Pen *placed_own_pen(const PlacedPart *part, size_t index) {
  static const Pen plain = {.role = ROLE_CUT};
  const hp_artwork *artwork = part->item->artwork;
  return artwork ? &artwork->drawing->paths.items[artwork->first + index].pen : &plain;
}

PlacedPath placed_path(const PlacedPart *part, size_t index, Affine page) {
  const hp_artwork *artwork = part->item->artwork;
  Pen pen = cut_pen(part->pens, placed_own_pen(part, index));
  Affine map = affine_compose(page, part->placement);
  if (artwork) {
    const Path *path = &artwork->drawing->paths.items[artwork->first + index];
    return (PlacedPath){pen, path->count,      path->closed,
                        map, artwork->drawing, .first = path->first};
  }
  const hp_part_info *info = hp_part_describe(part->item->part);
  Ring ring = index < info->hole_count ? info->holes[index] : info->outline;
  return (PlacedPath){pen, ring.count, true, map, .ring = ring};
}

DrawnLabel placed_label(const PlacedPart *part, size_t index, Affine page) {
  const hp_artwork *artwork = part->item->artwork;
  const DrawnLabel *label = &artwork->drawing->labels.items[artwork->first_label + index];
  TextLine text = text_line_map(label->text, part->placement);
  text.frame = affine_compose(page, text.frame);
  return (DrawnLabel){cut_pen(part->pens, &label->pen), text};
}

Curve placed_curve(const PlacedPath *path, size_t index) {
  Ring ring = path->ring;
  Curve curve = path->drawing ? drawing_curve(path->drawing, path->first + index)
                              : curve_line(ring.points[index], ring.points[ring_next(ring, index)]);
  curve_map(&curve, path->map);
  return conic_as_arc(&curve);
}
