#include "result/sparrow.h"

#include "output/items.h"
#include "output/json.h"

#include <assert.h>
#include <inttypes.h>

/* The format knows no ranges, so a range gives its ends and its middle. */
static void write_orientations(Out *out, const hp_rules *rules) {
  out_text(out, ", \"allowed_orientations\": [");
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    out_print(out, "%s%g", json_comma(i), range.from);
    if (range.to != range.from)
      out_print(out, ", %g, %g", (range.from + range.to) / 2, range.to);
  }
  out_text(out, "]");
}

static void write_shape(Out *out, const hp_part_info *info) {
  out_print(out, "{\"type\": \"%s\", \"data\": %s", info->hole_count ? "polygon" : "simple_polygon",
            info->hole_count ? "{\"outer\": " : "");
  json_write_ring(out, info->outline, NULL);
  for (size_t i = 0; i < info->hole_count; i++) {
    out_text(out, i ? ", " : ", \"inner\": [");
    json_write_ring(out, info->holes[i], NULL);
  }
  out_text(out, info->hole_count ? "]}}" : "}");
}

/* Its ids are numbers, from 0. */
static void write_item(Out *out, const hp_item *item, size_t index) {
  const hp_part_info *info = hp_part_describe(item->part);
  out_print(out, "%s{\"id\": %zu, \"demand\": %" PRIu64, json_line_comma(index), index,
            item->quantity);
  if (info->rules.angle_count > 0)
    write_orientations(out, &info->rules);
  out_text(out, ", \"shape\": ");
  write_shape(out, info);
  out_text(out, "}");
}

static void write_solution(Out *out, const hp_sheet *roll, double seconds) {
  double density = utilization_of(roll->parts_area, roll->stock_area);
  out_print(out,
            "{\"strip_width\": %g, \"density\": %g, \"run_time_sec\": %.0f, \"layout\": "
            "{\"container_id\": 0, \"density\": %g, \"placed_items\": [",
            roll->length, density, seconds, density);
  for (size_t i = 0; i < roll->copy_count; i++) {
    const hp_placement *placement = &roll->copies[i].placement;
    out_print(out,
              "%s{\"item_id\": %zu, \"transformation\": {%s\"rotation\": %g, "
              "\"translation\": [%g, %g]}}",
              json_line_comma(i), roll->copies[i].part,
              placement->mirror ? "\"reflected\": true, " : "", placement->angle,
              placement->translation.x, placement->translation.y);
  }
  out_text(out, "]}}");
}

void nested_write_sparrow(Out *out, const Nested *nested) {
  assert(nested->sheets.count == 1);
  const hp_nested_job *job = &nested->job;
  const hp_sheet *roll = nested->sheets.items[0].sheet;
  out_text(out, "{\"name\": ");
  out_json(out, items_title(job->items, job->item_count, "job"));
  out_print(out, ", \"strip_height\": %g, \"items\": [", roll->width);
  for (size_t i = 0; i < job->item_count; i++)
    write_item(out, job->items[i], i);
  out_text(out, "],\n\"solution\": ");
  /* With an effort, the same job must give the same bytes. */
  write_solution(out, roll, nested->nest_options.effort > 0 ? 0 : nested->total.seconds);
  out_text(out, "}\n");
}
