#include "cut/layout.h"

#include "formats/drawing/artwork.h"
#include "formats/drawing/boxtree.h"
#include "text/decode.h"

#include <inttypes.h>
#include <string.h>

/* Between groups, as a share of the largest one's diagonal. */
#define SPACING 0.1

size_t item_stroke_count(const hp_item *item) {
  return item->artwork ? item->artwork->count : hp_part_describe(item->part)->hole_count + 1;
}

static Affine placement_map(const hp_placement *placement) {
  Affine turned =
      affine_compose(affine_turn(placement->angle), affine_scale(1, placement->mirror ? -1 : 1));
  return affine_compose(affine_shift(placement->translation), turned);
}

Stroke item_stroke(const hp_item *item, size_t index, const hp_placement *placement, Affine map) {
  static const Pen plain = {.role = ROLE_CUT};
  map = affine_compose(map, placement_map(placement));
  if (item->artwork) {
    const Drawing *drawing = item->artwork->drawing;
    const Path *path = &drawing->paths.items[item->artwork->first + index];
    return (Stroke){&path->pen, path->count, path->closed, map, drawing, .first = path->first};
  }
  const hp_part_info *info = hp_part_describe(item->part);
  Ring ring = index < info->hole_count ? info->holes[index] : info->outline;
  return (Stroke){&plain, ring.count, true, map, .ring = ring};
}

Curve stroke_curve(const Stroke *stroke, size_t index) {
  Ring ring = stroke->ring;
  Curve curve = stroke->drawing
                    ? drawing_curve(stroke->drawing, stroke->first + index)
                    : curve_line(ring.points[index], ring.points[ring_next(ring, index)]);
  curve_map(&curve, stroke->map);
  return curve;
}

BayName bay_name(const Layout *layout, size_t index) {
  const hp_cut_group *group = layout->bays[index].group;
  BayName name;
  size_t used = (size_t)snprintf(name.text, sizeof name.text, "%zu", index + 1);
  for (size_t i = 0; i < group->count && i < 2; i++)
    used += (size_t)snprintf(name.text + used, sizeof name.text - used, "%s%.50s", i ? "+" : "_",
                             group->items[i]->id ? group->items[i]->id : "");
  snprintf(name.text + used, sizeof name.text - used, "_x%" PRIu64,
           group->quantity ? group->quantity : 1);
  text_make_printable(name.text);
  return name;
}

static hp_status measure_item(Layout *layout, Bay *bay, const hp_item *item,
                              const hp_placement *placement, hp_error *error) {
  if (!item || !item->part)
    return FAIL(error, HP_ERROR_ARGUMENT, "an item to cut has no part");
  if (!isfinite(placement->angle + placement->translation.x + placement->translation.y))
    return FAIL(error, HP_ERROR_ARGUMENT, "a placement is not a number");
  if (!layout->units.name)
    layout->units = item->units;
  if (item->units.name && item->units.millimetres != layout->units.millimetres)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "parts in %s and in %s cannot share a file; read them in one unit",
                layout->units.name, item->units.name);
  Affine map = placement_map(placement);
  Ring hull = hp_part_describe(item->part)->hull;
  for (size_t i = 0; i < hull.count; i++) {
    Vec point = affine_point(map, hull.points[i]);
    bay->box = box_join(bay->box, (Box){point, point});
  }
  return HP_OK;
}

/* Rows that read like a page, and make about a square. */
static void arrange(Layout *layout) {
  double spacing = 0;
  for (size_t i = 0; i < layout->count; i++)
    spacing = greater(spacing, SPACING * box_diagonal(layout->bays[i].box));
  double area = 0;
  for (size_t i = 0; i < layout->count; i++) {
    Vec size = vec_sub(layout->bays[i].box.high, layout->bays[i].box.low);
    area += (size.x + spacing) * (size.y + spacing);
  }
  Vec corner = {0, 0};
  layout->box = (Box){corner, corner};
  for (size_t i = 0; i < layout->count; i++) {
    Bay *bay = &layout->bays[i];
    if (corner.x > sqrt(area))
      corner = (Vec){0, layout->box.low.y - spacing};
    bay->shift = vec_sub(corner, (Vec){bay->box.low.x, bay->box.high.y});
    Box box = {vec_add(bay->box.low, bay->shift), vec_add(bay->box.high, bay->shift)};
    layout->box = box_join(layout->box, box);
    corner.x = box.high.x + spacing;
  }
  /* Up into the positive quadrant, where a cutter's table is. */
  for (size_t i = 0; i < layout->count; i++)
    layout->bays[i].shift.y -= layout->box.low.y;
  layout->box = (Box){{0, 0}, vec_sub(layout->box.high, layout->box.low)};
}

static hp_status lay_out(Layout *layout, const hp_cut_group *groups, hp_error *error) {
  for (size_t i = 0; i < layout->count; i++) {
    const hp_cut_group *group = &groups[i];
    if (!group->items || !group->placements || !group->count)
      return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file needs items and their placements");
    layout->bays[i] = (Bay){.group = group, .box = BOX_EMPTY};
    for (size_t j = 0; j < group->count; j++)
      TRY(measure_item(layout, &layout->bays[i], group->items[j], &group->placements[j], error));
    layout->box = layout->bays[i].box;
  }
  if (layout->grouped)
    arrange(layout);
  return HP_OK;
}

static hp_status write_layout(FILE *stream, hp_format format, const hp_cut_group *groups,
                              Layout layout, hp_error *error) {
  if (!stream || !groups || !layout.count)
    return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file needs a stream and something to cut");
  if (format != HP_FORMAT_CUT_DXF && format != HP_FORMAT_CUT_SVG)
    return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file is DXF or SVG");
  layout.bays = array_new(layout.count, sizeof *layout.bays);
  hp_status status = layout.bays ? lay_out(&layout, groups, error) : FAIL_MEMORY(error);
  if (status == HP_OK) {
    Out out;
    out_start(&out, stream);
    (format == HP_FORMAT_CUT_DXF ? cut_write_dxf : cut_write_svg)(&out, &layout);
    status = out_finish(&out, error);
  }
  free(layout.bays);
  return status;
}

hp_status hp_write_cut(FILE *stream, hp_format format, const hp_item *const *items,
                       const hp_placement *placements, size_t count, hp_error *error) {
  hp_cut_group group = {items, placements, count, 1};
  return write_layout(stream, format, &group, (Layout){.count = 1}, error);
}

hp_status hp_write_cut_groups(FILE *stream, hp_format format, const hp_cut_group *groups,
                              size_t count, hp_error *error) {
  return write_layout(stream, format, groups, (Layout){.count = count, .grouped = true}, error);
}
