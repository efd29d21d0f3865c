#include "support/check.h"

#include <hullpack/read.h>

#include <string.h>

static hp_status read_text(const char *text, const hp_read_options *options, hp_document **document,
                           hp_error *error) {
  return hp_read_memory("typed", text, strlen(text), options, document, error);
}

TEST(ids_are_made_unique_and_can_be_found) {
  hp_document *document;
  assert_int_equal(read_text("part x y\n"
                             "leg 0 0\nleg 1 0\nleg 0 2\n"
                             "leg-2 0 0\nleg-2 2 0\nleg-2 0 2\n"
                             "leg 0 0\nleg 3 0\nleg 0 2\n",
                             NULL, &document, NULL),
                   HP_OK);
  const char *ids[] = {"leg", "leg-2", "leg-3"};
  for (size_t i = 0; i < 3; i++) {
    const hp_item *item = hp_document_item(document, i);
    assert_ptr_equal(hp_document_find(document, ids[i]), item);
    assert_near(hp_part_describe(item->part)->area, (double)i + 1, 0);
    assert_string_equal(item->source, "typed");
  }
  assert_null(hp_document_item(document, 3));
  assert_null(hp_document_find(document, "arm"));
  assert_int_equal(hp_document_note_count(document), 1);
  assert_null(hp_document_note(document, 1));
  hp_document_free(document);
}

TEST(only_the_given_bytes_are_read) {
  hp_document *document;
  const char text[] = "0 0\n4 0\n4 399";
  assert_int_equal(hp_read_memory("", text, strlen(text) - 2, NULL, &document, NULL), HP_OK);
  assert_near(hp_part_describe(hp_document_item(document, 0)->part)->area, 6, 0);
  hp_document_free(document);
}

TEST(a_failure_has_a_status_and_leaves_nothing_to_free) {
  hp_document *document;
  hp_error error;
  assert_int_equal(hp_read_file("no/such.wkt", NULL, &document, &error), HP_ERROR_INPUT);
  assert_null(document);
  assert_non_null(strstr(error.message, "no/such.wkt: "));
  assert_int_equal(hp_read_file(".", NULL, &document, NULL), HP_ERROR_INPUT);
  assert_int_equal(hp_read_file(NULL, NULL, &document, NULL), HP_ERROR_ARGUMENT);
  assert_int_equal(hp_read_memory("", NULL, 0, NULL, &document, NULL), HP_ERROR_INPUT);
  assert_int_equal(read_text("0 0\n1 1\n2 2", NULL, &document, NULL), HP_ERROR_GEOMETRY);
  assert_null(document);
}

TEST(bad_options_are_refused) {
  const size_t size = sizeof(hp_read_options);
  const hp_read_options bad[] = {{0},
                                 {.size = size, .format = "dwg"},
                                 {.size = size, .units = "cubits"},
                                 {.size = size, .dpi = -1},
                                 {.size = size, .curve_tolerance = NAN}};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    hp_document *document;
    assert_int_equal(read_text("0 0\n4 0\n4 3", &bad[i], &document, NULL), HP_ERROR_ARGUMENT);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ids_are_made_unique_and_can_be_found),
      cmocka_unit_test(only_the_given_bytes_are_read),
      cmocka_unit_test(a_failure_has_a_status_and_leaves_nothing_to_free),
      cmocka_unit_test(bad_options_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
