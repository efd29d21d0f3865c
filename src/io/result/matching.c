/* A matching as data, and as a file to cut. */
#include "picture/matching.h"
#include "base/memory.h"
#include "base/options.h"
#include "output/json.h"
#include "result/copies.h"
#include "result/rows.h"

#include <hullpack/cut.h>

#include <errno.h>
#include <inttypes.h>

static void write_json_figures(Out *out, const Matched *matched) {
  const hp_matching *matching = matched->matching;
  double total = matching->total_hull_area;
  out_print(out,
            "\"status\": \"%s\", \"total_hull_area\": %g, \"lower_bound\": %g, \"parts_area\": %g, "
            "\"utilization\": %g, \"apart_area\": %g, \"units\": ",
            hp_proof_name(matching->proof), total, matching->lower_bound, matching->parts_area,
            total > 0 ? matching->parts_area / total : 0, matching->apart_area);
  out_json(out, matched->units.name);
  out_print(out, ", \"only_gains\": %s, \"options\": ", json_bool(matched->only_gains));
  json_write_options(out, &matched->options);
}

static void write_json_lists(Out *out, const Matched *matched, const NameTable *names) {
  const hp_matching *matching = matched->matching;
  out_text(out, "\"pairs\": [");
  for (size_t i = 0; i < matching->pair_count; i++) {
    out_text(out, json_line_comma(i));
    row_write_json(out, names, &matching->pairs[i].row);
    out_print(out, ", \"count\": %" PRIu64 "}", matching->pairs[i].count);
  }
  out_text(out, "], \"singles\": [");
  for (size_t i = 0; i < matching->single_count; i++) {
    const hp_single *single = &matching->singles[i];
    out_print(out, "%s{", json_line_comma(i));
    json_write_placement(out, names->plain[single->part], &single->placement);
    out_print(out, ", \"index\": %zu, \"hull_area\": %g, \"count\": %" PRIu64 "}", single->part,
              single->hull_area, single->count);
  }
  out_text(out, "], ");
  json_write_parts(out, names, matched->items);
}

static void write_json(Out *out, const Matched *matched) {
  out_text(out, "{\"format\": \"hullpack-match\", \"version\": 1, ");
  write_json_figures(out, matched);
  out_text(out, ", ");
  NameTable names;
  if (name_table_init(&names, matched->items, matched->item_count, NULL) == HP_OK)
    write_json_lists(out, matched, &names);
  else
    out_fail(out, ENOMEM);
  name_table_free(&names);
  out_text(out, "}\n");
}

static void write_csv(Out *out, const Matched *matched) {
  const hp_matching *matching = matched->matching;
  out_text(out, "count," ROW_CSV_HEADER);
  for (size_t i = 0; i < matching->pair_count; i++) {
    out_print(out, "%" PRIu64 ",", matching->pairs[i].count);
    row_write_csv(out, matched->items, &matching->pairs[i].row);
  }
  for (size_t i = 0; i < matching->single_count; i++) {
    out_print(out, "%" PRIu64 ",", matching->singles[i].count);
    single_write_csv(out, matched->items, &matching->singles[i]);
  }
}

static bool fits_items(const hp_matching *matching, size_t count) {
  for (size_t i = 0; i < matching->pair_count; i++)
    if (matching->pairs[i].row.a >= count || matching->pairs[i].row.b >= count)
      return false;
  for (size_t i = 0; i < matching->single_count; i++)
    if (matching->singles[i].part >= count)
      return false;
  return true;
}

static hp_status write_cut(FILE *stream, hp_format format, const Matched *matched,
                           hp_error *error) {
  size_t count = matched_lot_count(matched);
  Lot *lots = array_new(count, sizeof *lots);
  hp_cut_group *groups = array_new(count, sizeof *groups);
  for (size_t i = 0; lots && groups && i < count; i++) {
    lots[i] = matched_lot(matched, i);
    groups[i] = (hp_cut_group){lots[i].items, lots[i].placements, lots[i].size, lots[i].count};
  }
  hp_status status = lots && groups ? hp_write_cut_groups(stream, format, groups, count, error)
                                    : FAIL_MEMORY(error);
  free(lots);
  free(groups);
  return status;
}

hp_status hp_write_matching(FILE *stream, hp_format format, const hp_item *const *items,
                            size_t count, const hp_matching *matching, const hp_options *options,
                            const hp_match_options *match_options, hp_error *error) {
  if (!stream || !matching || !fits_items(matching, count))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_write_matching needs a stream, a matching and the items that were matched");
  TRY(items_check(items, count, error));
  Matched matched = {.items = items,
                     .item_count = count,
                     .matching = matching,
                     .only_gains = match_options && match_options->only_gains,
                     .units = items_units(items, count)};
  TRY(options_adopt(options, &matched.options, error));

  Out out;
  out_start(&out, stream);
  switch (format) {
  case HP_FORMAT_JSON:
    write_json(&out, &matched);
    break;
  case HP_FORMAT_CSV:
    write_csv(&out, &matched);
    break;
  case HP_FORMAT_CUT_DXF:
  case HP_FORMAT_CUT_DXF_R12:
  case HP_FORMAT_CUT_SVG:
    return write_cut(stream, format, &matched, error);
  case HP_FORMAT_PICTURE:
    matched_write_picture(&out, &matched);
    break;
  default:
    return FAIL(error, HP_ERROR_ARGUMENT, "a matching cannot be written in that format");
  }
  return out_finish(&out, error);
}
