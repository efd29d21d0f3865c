/* The rows of a matrix as JSON, CSV or a heat map, as they come. */
#include "base/memory.h"
#include "base/options.h"
#include "picture/heat_map.h"
#include "result/fingerprint.h"
#include "result/rows.h"

struct hp_matrix_writer {
  hp_format format;
  const hp_item *const *items;
  size_t count;
  NameTable names; /* for JSON */
  Fingerprint fingerprint;
  HeatMap map; /* for a picture */
  Out out;
};

static hp_status start(hp_matrix_writer *writer, const hp_options *options, hp_error *error) {
  switch (writer->format) {
  case HP_FORMAT_JSON:
    writer->fingerprint = fingerprint_of(writer->items, writer->count, options);
    return name_table_init(&writer->names, writer->items, writer->count, error);
  case HP_FORMAT_CSV:
    out_text(&writer->out, ROW_CSV_HEADER);
    return HP_OK;
  case HP_FORMAT_PICTURE:
    return heat_map_init(&writer->map, writer->items, writer->count, options->convex, error);
  default:
    return FAIL(error, HP_ERROR_ARGUMENT, "a matrix cannot be written in that format");
  }
}

hp_status hp_matrix_writer_create(FILE *stream, hp_format format, const hp_item *const *items,
                                  size_t count, const hp_options *options,
                                  hp_matrix_writer **writer, hp_error *error) {
  if (!stream || !writer || count == 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "a matrix writer needs a stream, items and a place");
  *writer = NULL;
  TRY(items_check(items, count, error));
  hp_options adopted;
  TRY(options_adopt(options, &adopted, error));
  hp_matrix_writer *made = malloc(sizeof *made);
  if (!made)
    return FAIL_MEMORY(error);
  *made = (hp_matrix_writer){.format = format, .items = items, .count = count};
  out_start(&made->out, stream);
  hp_status status = start(made, &adopted, error);
  if (status == HP_OK)
    *writer = made;
  else
    hp_matrix_writer_free(made);
  return status;
}

static void add_row(hp_matrix_writer *writer, const hp_row *row) {
  Out *out = &writer->out;
  if (writer->format == HP_FORMAT_JSON) {
    row_write_json(out, &writer->names, row);
    out_text(out, ", \"job\": \"");
    out_bytes(out, writer->fingerprint.text, FINGERPRINT_SIZE - 1);
    out_text(out, "\"}\n");
  } else if (writer->format == HP_FORMAT_CSV) {
    row_write_csv(out, writer->items, row);
  } else {
    heat_map_add(&writer->map, row);
  }
}

hp_status hp_matrix_writer_add(hp_matrix_writer *writer, const hp_row *rows, size_t count,
                               hp_error *error) {
  if (!writer)
    return FAIL(error, HP_ERROR_ARGUMENT, "the matrix writer is NULL");
  for (size_t i = 0; i < count; i++) {
    if (!rows || rows[i].a >= writer->count || rows[i].b >= writer->count)
      return FAIL(error, HP_ERROR_ARGUMENT, "row %zu is not of two of the writer's items", i);
    add_row(writer, &rows[i]);
  }
  return out_finish(&writer->out, error);
}

hp_status hp_matrix_writer_finish(hp_matrix_writer *writer, hp_error *error) {
  if (!writer)
    return FAIL(error, HP_ERROR_ARGUMENT, "the matrix writer is NULL");
  if (writer->format == HP_FORMAT_PICTURE)
    heat_map_draw(&writer->out, &writer->map);
  return out_finish(&writer->out, error);
}

void hp_matrix_writer_free(hp_matrix_writer *writer) {
  if (!writer)
    return;
  name_table_free(&writer->names);
  heat_map_free(&writer->map);
  free(writer);
}
