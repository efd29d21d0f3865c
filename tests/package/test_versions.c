/* Programs that were built with an older or a newer header than the library's. */
#include "support/check.h"

#include <hullpack/write.h>

#include <string.h>

static hp_part *triangle(void) {
  hp_part *part;
  hp_point corners[] = {{0, 0}, {4, 0}, {0, 3}};
  assert_int_equal(hp_part_create(&(hp_ring){corners, 3}, 1, &part, NULL), HP_OK);
  return part;
}

/* The area of two triangles, or 0 if the options are refused. */
static double area_under(const void *options) {
  hp_part *part = triangle();
  hp_packing *packing;
  hp_status status = hp_pack_pair(part, part, options, &packing, NULL);
  assert_true(status == HP_OK || status == HP_ERROR_ARGUMENT);
  double area = packing ? packing->hull_area : 0;
  hp_packing_free(packing);
  hp_part_free(part);
  return area;
}

TEST(older_options_are_read_only_as_far_as_they_go) {
  hp_options whole = HP_OPTIONS_INIT;
  whole.gap = 1;
  hp_options older = whole;
  older.size = offsetof(hp_options, tolerance);
  older.tolerance = -1; /* whatever lies behind them */
  assert_true(area_under(&whole) > 12);
  assert_near(area_under(&older), area_under(&whole), 0);
}

TEST(newer_options_are_refused_only_if_they_use_what_is_new) {
  struct {
    hp_options known;
    uint64_t added;
  } newer;
  memset(&newer, 0, sizeof newer);
  assert_near(area_under(&newer), 0, 0); /* the size was never set */
  newer.known.size = sizeof newer;
  assert_near(area_under(&newer), 12, 1e-12);
  newer.added = 1;
  assert_near(area_under(&newer), 0, 0);
}

TEST(an_item_needs_only_an_id_and_a_part) {
  hp_part *part = triangle();
  hp_packing *packing;
  assert_int_equal(hp_pack_pair(part, part, NULL, &packing, NULL), HP_OK);
  hp_item item = {.part = part};
  const hp_item *items[] = {&item, &item};
  FILE *stream = tmpfile();
  for (hp_format format = HP_FORMAT_JSON; format <= HP_FORMAT_CUT_DXF; format++)
    for (int named = 0; named < 2; named++) {
      item.id = named ? "mine" : NULL;
      bool explains =
          format == HP_FORMAT_JSON || format == HP_FORMAT_PICTURE || format == HP_FORMAT_HTML;
      assert_int_equal(hp_write_packing(stream, format, items, packing, NULL, NULL),
                       named && format != HP_FORMAT_HTML ? HP_OK : HP_ERROR_ARGUMENT);
      assert_int_equal(hp_write_parts(stream, format, items, 2, NULL),
                       named && format <= HP_FORMAT_PICTURE ? HP_OK : HP_ERROR_ARGUMENT);
      assert_int_equal(hp_write_explanation(stream, format, items, packing, NULL, NULL, NULL, NULL),
                       named && explains ? HP_OK : HP_ERROR_ARGUMENT);
    }
  fclose(stream);
  hp_packing_free(packing);
  hp_part_free(part);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(older_options_are_read_only_as_far_as_they_go),
      cmocka_unit_test(newer_options_are_refused_only_if_they_use_what_is_new),
      cmocka_unit_test(an_item_needs_only_an_id_and_a_part),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
