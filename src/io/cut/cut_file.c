#include "cut/cut_file.h"

#include "formats/drawing/boxtree.h"
#include "text/decode.h"

#include <inttypes.h>
#include <string.h>

/* Between groups, as a share of the largest one's diagonal. */
#define SPACING 0.1

CutGroupName cut_group_name(const CutFile *file, size_t index) {
  const hp_cut_group *group = file->groups[index].source;
  CutGroupName name;
  const char *fabric = file->sheets ? file->sheets[index].fabric : NULL;
  size_t used =
      (size_t)snprintf(name.text, sizeof name.text, "%s%zu%s%.50s", file->sheets ? "sheet" : "",
                       index + 1, fabric ? "_" : "", fabric ? fabric : "");
  for (size_t i = 0; !file->sheets && i < group->count && i < 2; i++)
    used += (size_t)snprintf(name.text + used, sizeof name.text - used, "%s%.50s", i ? "+" : "_",
                             group->items[i]->id ? group->items[i]->id : "");
  snprintf(name.text + used, sizeof name.text - used, "_x%" PRIu64,
           group->quantity ? group->quantity : 1);
  text_make_printable(name.text);
  return name;
}

static hp_status add_item(CutFile *file, CutGroup *group, const hp_item *item,
                          const hp_placement *placement, hp_error *error) {
  if (!item || !item->part)
    return FAIL(error, HP_ERROR_ARGUMENT, "an item to cut has no part");
  if (!isfinite(placement->angle + placement->translation.x + placement->translation.y))
    return FAIL(error, HP_ERROR_ARGUMENT, "a placement is not a number");
  if (!file->units.name)
    file->units = item->units;
  if (item->units.name && item->units.millimetres != file->units.millimetres)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "parts in %s and in %s cannot share a file; read them in one unit",
                file->units.name, item->units.name);
  PlacedPart part = placed_part(item, placement, &file->pens);
  for (size_t i = 0; i < part.path_count; i++)
    if (!cut_pens_add(&file->pens, placed_own_pen(&part, i)))
      return FAIL_MEMORY(error);
  Ring hull = hp_part_describe(item->part)->hull;
  for (size_t i = 0; i < hull.count; i++) {
    Vec point = affine_point(part.placement, hull.points[i]);
    group->box = box_join(group->box, (Box){point, point});
  }
  return HP_OK;
}

/* Rows that read like a page, and make about a square. */
static void arrange_in_rows(CutFile *file) {
  double spacing = 0;
  for (size_t i = 0; i < file->count; i++)
    spacing = greater(spacing, SPACING * box_diagonal(file->groups[i].box));
  double area = 0;
  for (size_t i = 0; i < file->count; i++) {
    Vec size = vec_sub(file->groups[i].box.high, file->groups[i].box.low);
    area += (size.x + spacing) * (size.y + spacing);
  }
  Vec corner = {0, 0};
  file->box = (Box){corner, corner};
  for (size_t i = 0; i < file->count; i++) {
    CutGroup *group = &file->groups[i];
    if (corner.x > sqrt(area))
      corner = (Vec){0, file->box.low.y - spacing};
    group->shift = vec_sub(corner, (Vec){group->box.low.x, group->box.high.y});
    Box box = {vec_add(group->box.low, group->shift), vec_add(group->box.high, group->shift)};
    file->box = box_join(file->box, box);
    corner.x = box.high.x + spacing;
  }
  /* Up into the positive quadrant, where a cutter's table is. */
  for (size_t i = 0; i < file->count; i++)
    file->groups[i].shift.y -= file->box.low.y;
  file->box = (Box){{0, 0}, vec_sub(file->box.high, file->box.low)};
}

hp_status cut_file_arrange(CutFile *file, const hp_cut_group *sources, hp_error *error) {
  file->groups = array_new(file->count, sizeof *file->groups);
  if (!file->groups)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < file->count; i++) {
    const hp_cut_group *source = &sources[i];
    if (!source->items || !source->placements || !source->count)
      return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file needs items and their placements");
    file->groups[i] = (CutGroup){.source = source, .box = BOX_EMPTY};
    for (size_t j = 0; j < source->count; j++)
      TRY(add_item(file, &file->groups[i], source->items[j], &source->placements[j], error));
    if (file->sheets)
      file->groups[i].box = file->sheets[i].stock;
    file->box = file->groups[i].box;
  }
  if (file->grouped)
    arrange_in_rows(file);
  cut_pens_settle(&file->pens, file->units);
  return HP_OK;
}

void cut_file_free(CutFile *file) {
  free(file->groups);
  cut_pens_free(&file->pens);
}

PlacedPart cut_file_part(const CutFile *file, const CutGroup *group, size_t index) {
  return placed_part(group->source->items[index], &group->source->placements[index], &file->pens);
}
