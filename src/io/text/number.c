/* At ordinary magnitudes a power of five fits in 64 bits, so both directions are exact in 128-bit
 * integers. The rest goes to libc, by routes on which the locale's decimal mark plays no part. */
#include "text/number.h"

#include "text/ascii.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* digits * 10^exponent */
typedef struct Decimal {
  uint64_t digits;
  int exponent;
} Decimal;

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, LAST_POWER = 27 };

/* ---- Exact conversion in 128 bits ---- */

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 Wide;

/* clang-format off */
static const uint64_t POWER_OF_FIVE[LAST_POWER + 1] = {
    1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
    1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125,
    95367431640625, 476837158203125, 2384185791015625, 11920928955078125, 59604644775390625,
    298023223876953125, 1490116119384765625, 7450580596923828125};
/* clang-format on */

static double power_of_two(int exponent) {
  uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS;
  double power;
  memcpy(&power, &bits, sizeof power);
  return power;
}

/* digits / 10^k = digits / 5^k / 2^k. The quotient is taken to 62 bits or more, and a remainder
 * sets its last bit, so that the one rounding to a double is the right one. */
static bool wide_to_double(Decimal decimal, double *number) {
  int k = -decimal.exponent;
  if (k < 0 || k > LAST_POWER)
    return false;
  uint64_t five = POWER_OF_FIVE[k];
  int shift = 62 + __builtin_clzll(decimal.digits | 1) - __builtin_clzll(five);
  if (shift < 0)
    return false;
  Wide top = (Wide)decimal.digits << shift;
  uint64_t quotient = (uint64_t)(top / five);
  quotient |= (Wide)quotient * five != top;
  *number = (double)(int64_t)quotient * power_of_two(-shift - k);
  return true;
}

/* The reals that round to m * 2^e reach halfway to its neighbours. Scaled by the least 10^k that
 * makes 2^e at least 1, they span less than 10: so they hold at most one multiple of ten, which is
 * then the shortest, and otherwise the nearest integer will do. */
static bool wide_shortest(double number, Decimal *decimal) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  uint64_t leading = UINT64_C(1) << FRACTION_BITS;
  uint64_t m = leading | (bits & (leading - 1));
  int e = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS - FRACTION_BITS;
  if (e >= 0)
    return false;
  int k = ((-e * 78913) >> 18) + 1; /* 78913 / 2^18 is log10(2) */
  if (k > LAST_POWER)
    return false;

  /* In units of 2^-shift. The ends belong to an even m; a power of two has a nearer neighbour. */
  int shift = 2 - e - k;
  uint64_t five = POWER_OF_FIVE[k];
  Wide middle = (Wide)(4 * m) * five;
  uint64_t below = m == leading ? five : 2 * five;
  uint64_t low = (uint64_t)((middle - below - 1 + (m & 1)) >> shift) + 1;
  uint64_t high = (uint64_t)((middle + 2 * (Wide)five - (m & 1)) >> shift);
  uint64_t odd = (uint64_t)(middle >> shift) & 1;
  uint64_t nearest = (uint64_t)((middle + ((Wide)1 << (shift - 1)) - 1 + odd) >> shift);
  uint64_t ten = high - high % 10;
  *decimal = (Decimal){ten >= low ? ten : nearest, -k};
  return decimal->digits >= low;
}
#else
static bool wide_to_double(Decimal decimal, double *number) {
  (void)decimal, (void)number;
  return false;
}

static bool wide_shortest(double number, Decimal *decimal) {
  (void)decimal, (void)number;
  return false;
}
#endif

/* ---- Reading ---- */

/* strtod of the digits from `start` to `end` without their point, times 10^exponent. */
static double libc_to_double(const char *start, const char *end, long long exponent) {
  enum { DECISIVE = 770 }; /* beyond these digits, all that matters is whether any is not 0 */
  char text[DECISIVE + HP_NUMBER_SIZE] = "0";
  size_t count = 1;
  bool more = false;
  for (const char *at = start; at < end; at++) {
    if (*at == '.' || (*at == '0' && count == 1))
      continue;
    if (count < DECISIVE) {
      text[count++] = *at;
    } else {
      more |= *at != '0';
      exponent++;
    }
  }
  snprintf(text + count, sizeof text - count, "%de%lld", more, exponent - 1);
  return strtod(text, NULL);
}

/* An "e" without digits, as in "2em", is not part of the number. */
static const char *scan_exponent(const char *text, long long *exponent) {
  const long long far_too_large = 1LL << 40;
  if (*text != 'e' && *text != 'E')
    return text;
  const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
  if (!is_digit(*at))
    return text;
  long long size = 0;
  for (; is_digit(*at); at++)
    if (size < far_too_large)
      size = 10 * size + (*at - '0');
  *exponent += text[1] == '-' ? -size : size;
  return at;
}

/* Appends a run of digits. They stop at UINT64_MAX once they no longer fit. */
static const char *scan_digits(const char *at, uint64_t *digits) {
  uint64_t sum = *digits;
  for (; is_digit(*at); at++)
    sum = sum < UINT64_MAX / 10 ? 10 * sum + (uint64_t)(*at - '0') : UINT64_MAX;
  *digits = sum;
  return at;
}

const char *number_scan(const char *text, double *number) {
  const char *start = text + (*text == '-' || *text == '+');
  if (!is_digit(start[*start == '.']))
    return NULL;
  uint64_t digits = 0;
  long long exponent = 0;
  const char *end = scan_digits(start, &digits);
  if (*end == '.') {
    const char *fraction = end + 1;
    end = scan_digits(fraction, &digits);
    exponent = fraction - end;
  }
  const char *after = scan_exponent(end, &exponent);
  double size;
  if (digits == UINT64_MAX || llabs(exponent) > LAST_POWER ||
      !wide_to_double((Decimal){digits, (int)exponent}, &size))
    size = libc_to_double(start, end, exponent);
  if (isinf(size))
    return NULL;
  *number = *text == '-' ? -size : size;
  return after;
}

bool number_parse(const char *text, double *number) {
  const char *end = number_scan(skip_spaces(text), number);
  return end && !*skip_spaces(end);
}

/* ---- Writing ---- */

/* A positive number to `count` significant digits. */
static Decimal libc_round(double number, int count) {
  char text[2 * HP_NUMBER_SIZE];
  snprintf(text, sizeof text, "%.*e", count - 1, number);
  Decimal decimal = {0, 0};
  const char *at = text;
  for (; *at != 'e'; at++)
    if (is_digit(*at))
      decimal.digits = 10 * decimal.digits + (uint64_t)(*at - '0');
  decimal.exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
  return decimal;
}

static Decimal libc_shortest(double number) {
  enum { ALWAYS_KEPT = 15, ALWAYS_ENOUGH = 17 };
  for (int count = isnormal(number) ? ALWAYS_KEPT : 1; count < ALWAYS_ENOUGH; count++) {
    Decimal decimal = libc_round(number, count);
    char text[2 * HP_NUMBER_SIZE];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)decimal.digits, decimal.exponent);
    if (strtod(text, NULL) == number)
      return decimal;
  }
  return libc_round(number, ALWAYS_ENOUGH);
}

/* Eight digits, split into halves, pairs and digits side by side in one word. Each product with a
 * shift is a division, by 100 or by 10, that is exact in its range. */
static void spell_eight(uint32_t number, char *text) {
  uint64_t halves = number / 10000 | (uint64_t)(number % 10000) << 32;
  uint64_t hundreds = (halves * 10486 >> 20) & 0x0000007F0000007FU;
  uint64_t pairs = hundreds | (halves - 100 * hundreds) << 16;
  uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000FU;
  uint64_t digits = (tens | (pairs - 10 * tens) << 8) + 0x3030303030303030U;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  digits = __builtin_bswap64(digits);
#endif
  memcpy(text, &digits, sizeof digits);
}

/* Lays out a positive decimal of at most 17 digits, and returns the end of the text. */
static char *spell(Decimal decimal, char *text) {
  enum { WIDTH = 17, EIGHT = 100000000, FIRST_PLAIN = -5, LAST_PLAIN = 21 };
  char padded[WIDTH];
  padded[0] = (char)('0' + decimal.digits / EIGHT / EIGHT);
  spell_eight((uint32_t)(decimal.digits / EIGHT % EIGHT), padded + 1);
  spell_eight((uint32_t)(decimal.digits % EIGHT), padded + 9);
  int first = 0;
  int end = WIDTH;
  while (padded[first] == '0')
    first++;
  while (padded[end - 1] == '0')
    end--;
  const char *digits = padded + first;
  size_t count = (size_t)(end - first);
  int point = WIDTH - first + decimal.exponent; /* how many digits stand before the point */
  int power = 0;
  if (point < FIRST_PLAIN || point > LAST_PLAIN) {
    power = point - 1;
    point = 1;
  }

  size_t whole = point > 0 ? (size_t)point : 0;
  memset(text, '0', LAST_PLAIN);
  if (point <= 0) {
    text[1] = '.';
    memcpy(text + 2 - point, digits, count);
    text += 2 - point + (int)count;
  } else if (whole >= count) {
    memcpy(text, digits, count);
    text += whole;
  } else {
    memcpy(text, digits, whole);
    text[whole] = '.';
    memcpy(text + whole + 1, digits + whole, count - whole);
    text += count + 1;
  }
  return power ? text + snprintf(text, sizeof "e-324", "e%d", power % 1000) : text;
}

size_t number_print(double number, char text[HP_NUMBER_SIZE]) {
  char *end = text;
  if (number < 0)
    *end++ = '-';
  double size = fabs(number);
  Decimal decimal;
  if (size == 0)
    *end++ = '0';
  else if (!isfinite(size))
    end = stpcpy(end, isnan(size) ? "nan" : "inf");
  else
    end = spell(wide_shortest(size, &decimal) ? decimal : libc_shortest(size), end);
  *end = '\0';
  return (size_t)(end - text);
}

NumberText number_brief(double number) {
  enum { BRIEF_DIGITS = 6 };
  NumberText brief = {"-"};
  if (number == 0 || !isfinite(number))
    number_print(number, brief.text);
  else
    *spell(libc_round(fabs(number), BRIEF_DIGITS), brief.text + (number < 0)) = '\0';
  return brief;
}

bool hp_number_parse(const char *text, double *number) {
  return text && number && number_parse(text, number);
}

size_t hp_number_print(double number, char text[HP_NUMBER_SIZE]) {
  return number_print(number, text);
}
