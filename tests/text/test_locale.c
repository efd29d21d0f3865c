/* The libraries read and write a decimal point, whatever locale the calling program has set. */
#include "base/memory.h"
#include "support/comma_locale.h"
#include "text/number.h"

#include <hullpack/read.h>

#include <string.h>

static int enter_locale(void **state) {
  (void)state;
  use_comma_locale();
  return 0;
}

/* These have too many digits, or too large an exponent, for the quick paths that avoid libc. */
TEST(numbers_that_go_through_libc) {
  double number;
  assert_true(number_parse("0.12345678901234567890123e-200", &number));
  assert_true(number == 0.12345678901234567890123e-200);
  char text[HP_NUMBER_SIZE];
  number_print(1.5e-300, text);
  assert_string_equal(text, "1.5e-300");
  assert_string_equal(number_brief(-2.0 / 3).text, "-0.666667");
}

TEST(files_of_parts) {
  const char *triangles[] = {
      "POLYGON((0 0,2.5 0,0 1.5,0 0))", "0 0\n2.5 0\n0 1.5\n",
      "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [2.5, 0], [0, 1.5], [0, 0]]]}"};
  for (size_t i = 0; i < COUNT_OF(triangles); i++) {
    hp_document *document;
    assert_int_equal(hp_read_memory("", triangles[i], strlen(triangles[i]), NULL, &document, NULL),
                     HP_OK);
    assert_near(hp_part_describe(hp_document_item(document, 0)->part)->area, 1.875, 0);
    hp_document_free(document);
  }
  assert_string_equal(localeconv()->decimal_point, ",");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(numbers_that_go_through_libc, enter_locale),
      cmocka_unit_test_setup(files_of_parts, enter_locale),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
