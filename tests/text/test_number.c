#include "base/random.h"
#include "support/check.h"
#include "text/number.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 30000 };

static void assert_prints(double number, const char *expected) {
  char text[HP_NUMBER_SIZE];
  assert_int_equal(number_print(number, text), strlen(expected));
  assert_string_equal(text, expected);
}

TEST(prints_plainly_at_ordinary_sizes) {
  assert_prints(-0.0, "0");
  assert_prints(1, "1");
  assert_prints(-1200, "-1200");
  assert_prints(0.1 + 0.2, "0.30000000000000004");
  assert_prints(21.9543505050256, "21.9543505050256");
  assert_prints(1e-6, "0.000001");
  assert_prints(1.5e-7, "1.5e-7");
  assert_prints(1e20, "100000000000000000000");
  assert_prints(1e21, "1e21");
  assert_prints(-DBL_MIN, "-2.2250738585072014e-308");
  assert_prints(DBL_TRUE_MIN, "5e-324");
  assert_prints(-INFINITY, "-inf");
  assert_prints(NAN, "nan");
  assert_string_equal(number_brief(-2.0 / 3).text, "-0.666667");
  assert_string_equal(number_brief(12).text, "12");
}

static int significant_digits(const char *text) {
  int count = 0;
  int last_nonzero = 0;
  for (text += strspn(text, "0."); *text && *text != 'e'; text++) {
    count += is_digit(*text);
    if (*text > '0')
      last_nonzero = count;
  }
  return last_nonzero;
}

static void assert_shortest(double number) {
  char text[HP_NUMBER_SIZE];
  number_print(number, text);
  double back;
  assert_true(number_parse(text, &back) && back == number);
  assert_true(strtod(text, NULL) == number);
  int count = significant_digits(text);
  char shorter[400];
  snprintf(shorter, sizeof shorter, "%.*e", count - 2, number);
  assert_true(count == 1 || strtod(shorter, NULL) != number);
}

TEST(prints_the_shortest_text_that_reads_back) {
  Random random = {1};
  for (int e = -1074; e <= 1023; e++)
    assert_shortest(ldexp(1, e));
  for (int i = 0; i < ROUNDS; i++) {
    double fraction = random_real(&random, 1, 2);
    assert_shortest(ldexp(fraction, random_int(&random, -45, 60)));
    int whole = random_int(&random, 1, 1000000);
    assert_shortest(whole / pow(10, random_int(&random, 0, 12)));
  }
}

TEST(reads_as_strtod_does) {
  Random random = {2};
  for (int i = 0; i < ROUNDS; i++) {
    char text[80];
    uint64_t digits = random_bits(&random);
    digits >>= random_int(&random, 0, 63);
    int fraction = random_int(&random, 0, 99);
    snprintf(text, sizeof text, "%llu.%.0de%d", (unsigned long long)digits, i % 2 * fraction,
             random_int(&random, -35, 5));
    double number;
    assert_true(number_parse(text, &number) && number == strtod(text, NULL));
  }
}

TEST(a_far_digit_breaks_a_tie) {
  char text[2000];
  double number;
  snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
  assert_true(number_parse(text, &number) && number == 9007199254740992.0);
  snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
  assert_true(number_parse(text, &number) && number == 9007199254740994.0);
}

TEST(stops_where_the_number_does) {
  double number;
  assert_string_equal(number_scan("2em", &number), "em");
  assert_string_equal(number_scan("-.5.5", &number), ".5");
  assert_true(number == -0.5);
  const char *bad[] = {"", ".", "-", "nan", "inf", "0x10", "1e999", "1,5", "1 2", "1e"};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
    assert_false(number_parse(bad[i], &number));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(prints_plainly_at_ordinary_sizes),
      cmocka_unit_test(prints_the_shortest_text_that_reads_back),
      cmocka_unit_test(reads_as_strtod_does),
      cmocka_unit_test(a_far_digit_breaks_a_tie),
      cmocka_unit_test(stops_where_the_number_does),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
