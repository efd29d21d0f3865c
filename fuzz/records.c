/* Gives the input to every parser of something other than parts: angle specs, sizes of stock, job
 * lists, results to verify or to start from, and the rows of a matrix. Rows that are accepted are
 * matched and written again. */
#include "support/target.h"
#include "support/texts.h"

#include <hullpack/job_io.h>
#include <hullpack/nest_io.h>

#include <stdlib.h>
#include <string.h>

enum { PARTS = 2, MOST_ROWS = 8 };

/* inputs/records/matrix.jsonl is the matrix of these, with --convex, and nest.json a layout. */
static const char JOB[] = "POLYGON((0 0,8 3,1 1,0 0)) POLYGON((0 0,3 -3,8 0,4 1,0 0))";
static const hp_options OPTIONS = {.size = sizeof OPTIONS, .threads = 1, .convex = true};

/* What the parser accepts, a part accepts. */
static void parse_angles(const char *text, const hp_part *part) {
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
  hp_rules rules = {sizeof rules, ranges, 0, false, 0};
  if (hp_angles_parse(text, ranges, HP_MAX_ANGLE_RANGES, &rules.angle_count, &(hp_error){0}))
    return;
  hp_part *ruled;
  assert_int_equal(hp_part_with_rules(part, &rules, &ruled, NULL), HP_OK);
  hp_part_free(ruled);
}

static void parse_stock(const char *text) {
  hp_units units = {"mm", 1};
  hp_stock stock;
  hp_error error;
  if (hp_sheet_parse(text, &units, &stock, &error) == HP_OK)
    assert_true(stock.length > 0 && stock.length <= HP_MAX_LENGTH && stock.width > 0 &&
                stock.width <= HP_MAX_LENGTH && stock.count <= HP_MAX_QUANTITY);
  double length;
  if (hp_length_parse(text, &(hp_units){0}, &length, &error) == HP_OK)
    assert_true(length >= 0 && length <= HP_MAX_LENGTH);
}

/* What is read is of the job's parts and its own stock. */
static void read_layout(FILE *file, const hp_item *const *items) {
  hp_saved_layout *layout;
  hp_error error;
  if (!accepted(hp_read_layout(file, "input", items, PARTS, &layout, &error), &error))
    return;
  for (size_t i = 0; i < layout->sheet_count; i++) {
    const hp_sheet *sheet = &layout->sheets[i];
    assert_true(sheet->stock < layout->stock_count && sheet->count > 0 && sheet->copy_count > 0);
    for (size_t j = 0; j < sheet->copy_count; j++)
      assert_true(sheet->copies[j].part < PARTS);
  }
  hp_saved_layout_free(layout);
}

static void read_job_list(const char *path, const hp_part *part) {
  hp_job_list *list;
  hp_error error;
  if (!accepted(hp_read_job_list(path, &list, &error), &error) || !list)
    return;
  for (size_t i = 0; i < hp_job_list_count(list); i++) {
    const hp_job_line *line = hp_job_list_line(list, i);
    assert_true(strlen(line->path) > 0 && (!line->id || strlen(line->id) > 0));
    assert_true(line->quantity <= HP_MAX_QUANTITY);
    if (line->angles)
      parse_angles(line->angles, part);
  }
  hp_job_list_free(list);
}

static void verify(const uint8_t *data, size_t size) {
  hp_verdict *verdict = verdict_on(data, size);
  if (!verdict)
    return;
  Output output;
  hp_error error;
  output_open(&output, HP_FORMAT_JSON);
  assert_true(output_close(&output, hp_write_verdict(output.stream, verdict, &error), &error));
  free(output.text);
  hp_verdict_free(verdict);
}

typedef struct Rows {
  hp_row items[MOST_ROWS];
  size_t count;
} Rows;

static bool keep_rows(const hp_row *rows, size_t count, void *user) {
  Rows *kept = user;
  for (size_t i = 0; i < count && kept->count < MOST_ROWS; i++)
    kept->items[kept->count++] = rows[i];
  return true;
}

static void write_rows(const hp_item *const *items, const Rows *rows, hp_format format) {
  Output output;
  hp_error error;
  hp_matrix_writer *writer;
  output_open(&output, format);
  assert_int_equal(
      hp_matrix_writer_create(output.stream, format, items, PARTS, &OPTIONS, &writer, NULL), HP_OK);
  hp_status status = hp_matrix_writer_add(writer, rows->items, rows->count, &error);
  if (status == HP_OK)
    status = hp_matrix_writer_finish(writer, &error);
  hp_matrix_writer_free(writer);
  output_close(&output, status, &error);
  free(output.text);
}

static void match_rows(const hp_item *const *items, const Rows *rows, hp_format format) {
  hp_match_options how = {.size = sizeof how, .known = rows->items, .known_count = rows->count};
  hp_matching *matching;
  hp_error error;
  if (!accepted(hp_match((const hp_part *[]){items[0]->part, items[1]->part},
                         (const uint64_t[]){3, 4}, PARTS, &OPTIONS, &how, &matching, &error),
                &error))
    return;
  Output output;
  output_open(&output, format);
  output_close(
      &output,
      hp_write_matching(output.stream, format, items, PARTS, matching, &OPTIONS, &how, &error),
      &error);
  free(output.text);
  hp_matching_free(matching);
}

static void read_matrix(const char *path, size_t size, const hp_item *const *items) {
  Rows rows = {0};
  uint64_t whole_bytes;
  hp_error error;
  hp_status status =
      hp_read_matrix(path, items, PARTS, &OPTIONS, true, keep_rows, &rows, &whole_bytes, &error);
  assert_true(whole_bytes <= size);
  if (!accepted(status, &error) || rows.count == 0)
    return;
  write_rows(items, &rows,
             (hp_format[]){HP_FORMAT_JSON, HP_FORMAT_CSV, HP_FORMAT_PICTURE}[size % 3]);
  match_rows(items, &rows,
             (hp_format[]){HP_FORMAT_JSON, HP_FORMAT_CSV, HP_FORMAT_PICTURE, HP_FORMAT_CUT_SVG,
                           HP_FORMAT_CUT_DXF}[size % 5]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static hp_document *job;
  if (!job)
    assert_int_equal(hp_read_memory("job", JOB, strlen(JOB), NULL, &job, NULL), HP_OK);
  const hp_item *items[PARTS] = {hp_document_item(job, 0), hp_document_item(job, 1)};

  char *text = strndup((const char *)data, size);
  parse_angles(text, items[0]->part);
  parse_stock(text);
  free(text);
  verify(data, size);

  /* A file without a name, so that a crash leaves nothing behind. */
  FILE *file = tmpfile();
  assert_true(file && fwrite(data, 1, size, file) == size);
  char path[32];
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
  assert_int_equal(fseek(file, 0, SEEK_SET), 0);
  read_job_list(path, items[0]->part);
  assert_int_equal(fseek(file, 0, SEEK_SET), 0);
  read_matrix(path, size, items);
  assert_int_equal(fseek(file, 0, SEEK_SET), 0);
  read_layout(file, items);
  fclose(file);
  return 0;
}
