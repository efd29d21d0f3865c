#include "output/out.h"
#include "support/comma_locale.h"

#include <stdlib.h>
#include <string.h>

#define BAD "\xEF\xBF\xBD"

typedef struct Capture {
  Out out;
  char *text;
  size_t size;
} Capture;

static Out *capture_start(Capture *capture) {
  FILE *stream = open_memstream(&capture->text, &capture->size);
  assert_non_null(stream);
  out_start(&capture->out, stream);
  return &capture->out;
}

static void capture_expect(Capture *capture, const char *expected) {
  assert_int_equal(out_finish(&capture->out, NULL), HP_OK);
  fclose(capture->out.stream);
  assert_string_equal(capture->text, expected);
  free(capture->text);
}

static void expect(void (*write)(Out *, const char *), const char *text, const char *expected) {
  Capture capture;
  write(capture_start(&capture), text);
  capture_expect(&capture, expected);
}

TEST(print_knows_its_conversions_in_any_locale) {
  use_comma_locale();
  Capture capture;
  out_print(capture_start(&capture), "%s %d %zu %lu %llu %g %g %.2f %.2f %.3g %.*f%%", "a", -7,
            (size_t)8, 9UL, 18446744073709551615ULL, 0.1, -0.0, 2.345678, -0.001, 1.5e-9, 1, 84.27);
  setlocale(LC_ALL, "C");
  capture_expect(&capture, "a -7 8 9 18446744073709551615 0.1 0 2.35 0.00 1.5e-09 84.3%");
}

TEST(text_longer_than_the_buffer_stays_in_order) {
  static char text[10002];
  memset(text, 'x', sizeof text - 1);
  text[0] = '<';
  Capture capture;
  out_print(capture_start(&capture), "<%s", text + 1);
  capture_expect(&capture, text);
}

TEST(users_text_stays_text) {
  expect(out_xml, "</a>&\"'é\x01", "&lt;/a&gt;&amp;&#34;&#39;é" BAD);
  expect(out_json, "</script>\"\\\né", "\"\\u003c/script>\\\"\\\\\\u000aé\"");
  expect(out_json, NULL, "null");
  expect(out_csv, "plain", "plain");
  expect(out_csv, "a,\"b\"", "\"a,\"\"b\"\"\"");
  expect(out_csv, "=1+1", "'=1+1");
}

TEST(bytes_that_are_not_utf8_are_replaced) {
  expect(out_xml, "caf\xE9", "caf" BAD);
  expect(out_xml, "\xC0\xBC", BAD BAD);         /* '<' in too many bytes */
  expect(out_xml, "\xED\xA0\x80", BAD BAD BAD); /* a surrogate */
  expect(out_xml, "\xF0\x9F\x98\x80", "\xF0\x9F\x98\x80");
}

TEST(a_failed_write_is_reported) {
  char room[8];
  FILE *stream = fmemopen(room, sizeof room, "w");
  assert_non_null(stream);
  setbuf(stream, NULL);
  Out out;
  out_start(&out, stream);
  out_text(&out, "more than there is room for");
  assert_int_equal(out_finish(&out, NULL), HP_ERROR_OUTPUT);
  fclose(stream);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(print_knows_its_conversions_in_any_locale),
      cmocka_unit_test(text_longer_than_the_buffer_stays_in_order),
      cmocka_unit_test(users_text_stays_text),
      cmocka_unit_test(bytes_that_are_not_utf8_are_replaced),
      cmocka_unit_test(a_failed_write_is_reported),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
