#include "output/repeated.h"

#include "base/error.h"
#include "base/options.h"
#include "formats/drawing/boxtree.h"
#include "output/items.h"

hp_status repeated_init(Repeated *repeated, const hp_item *item, const hp_repetition *repetition,
                        const hp_options *options, const hp_repeat_options *repeat_options,
                        hp_error *error) {
  if (!repetition || repetition->best.pattern.up < 1 || repetition->best.pattern.up > 2)
    return FAIL(error, HP_ERROR_ARGUMENT, "a writer needs what hp_repeat found");
  TRY(items_check(&item, 1, error));
  *repeated =
      (Repeated){.item = item, .repetition = repetition, .repeat_options = HP_REPEAT_OPTIONS_INIT};
  if (!struct_adopt(&repeated->repeat_options, sizeof repeated->repeat_options, repeat_options))
    return FAIL(error, HP_ERROR_ARGUMENT, "start repeat options from HP_REPEAT_OPTIONS_INIT");
  return options_adopt(options, &repeated->options, error);
}

bool pattern_unfold(const hp_pattern *pattern, CellBlock cells, PatternCopies *copies) {
  for (int j = cells.first[1]; j <= cells.last[1]; j++)
    for (int i = cells.first[0]; i <= cells.last[0]; i++)
      for (size_t k = 0; k < pattern->up; k++) {
        hp_copy copy = {k, pattern->placements[k]};
        Vec step = vec_add(vec_scale(pattern->vectors[0], i), vec_scale(pattern->vectors[1], j));
        copy.placement.translation = vec_add(copy.placement.translation, step);
        if (!LIST_PUSH(copies, copy))
          return false;
      }
  return true;
}

Box pattern_box(const hp_pattern *pattern, const hp_part *part, CellBlock cells) {
  Ring hull = hp_part_describe(part)->hull;
  Box box = BOX_EMPTY;
  for (size_t k = 0; k < pattern->up; k++) {
    Pose pose = placement_pose(&pattern->placements[k]);
    for (size_t i = 0; i < hull.count; i++) {
      Vec point = pose_apply(&pose, hull.points[i]);
      box = box_join(box, (Box){point, point});
    }
  }
  for (size_t k = 0; k < 2; k++) {
    Box steps = box_between(vec_scale(pattern->vectors[k], cells.first[k]),
                            vec_scale(pattern->vectors[k], cells.last[k]));
    box = (Box){vec_add(box.low, steps.low), vec_add(box.high, steps.high)};
  }
  return box;
}
