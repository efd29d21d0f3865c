/* What only a caller of the library can ask of the writers of layouts and patterns. */
#include "support/check.h"

#include <hullpack/nest_io.h>
#include <hullpack/repeat_io.h>

#include <stdlib.h>
#include <string.h>

static const hp_point CORNERS[] = {{0, 0}, {4, 0}, {0, 3}};

static hp_part *triangle(void) {
  hp_part *part;
  assert_int_equal(hp_part_create(&(hp_ring){CORNERS, 3}, 1, &part, NULL), HP_OK);
  return part;
}

TEST(a_layout_comes_back_as_it_was_written) {
  hp_part *part = triangle();
  const hp_item *item = &(hp_item){.id = "wedge", .part = part, .quantity = 6};
  hp_stock stock = {.length = 10, .width = 5, .count = 7};
  hp_copy copies[] = {{0, {false, 0.1, {1.0 / 3, 0}}}, {0, {true, 180, {9, 1e-7}}}};
  hp_sheet sheet = {.count = 3, .length = 10, .width = 5, .copies = copies, .copy_count = 2};
  hp_layout layout = {.measure = HP_MEASURE_SHEETS, .sheets = &sheet, .sheet_count = 1};
  hp_nested_job job = {.size = sizeof job,
                       .items = &item,
                       .item_count = 1,
                       .stocks = &stock,
                       .stock_count = 1,
                       .markers = &(hp_marker){NULL, &layout},
                       .marker_count = 1};
  FILE *file = tmpfile();
  assert_non_null(file);
  assert_int_equal(hp_write_layout(file, HP_FORMAT_JSON, &job, NULL), HP_OK);
  assert_int_equal(fseek(file, 0, SEEK_SET), 0);
  hp_saved_layout *saved;
  assert_int_equal(hp_read_layout(file, "file", &item, 1, &saved, NULL), HP_OK);
  assert_true(saved->stock_count == 1 && saved->stocks->count == 7 && saved->stocks->width == 5);
  assert_true(saved->sheet_count == 1 && saved->sheets->count == 3);
  assert_int_equal(saved->sheets->copy_count, 2);
  for (size_t i = 0; i < 2; i++) {
    hp_placement read = saved->sheets->copies[i].placement;
    assert_true(read.mirror == copies[i].placement.mirror);
    assert_true(read.angle == copies[i].placement.angle);
    assert_true(read.translation.x == copies[i].placement.translation.x);
    assert_true(read.translation.y == copies[i].placement.translation.y);
  }
  hp_saved_layout_free(saved);

  assert_int_equal(hp_write_layout(file, HP_FORMAT_HTML, &job, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_write_layout(file, HP_FORMAT_SPARROW, &job, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_write_layout(file, HP_FORMAT_JSON, NULL, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_write_sheet(file, HP_FORMAT_CSV, &job, 0, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_write_sheet(file, HP_FORMAT_CUT_DXF, &job, 1, NULL), HP_ERROR_ARGUMENT);
  copies[1].part = 1;
  assert_int_equal(hp_write_layout(file, HP_FORMAT_CSV, &job, NULL), HP_ERROR_ARGUMENT);
  fclose(file);
  hp_part_free(part);
}

TEST(a_pattern_is_written_within_the_limit_of_copies) {
  hp_part *part = triangle();
  hp_item item = {.id = "wedge", .part = part};
  hp_repetition *found;
  assert_int_equal(hp_repeat(part, NULL, NULL, &found, NULL), HP_OK);
  FILE *file = tmpfile();
  assert_non_null(file);
  for (hp_format format = HP_FORMAT_JSON; format <= HP_FORMAT_SPARROW; format++) {
    bool known = format != HP_FORMAT_WKT && format != HP_FORMAT_GEOJSON &&
                 format != HP_FORMAT_HTML && format != HP_FORMAT_SPARROW;
    assert_int_equal(hp_write_pattern(file, format, &item, found, NULL, NULL, 0, NULL),
                     known ? HP_OK : HP_ERROR_ARGUMENT);
  }
  assert_int_equal(hp_write_pattern(file, HP_FORMAT_CSV, &item, found, NULL, NULL, SIZE_MAX, NULL),
                   HP_ERROR_LIMIT);
  assert_int_equal(hp_write_pattern(file, HP_FORMAT_CSV, &item, NULL, NULL, NULL, 0, NULL),
                   HP_ERROR_ARGUMENT);
  fclose(file);
  hp_repetition_free(found);
  hp_part_free(part);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_layout_comes_back_as_it_was_written),
      cmocka_unit_test(a_pattern_is_written_within_the_limit_of_copies),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
