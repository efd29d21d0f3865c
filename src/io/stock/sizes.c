/* Lengths and sizes of sheet, as people type them. */
#include "base/error.h"
#include "formats/units.h"
#include "text/ascii.h"
#include "text/number.h"

#include <hullpack/nest_io.h>

#include <math.h>
#include <string.h>

#define TIMES "\xC3\x97" /* × */

/* A number as it was typed, with its unit if it had one. */
typedef struct TypedLength {
  double number;
  hp_units units;
} TypedLength;

/* The length of the sign between a sheet's two sides, if one is at `at`. */
static size_t times_sign_size(const char *at) {
  if (strncmp(at, TIMES, strlen(TIMES)) == 0)
    return strlen(TIMES);
  return *at && strchr("xX*", *at) ? 1 : 0;
}

static hp_status scan_units(const char **at, hp_units *units, hp_error *error) {
  const char *start = *at;
  size_t size = strncmp(start, "px", 2) == 0 ? 2 : 0; /* the one unit with an x in it */
  while (start[size] && !strchr(" \t:,.0123456789", start[size]) && !times_sign_size(start + size))
    size++;
  char name[16];
  snprintf(name, sizeof name, "%.*s", (int)size, start);
  *units = units_named(strcmp(name, "\"") == 0 ? "in" : strcmp(name, "'") == 0 ? "ft" : name);
  *at = skip_spaces(start + size);
  if (size > 0 && !units->name)
    return FAIL(error, HP_ERROR_ARGUMENT, "'%s' is not a unit, such as mm, cm, m, in or ft", name);
  return HP_OK;
}

/* Moves *at past a length, which messages call `what`. */
static hp_status scan_length(const char **at, const char *what, TypedLength *length,
                             hp_error *error) {
  const char *start = skip_spaces(*at);
  const char *end = number_scan(start, &length->number);
  if (!end)
    return FAIL(error, HP_ERROR_ARGUMENT, "the %s is %s", what,
                !*start || *start == ':' || times_sign_size(start) ? "missing" : "not a number");
  if (*end == ',')
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the %s has a comma; write decimals with a point, and thousands with no mark",
                what);
  if (length->number < 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "the %s is negative", what);
  *at = skip_spaces(end);
  return scan_units(at, &length->units, error);
}

/* 96 in is 2438.4 mm, and not the double beside it that the product gives. */
static double without_crumbs(double value) {
  double rounded = round(value * 1e6) / 1e6;
  return fabs(rounded - value) <= 1e-15 * value ? rounded : value;
}

static hp_status convert(TypedLength typed, hp_units *units, double *length, hp_error *error) {
  if (!units->name)
    *units = typed.units;
  *length = fabs(typed.number); /* never -0 */
  if (typed.units.name && typed.units.millimetres != units->millimetres)
    *length = without_crumbs(*length * typed.units.millimetres / units->millimetres);
  if (!(*length <= HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_ARGUMENT, "it is longer than the limit of 1e30");
  return HP_OK;
}

static hp_status expect_end(const char *at, hp_error *error) {
  return *at ? FAIL(error, HP_ERROR_ARGUMENT, "'%.40s' at its end is not understood", at) : HP_OK;
}

hp_status hp_length_parse(const char *text, hp_units *units, double *length, hp_error *error) {
  if (!text || !units || !length)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_length_parse needs a text, units and a place");
  TypedLength typed;
  TRY(scan_length(&text, "length", &typed, error));
  TRY(expect_end(text, error));
  return convert(typed, units, length, error);
}

static hp_status scan_count(const char **at, uint64_t *count, hp_error *error) {
  if (**at != ':')
    return HP_OK;
  double number;
  const char *end = number_scan(skip_spaces(*at + 1), &number);
  if (!end || number < 1 || number > (double)HP_MAX_QUANTITY || number != floor(number))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the number of sheets after ':' must be a whole number from 1 to a billion");
  *count = (uint64_t)number;
  *at = skip_spaces(end);
  return HP_OK;
}

hp_status hp_sheet_parse(const char *text, hp_units *units, hp_stock *stock, hp_error *error) {
  if (!text || !units || !stock)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_sheet_parse needs a text, units and a place");
  *stock = (hp_stock){0};
  TypedLength length;
  TypedLength width;
  TRY(scan_length(&text, "length", &length, error));
  if (!times_sign_size(text))
    return FAIL(error, HP_ERROR_ARGUMENT, "an x and the width must follow the length");
  text += times_sign_size(text);
  TRY(scan_length(&text, "width", &width, error));
  TRY(scan_count(&text, &stock->count, error));
  TRY(expect_end(text, error));
  /* A unit on one side is for both. */
  length.units = length.units.name ? length.units : width.units;
  width.units = width.units.name ? width.units : length.units;
  TRY(convert(length, units, &stock->length, error));
  TRY(convert(width, units, &stock->width, error));
  if (stock->length == 0 || stock->width == 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "the sheet has no area");
  return HP_OK;
}
