#include "output/json.h"

#include <inttypes.h>

void json_write_optional(Out *out, double number) {
  if (isfinite(number))
    out_number(out, number);
  else
    out_text(out, "null");
}

void json_write_ring(Out *out, Ring ring, const hp_placement *placement) {
  Pose pose = placement_pose(placement ? placement : &(hp_placement){0});
  out_text(out, "[");
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = pose_apply(&pose, ring.points[i]);
    out_print(out, "%s[%g, %g]", json_comma(i), point.x, point.y);
  }
  out_text(out, "]");
}

void json_write_rings(Out *out, const hp_part *part, const hp_placement *placement) {
  const hp_part_info *info = hp_part_describe(part);
  out_text(out, "\"outline\": ");
  json_write_ring(out, info->outline, placement);
  out_text(out, ", \"holes\": [");
  for (size_t i = 0; i < info->hole_count; i++) {
    out_text(out, json_comma(i));
    json_write_ring(out, info->holes[i], placement);
  }
  out_text(out, "]");
}

void json_write_placement(Out *out, const char *id, const hp_placement *placement) {
  out_text(out, "\"part\": ");
  out_json(out, id);
  out_print(out, ", \"mirror\": %s, \"angle\": %g, \"translation\": [%g, %g]",
            json_bool(placement->mirror), placement->angle, placement->translation.x,
            placement->translation.y);
}

void json_write_rules(Out *out, const hp_rules *rules) {
  out_print(out, "{\"angles\": %s", rules->angle_count ? "[" : "null");
  for (size_t i = 0; i < rules->angle_count; i++)
    out_print(out, "%s[%g, %g]", json_comma(i), rules->angles[i].from, rules->angles[i].to);
  out_print(out, "%s, \"mirror\": %s", rules->angle_count ? "]" : "", json_bool(rules->mirror));
  if (rules->mirror && rules->mirror_axis != 0)
    out_print(out, ", \"mirror_axis\": %g", rules->mirror_axis);
  out_text(out, "}");
}

void json_write_garment(Out *out, const hp_item *item) {
  if (!hp_item_fabric(item))
    return;
  out_text(out, ", \"fabric\": ");
  out_json(out, hp_item_fabric(item));
  out_text(out, ", \"size\": ");
  out_json(out, hp_item_size(item));
}

void json_write_part(Out *out, const hp_item *item) {
  out_text(out, "{\"id\": ");
  out_json(out, item->id);
  out_text(out, ", \"source\": ");
  out_json(out, item->source);
  json_write_garment(out, item);
  out_print(out,
            ", \"quantity\": %" PRIu64 ", \"curve_tolerance\": %g, \"rules\": ", item->quantity,
            item->curve_tolerance);
  json_write_rules(out, &hp_part_describe(item->part)->rules);
  out_text(out, ", ");
  json_write_rings(out, item->part, NULL);
  out_text(out, "}");
}

void json_write_options(Out *out, const hp_options *options) {
  static const char *const METHODS[] = {
      [HP_METHOD_EXACT] = "exact", [HP_METHOD_PAPER] = "paper", [HP_METHOD_UNPRUNED] = "unpruned"};
  out_print(out, "{\"gap\": %g, \"convex\": %s, \"forbid_holes\": %s, \"method\": \"%s\", ",
            options->gap, json_bool(options->convex), json_bool(options->forbid_holes),
            METHODS[options->method]);
  if (options->tolerance > 0)
    out_print(out, "\"tolerance\": %g}", options->tolerance);
  else
    out_text(out, "\"tolerance\": null}");
}
