/* A nested job as data, and as files to cut. docs/manual/result-format.md describes the JSON. */
#include "picture/layout.h"
#include "cut/sheets.h"
#include "output/json.h"
#include "output/nested.h"
#include "result/copies.h"
#include "result/sparrow.h"

#include <errno.h>
#include <inttypes.h>

/* ---- JSON ---- */

static void write_figures(Out *out, const Nested *nested) {
  static const char *const MEASURES[] = {
      [HP_MEASURE_LENGTH] = "length", [HP_MEASURE_SHEETS] = "sheets", [HP_MEASURE_AREA] = "area"};
  const hp_layout *total = &nested->total;
  const hp_nest_options *how = &nested->nest_options;
  json_begin_result(out,
                    &(ResultHead){"hullpack-nest", total->proof, total->value, total->lower_bound,
                                  utilization_of(total->parts_area, total->stock_area),
                                  nested->units, &nested->options});
  out_print(out,
            ", \"measure\": \"%s\", \"parts_area\": %g, \"stock_area\": %g, \"margin\": %g, "
            "\"seed\": %" PRIu64 ", \"effort\": ",
            MEASURES[total->measure], total->parts_area, total->stock_area, how->margin,
            how->seed ? how->seed : 1);
  json_write_optional(out, how->effort > 0 ? how->effort : NAN);
}

static void write_stock(Out *out, const hp_stock *stock, const char *name) {
  Vec size = {stock->length, stock->width};
  if (stock->remnant) {
    Box box = ring_box(hp_part_describe(stock->remnant)->hull);
    size = vec_sub(box.high, box.low);
  }
  out_text(out, "{\"name\": ");
  out_json(out, name);
  out_text(out, ", \"length\": ");
  json_write_optional(out, size.x);
  out_print(out, ", \"width\": %g, \"count\": ", size.y);
  json_write_optional(out, stock->count ? (double)stock->count : NAN);
  if (stock->remnant) {
    out_text(out, ", ");
    json_write_rings(out, stock->remnant, NULL);
  }
  out_text(out, "}");
}

static void write_marker(Out *out, const hp_marker *marker) {
  const hp_layout *layout = marker->layout;
  out_text(out, "{\"fabric\": ");
  out_json(out, marker_fabric(marker));
  out_print(out, ", \"status\": \"%s\", \"value\": %g, \"lower_bound\": %g, \"utilization\": %g}",
            hp_proof_name(layout->proof), layout->value, layout->lower_bound,
            utilization_of(layout->parts_area, layout->stock_area));
}

static void write_sheet(Out *out, const NameTable *names, const NestedSheet *described) {
  const hp_sheet *sheet = described->sheet;
  out_print(out,
            "{\"stock\": %zu, \"length\": %g, \"width\": %g, \"count\": %" PRIu64
            ", \"free_end\": %g, \"utilization\": %g, \"fabric\": ",
            sheet->stock, sheet->length, sheet->width, sheet->count, sheet->free_end,
            utilization_of(sheet->parts_area, sheet->stock_area));
  out_json(out, described->fabric);
  out_text(out, ", ");
  json_write_copies(out, names, sheet->copies, sheet->copy_count);
  out_text(out, "}");
}

static void write_unplaced(Out *out, const Nested *nested, const NameTable *names) {
  for (size_t i = 0, written = 0; i < names->count; i++)
    if (nested->unplaced[i] > 0) {
      out_print(out, "%s{\"part\": ", json_line_comma(written++));
      name_table_write_json(out, names, i);
      out_print(out, ", \"index\": %zu, \"count\": %" PRIu64 "}", i, nested->unplaced[i]);
    }
}

static void write_lists(Out *out, const Nested *nested, const NameTable *names) {
  const hp_nested_job *job = &nested->job;
  out_text(out, ",\n\"stock\": [");
  for (size_t i = 0; i < job->stock_count; i++) {
    out_text(out, json_line_comma(i));
    write_stock(out, &job->stocks[i], job->stock_names ? job->stock_names[i] : NULL);
  }
  out_text(out, "],\n\"markers\": [");
  for (size_t i = 0; i < job->marker_count; i++) {
    out_text(out, json_line_comma(i));
    write_marker(out, &job->markers[i]);
  }
  out_text(out, "],\n\"unplaced\": [");
  write_unplaced(out, nested, names);
  out_text(out, "],\n\"sheets\": [");
  for (size_t i = 0; i < nested->sheets.count; i++) {
    out_text(out, json_line_comma(i));
    write_sheet(out, names, &nested->sheets.items[i]);
  }
  out_text(out, "],\n");
  json_write_parts(out, names, job->items);
}

static void write_json(Out *out, const Nested *nested) {
  write_figures(out, nested);
  NameTable names;
  if (name_table_init(&names, nested->job.items, nested->job.item_count, NULL) == HP_OK)
    write_lists(out, nested, &names);
  else
    out_fail(out, ENOMEM);
  name_table_free(&names);
  out_text(out, "}\n");
}

/* ---- CSV ---- */

static void write_csv(Out *out, const Nested *nested) {
  out_text(out, "sheet,count,fabric,length,width," COPY_CSV_HEADER);
  for (size_t i = 0; i < nested->sheets.count; i++) {
    const hp_sheet *sheet = nested->sheets.items[i].sheet;
    const char *fabric = nested->sheets.items[i].fabric;
    for (size_t j = 0; j < sheet->copy_count; j++) {
      out_print(out, "%zu,%" PRIu64 ",", i + 1, sheet->count);
      out_csv(out, fabric ? fabric : "");
      out_print(out, ",%g,%g,", sheet->length, sheet->width);
      copy_write_csv(out, nested->job.items, sheet->copies[j].part, &sheet->copies[j].placement);
    }
  }
  for (size_t i = 0; i < nested->job.item_count; i++)
    if (nested->unplaced[i] > 0) {
      out_print(out, "unplaced,%" PRIu64 ",,,,", nested->unplaced[i]);
      copy_write_csv(out, nested->job.items, i, NULL);
    }
}

/* ---- Files to cut ---- */

static hp_status write_cut(FILE *stream, hp_format format, const hp_item *const *items,
                           const NestedSheet *sheets, size_t count, hp_error *error) {
  CutSheet *cuts = array_new(count, sizeof *cuts);
  if (!cuts)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < count; i++)
    cuts[i] = (CutSheet){.copies = sheets[i].sheet->copies,
                         .copy_count = sheets[i].sheet->copy_count,
                         .quantity = sheets[i].sheet->count,
                         .stock = nested_sheet_box(&sheets[i]),
                         .fabric = sheets[i].fabric};
  hp_status status = cut_write_sheets(stream, format, items, cuts, count, error);
  free(cuts);
  return status;
}

hp_status hp_write_sheet(FILE *stream, hp_format format, const hp_nested_job *job, size_t sheet,
                         hp_error *error) {
  NestedSheet found;
  TRY(nested_find_sheet(job, sheet, &found, error));
  return write_cut(stream, format, job->items, &found, 1, error);
}

/* ---- Any format ---- */

static hp_status write_nested(FILE *stream, hp_format format, const Nested *nested,
                              hp_error *error) {
  if (format_is_to_cut(format))
    return write_cut(stream, format, nested->job.items, nested->sheets.items, nested->sheets.count,
                     error);
  Out out;
  out_start(&out, stream);
  switch (format) {
  case HP_FORMAT_JSON:
    write_json(&out, nested);
    break;
  case HP_FORMAT_CSV:
    write_csv(&out, nested);
    break;
  case HP_FORMAT_PICTURE:
    nested_write_picture(&out, nested);
    break;
  case HP_FORMAT_SPARROW:
    if (nested->total.measure != HP_MEASURE_LENGTH || nested->sheets.count != 1)
      return FAIL(error, HP_ERROR_ARGUMENT, "sparrow's format holds one marker on a roll");
    nested_write_sparrow(&out, nested);
    break;
  default:
    return FAIL(error, HP_ERROR_ARGUMENT, "a layout cannot be written in that format");
  }
  return out_finish(&out, error);
}

hp_status hp_write_layout(FILE *stream, hp_format format, const hp_nested_job *job,
                          hp_error *error) {
  if (!stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_layout needs a stream");
  Nested nested;
  hp_status status = nested_init(&nested, job, error);
  if (status == HP_OK)
    status = write_nested(stream, format, &nested, error);
  nested_free(&nested);
  return status;
}
