/* Allowed angles as people write them. */
#include "base/error.h"
#include "pair/rules.h"

#include <string.h>

#define EXAMPLES "write degrees as in 0,180 or -3..3,177..183, or any"

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static const char *skip_spaces(const char *text) { return text + strspn(text, " \t"); }

/* Reads a plain decimal and the spaces around it. strtod would follow the locale, and would take
 * the first dot of "3..5". */
static bool read_degrees(const char **text, double *degrees) {
  const char *at = skip_spaces(*text);
  double sign = *at == '-' ? -1 : 1;
  at += *at == '-' || *at == '+';
  const char *start = at;
  double digits = 0;
  double scale = 1;
  for (; is_digit(*at); at++)
    digits = 10 * digits + (*at - '0');
  if (at[0] == '.' && is_digit(at[1]))
    for (at++; is_digit(*at); at++) {
      digits = 10 * digits + (*at - '0');
      scale *= 10;
    }
  *degrees = sign * digits / scale;
  *text = skip_spaces(at);
  return at > start;
}

static bool read_range(const char **text, hp_angle_range *range) {
  if (!read_degrees(text, &range->from))
    return false;
  range->to = range->from;
  if (strncmp(*text, "..", 2) != 0)
    return true;
  *text += 2;
  return read_degrees(text, &range->to);
}

hp_status hp_angles_parse(const char *text, hp_angle_range *ranges, size_t capacity, size_t *count,
                          hp_error *error) {
  if (!text || !count || (!ranges && capacity > 0))
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_angles_parse needs a text and room for its ranges");
  *count = 0;
  const char *at = skip_spaces(text);
  if (strncmp(at, "any", 3) == 0 && !*skip_spaces(at + 3))
    return HP_OK;
  hp_rules rules = {.angles = ranges};
  do {
    if (rules.angle_count == capacity)
      return FAIL(error, HP_ERROR_LIMIT,
                  "more than the limit of %zu allowed angles; join them in ranges such as 0..90",
                  capacity);
    if (!read_range(&at, &ranges[rules.angle_count++]) || (*at && *at != ','))
      return FAIL(error, HP_ERROR_ARGUMENT, "'%s' is not a list of angles; " EXAMPLES, text);
  } while (*at++);
  TRY(rules_check(&rules, error));
  *count = rules.angle_count;
  return HP_OK;
}
