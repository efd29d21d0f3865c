/* A repeated part as data, and as a file to cut. docs/manual/result-format.md describes the JSON.
 */
#include "picture/pattern.h"
#include "cut/sheets.h"
#include "output/json.h"
#include "output/repeated.h"
#include "result/copies.h"

#include <errno.h>

/* ---- JSON ---- */

/* The members that say where the copies are. */
static void write_cell(Out *out, const NameTable *names, const hp_pattern *pattern) {
  bool coil = pattern_is_on_coil(pattern);
  out_print(out, "\"kind\": \"%s\", \"up\": %zu, \"width\": ", hp_pattern_kind_name(pattern->kind),
            pattern->up);
  json_write_optional(out, coil ? pattern->width : NAN);
  out_text(out, ", \"vectors\": ");
  json_write_ring(out, (Ring){pattern->vectors, coil ? 1 : 2}, NULL);
  out_text(out, ", ");
  hp_copy cell[] = {{0, pattern->placements[0]}, {0, pattern->placements[1]}};
  json_write_copies(out, names, cell, pattern->up);
}

static void write_kinds(Out *out, unsigned kinds) {
  out_text(out, "\"bound_covers\": [");
  for (unsigned kind = 1, written = 0; kind <= HP_PATTERN_MIRROR_ACROSS; kind *= 2)
    if (kinds & kind)
      out_print(out, "%s\"%s\"", json_comma(written++), hp_pattern_kind_name(kind));
  out_text(out, "], ");
}

static void write_rival(Out *out, const NameTable *names, const char *key,
                        const hp_best_pattern *best) {
  out_print(out, ",\n\"%s\": %s", key, best ? "{" : "null");
  if (!best)
    return;
  out_print(out, "\"status\": \"%s\", \"value\": %g, \"lower_bound\": %g, \"utilization\": %g, ",
            hp_proof_name(best->proof), best->pattern.value, best->lower_bound,
            best->pattern.utilization);
  write_kinds(out, best->kinds);
  write_cell(out, names, &best->pattern);
  out_text(out, "}");
}

static void write_curve(Out *out, const hp_repetition *repetition) {
  out_text(out, ",\n\"curve\": [");
  for (size_t i = 0; i < repetition->curve_count; i++) {
    const hp_angle_sample *sample = &repetition->curve[i];
    out_print(out, "%s{\"angle\": %g, \"utilization\": [", json_line_comma(i), sample->angle);
    for (size_t up = 0; up < 2; up++) {
      out_text(out, json_comma(up));
      json_write_optional(out, sample->utilization[up] > 0 ? sample->utilization[up] : NAN);
    }
    out_print(out, "], \"allowed\": [%s, %s]}", json_bool(sample->allowed[0]),
              json_bool(sample->allowed[1]));
  }
  out_text(out, "]");
}

static void write_members(Out *out, const Repeated *repeated, const NameTable *names) {
  const hp_repetition *repetition = repeated->repetition;
  const hp_best_pattern *best = &repetition->best;
  const hp_repeat_options *asked = &repeated->repeat_options;
  json_begin_result(out, &(ResultHead){"hullpack-repeat", best->proof, best->pattern.value,
                                       best->lower_bound, best->pattern.utilization,
                                       repeated->item->units, &repeated->options});
  out_print(out, ", \"coil\": %s, \"margin\": %g, \"max_width\": ",
            json_bool(pattern_is_on_coil(&best->pattern)), asked->margin);
  json_write_optional(out, asked->max_width > 0 ? asked->max_width : NAN);
  out_text(out, ",\n");
  write_kinds(out, best->kinds);
  write_cell(out, names, &best->pattern);
  write_rival(out, names, "one_up", repetition->one_up);
  write_rival(out, names, "two_up", repetition->two_up);
  out_print(out, ",\n\"boxes\": {\"value\": %g, \"utilization\": %g, ", repetition->boxes.value,
            repetition->boxes.utilization);
  write_cell(out, names, &repetition->boxes);
  out_text(out, "},\n");
  json_write_parts(out, names, &repeated->item);
  write_curve(out, repetition);
  out_text(out, "}\n");
}

static void write_json(Out *out, const Repeated *repeated) {
  NameTable names;
  if (name_table_init(&names, &repeated->item, 1, NULL) == HP_OK)
    write_members(out, repeated, &names);
  else
    out_fail(out, ENOMEM);
  name_table_free(&names);
}

/* ---- Some repeats ---- */

/* On a piece of stock that just holds them, with its corner at the origin. */
static hp_status lay_repeats(const Repeated *repeated, size_t repeats, PatternCopies *copies,
                             Box *stock, hp_error *error) {
  const hp_pattern *pattern = &repeated->repetition->best.pattern;
  bool coil = pattern_is_on_coil(pattern);
  if (pow((double)repeats, coil ? 1 : 2) * (double)pattern->up > HP_MAX_COPIES)
    return FAIL(error, HP_ERROR_LIMIT, "%zu repeats are more than the limit of %d copies", repeats,
                HP_MAX_COPIES);
  CellBlock cells = {.last = {(int)repeats - 1, coil ? 0 : (int)repeats - 1}};
  if (!pattern_unfold(pattern, cells, copies))
    return FAIL_MEMORY(error);
  Box box = pattern_box(pattern, repeated->item->part, cells);
  double margin = repeated->repeat_options.margin;
  if (coil)
    box = (Box){{box.low.x - margin, 0}, {box.high.x + margin, pattern->width}};
  for (size_t i = 0; i < copies->count; i++) {
    hp_copy *copy = &copies->items[i];
    copy->part = 0;
    copy->placement.translation = vec_sub(copy->placement.translation, box.low);
  }
  *stock = (Box){{0, 0}, vec_sub(box.high, box.low)};
  return HP_OK;
}

static hp_status write_csv(FILE *stream, const hp_item *item, const CutSheet *sheet,
                           hp_error *error) {
  Out out;
  out_start(&out, stream);
  out_text(&out, COPY_CSV_HEADER);
  for (size_t i = 0; i < sheet->copy_count; i++)
    copy_write_csv(&out, &item, 0, &sheet->copies[i].placement);
  return out_finish(&out, error);
}

static hp_status write_repeats(FILE *stream, hp_format format, const Repeated *repeated,
                               size_t repeats, hp_error *error) {
  PatternCopies copies = {0};
  CutSheet sheet = {.quantity = 1};
  hp_status status = lay_repeats(repeated, repeats, &copies, &sheet.stock, error);
  sheet.copies = copies.items;
  sheet.copy_count = copies.count;
  if (status == HP_OK)
    status = format == HP_FORMAT_CSV
                 ? write_csv(stream, repeated->item, &sheet, error)
                 : cut_write_sheets(stream, format, &repeated->item, &sheet, 1, error);
  free(copies.items);
  return status;
}

hp_status hp_write_pattern(FILE *stream, hp_format format, const hp_item *item,
                           const hp_repetition *repetition, const hp_options *options,
                           const hp_repeat_options *repeat_options, size_t repeats,
                           hp_error *error) {
  if (!stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_pattern needs a stream");
  Repeated repeated;
  TRY(repeated_init(&repeated, item, repetition, options, repeat_options, error));
  if (format == HP_FORMAT_CSV || format_is_to_cut(format))
    return write_repeats(stream, format, &repeated, repeats ? repeats : HP_DEFAULT_REPEATS, error);
  if (format != HP_FORMAT_JSON && format != HP_FORMAT_PICTURE)
    return FAIL(error, HP_ERROR_ARGUMENT, "a pattern cannot be written in that format");
  Out out;
  out_start(&out, stream);
  (format == HP_FORMAT_JSON ? write_json : repeated_write_picture)(&out, &repeated);
  return out_finish(&out, error);
}
