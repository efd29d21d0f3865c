/* Parts as they were read. */
#include "picture/parts.h"
#include "base/memory.h"
#include "output/items.h"
#include "output/json.h"
#include "output/polygons.h"

#include <hullpack/write.h>

#include <inttypes.h>

static void write_facts(Out *out, const hp_item *item) {
  const hp_part_info *info = hp_part_describe(item->part);
  out_text(out, "{\"id\": ");
  out_json(out, item->id);
  out_print(out, ", \"quantity\": %" PRIu64 ", \"units\": ", item->quantity);
  out_json(out, item->units.name);
  out_print(out,
            ", \"vertices\": %zu, \"holes\": %zu, \"area\": %g, \"outer_area\": %g, "
            "\"hull_area\": %g, \"convex\": %s, \"curve_tolerance\": %g, \"rules\": ",
            info->outline.count, info->hole_count, info->area, info->outer_area, info->hull_area,
            json_bool(info->convex), item->curve_tolerance);
  json_write_rules(out, &info->rules);
  out_text(out, ", \"source\": ");
  out_json(out, item->source);
  Vec span = box_span(ring_box(info->hull));
  out_print(out, ", \"span\": [%g, %g]", span.x, span.y);
  json_write_garment(out, item);
  out_text(out, "}");
}

static void write_json(Out *out, const hp_item *const *items, size_t count) {
  for (size_t i = 0; i < count; i++) {
    write_facts(out, items[i]);
    out_text(out, "\n");
  }
}

static void write_geojson(Out *out, const hp_item *const *items, size_t count) {
  out_text(out, "{\"type\": \"FeatureCollection\", \"features\": [");
  for (size_t i = 0; i < count; i++) {
    out_print(out, "%s\n{\"type\": \"Feature\", \"properties\": ", i ? "," : "");
    write_facts(out, items[i]);
    out_text(out, ", \"geometry\": ");
    polygon_write_geojson(out, items[i]->part, NULL);
    out_text(out, "}");
  }
  out_text(out, "\n]}\n");
}

static void write_wkt(Out *out, const hp_item *const *items, size_t count) {
  for (size_t i = 0; i < count; i++) {
    polygon_write_wkt(out, items[i]->part, NULL);
    out_text(out, "\n");
  }
}

static void write_csv(Out *out, const hp_item *const *items, size_t count) {
  out_text(out, "file,part,quantity,units,vertices,holes,area,outer_area,hull_area\n");
  for (size_t i = 0; i < count; i++) {
    const hp_item *item = items[i];
    const hp_part_info *info = hp_part_describe(item->part);
    out_csv(out, item->source ? item->source : "");
    out_text(out, ",");
    out_csv(out, item->id);
    out_print(out, ",%" PRIu64 ",", item->quantity);
    out_csv(out, item->units.name ? item->units.name : "");
    out_print(out, ",%zu,%zu,%g,%g,%g\n", info->outline.count, info->hole_count, info->area,
              info->outer_area, info->hull_area);
  }
}

hp_status hp_write_parts(FILE *stream, hp_format format, const hp_item *const *items, size_t count,
                         hp_error *error) {
  static void (*const WRITERS[])(Out *, const hp_item *const *,
                                 size_t) = {[HP_FORMAT_JSON] = write_json,
                                            [HP_FORMAT_WKT] = write_wkt,
                                            [HP_FORMAT_GEOJSON] = write_geojson,
                                            [HP_FORMAT_CSV] = write_csv,
                                            [HP_FORMAT_PICTURE] = parts_write_picture};
  if (!stream || count == 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_parts needs a stream and some items");
  TRY(items_check(items, count, error));
  if ((unsigned)format >= COUNT_OF(WRITERS))
    return FAIL(error, HP_ERROR_ARGUMENT, "parts cannot be written in that format");
  Out out;
  out_start(&out, stream);
  WRITERS[format](&out, items, count);
  return out_finish(&out, error);
}
