/* A packing as data. */
#include "result/packing.h"

#include "output/json.h"
#include "output/polygons.h"
#include "picture/packing.h"
#include "result/state.h"

#include <hullpack/cut.h>

#include <errno.h>
#include <string.h>

static void write_figures(Out *out, const Packed *packed) {
  const hp_packing *packing = packed->packing;
  out_print(out,
            "\"status\": \"%s\", \"hull_area\": %g, \"lower_bound\": %g, \"parts_area\": %g, "
            "\"utilization\": %g, \"convex_area\": %g, \"units\": ",
            hp_proof_name(packing->proof), packing->hull_area, packing->lower_bound,
            packing->parts_area, packing->parts_area / packing->hull_area, packing->convex_area);
  out_json(out, packed->units.name);
  out_text(out, ", \"options\": ");
  json_write_options(out, &packed->options);

  Ring hull;
  if (hp_hull_create(packed->parts, packing->placements, PACKED_PARTS, &hull, NULL) != HP_OK) {
    out_fail(out, ENOMEM);
    return;
  }
  out_text(out, ", \"hull\": ");
  json_write_ring(out, hull, NULL);
  hp_hull_free(hull);
}

static void write_state(Out *out, const Packed *packed) {
  hp_state *state;
  if (hp_state_create(packed->parts[0], packed->parts[1], packed->packing->placements, &state,
                      NULL) != HP_OK) {
    out_fail(out, ENOMEM);
    return;
  }
  out_text(out, ", \"state\": ");
  json_write_state(out, state);
  hp_state_free(state);
}

void packed_write_json(Out *out, const Packed *packed) {
  const hp_placement *placements = packed->packing->placements;
  out_text(out, "{\"format\": \"hullpack-result\", \"version\": 1, ");
  write_figures(out, packed);
  write_state(out, packed);
  out_text(out, ", \"placements\": [");
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_print(out, "%s{", json_comma(i));
    json_write_placement(out, packed->items[i]->id, &placements[i]);
    out_text(out, ", ");
    json_write_rings(out, packed->parts[i], &placements[i]);
    out_text(out, "}");
  }
  out_text(out, "], \"parts\": [");
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_text(out, json_comma(i));
    json_write_part(out, packed->items[i]);
  }
  out_text(out, "]}");
}

static void write_geojson(Out *out, const Packed *packed) {
  const hp_placement *placements = packed->packing->placements;
  out_text(out, "{\"type\": \"FeatureCollection\", ");
  write_figures(out, packed);
  out_text(out, ", \"features\": [");
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_print(out, "%s\n{\"type\": \"Feature\", \"properties\": {", i ? "," : "");
    json_write_placement(out, packed->items[i]->id, &placements[i]);
    out_text(out, "}, \"geometry\": ");
    polygon_write_geojson(out, packed->parts[i], &placements[i]);
    out_text(out, "}");
  }
  out_text(out, "\n]}\n");
}

static void write_wkt(Out *out, const Packed *packed) {
  out_text(out, "GEOMETRYCOLLECTION (");
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_text(out, i ? ", " : "");
    polygon_write_wkt(out, packed->parts[i], &packed->packing->placements[i]);
  }
  out_text(out, ")\n");
}

static void write_csv_ring(Out *out, const Packed *packed, size_t part, size_t index, Ring ring) {
  Pose pose = placement_pose(&packed->packing->placements[part]);
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = pose_apply(&pose, ring.points[i]);
    out_print(out, "%s,%zu,%g,%g,", part ? "B" : "A", index, point.x, point.y);
    out_csv(out, packed->items[part]->id);
    out_text(out, "\n");
  }
}

/* Parts go by letter, since a part and its copy have one id. */
static void write_csv(Out *out, const Packed *packed) {
  out_text(out, "part,ring,x,y,source_id\n");
  for (size_t part = 0; part < PACKED_PARTS; part++) {
    const hp_part_info *info = hp_part_describe(packed->parts[part]);
    write_csv_ring(out, packed, part, 0, info->outline);
    for (size_t i = 0; i < info->hole_count; i++)
      write_csv_ring(out, packed, part, i + 1, info->holes[i]);
  }
}

hp_status hp_write_packing(FILE *stream, hp_format format, const hp_item *const *items,
                           const hp_packing *packing, const hp_options *options, hp_error *error) {
  if (!stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_packing needs a stream");
  Packed packed;
  TRY(packed_init(&packed, items, packing, options, error));
  Out out;
  out_start(&out, stream);
  switch (format) {
  case HP_FORMAT_JSON:
    packed_write_json(&out, &packed);
    out_text(&out, "\n");
    break;
  case HP_FORMAT_WKT:
    write_wkt(&out, &packed);
    break;
  case HP_FORMAT_GEOJSON:
    write_geojson(&out, &packed);
    break;
  case HP_FORMAT_CSV:
    write_csv(&out, &packed);
    break;
  case HP_FORMAT_CUT_DXF:
  case HP_FORMAT_CUT_DXF_R12:
  case HP_FORMAT_CUT_SVG:
    return hp_write_cut(stream, format, items, packing->placements, PACKED_PARTS, error);
  case HP_FORMAT_PICTURE:
    packed_write_picture(&out, &packed);
    break;
  default:
    return FAIL(error, HP_ERROR_ARGUMENT, "a packing cannot be written in that format");
  }
  return out_finish(&out, error);
}
