#include "values.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* To the library 0 means the default. Someone who types it means as little as can be. */
#define LEAST_TOLERANCE 1e-9
#define LEAST_SECONDS 1e-9

static Exit refuse(const Option *option, const char *text, const char *wanted) {
  return COMPLAIN(BAD_INPUT, "%s needs %s, not '%s'; for example %s %s", option->name, wanted, text,
                  option->name, option->example);
}

/* NaN unless all of the text is a number. The program never leaves the "C" locale. */
static double number_of(const char *text) {
  char *end;
  double number = strtod(text, &end);
  return end > text && !*end ? number : NAN;
}

/* Reads digits that end at `terminator`. */
static bool read_whole(const char *text, char terminator, uint64_t *value) {
  size_t digits = strspn(text, "0123456789");
  errno = 0;
  *value = strtoull(text, NULL, 10);
  return digits > 0 && text[digits] == terminator && errno == 0;
}

const char *assigned_value(const char *text) {
  const char *equals = strrchr(text, '=');
  return equals ? equals + 1 : text;
}

Exit take_flag(const Option *option, const char *text, void *field) {
  if (text)
    return COMPLAIN(BAD_INPUT, "%s takes no value; leave out '=%s'", option->name, text);
  *(bool *)field = true;
  return DONE;
}

Exit take_text(const Option *option, const char *text, void *field) {
  *(const char **)field = text;
  return *text ? DONE : refuse(option, text, "a value");
}

Exit take_word(const Option *option, const char *text, void *field) {
  Words *words = field;
  const char **items = realloc(words->items, (words->count + 1) * sizeof *items);
  if (!items)
    return OUT_OF_MEMORY();
  words->items = items;
  return take_text(option, text, &items[words->count++]);
}

Exit take_distance(const Option *option, const char *text, void *field) {
  double number = number_of(text);
  if (!(number >= 0 && number <= HP_MAX_LENGTH))
    return refuse(option, text, "a distance of 0 or more, as a plain number in the parts' units");
  *(double *)field = fabs(number); /* never -0 */
  return DONE;
}

Exit take_positive(const Option *option, const char *text, void *field) {
  double number = number_of(text);
  if (!(number > 0 && number <= HP_MAX_LENGTH))
    return refuse(option, text, "a number above 0");
  *(double *)field = number;
  return DONE;
}

Exit take_degrees(const Option *option, const char *text, void *field) {
  double number = number_of(text);
  if (!(number >= 0 && isfinite(number)))
    return refuse(option, text, "a plain number of degrees");
  *(double *)field = number;
  return DONE;
}

Exit take_tolerance(const Option *option, const char *text, void *field) {
  double number = number_of(text);
  if (!(number >= 0 && isfinite(number)))
    return refuse(option, text, "a ratio of 0 or more");
  *(double *)field = fmax(number, LEAST_TOLERANCE);
  return DONE;
}

Exit take_seconds(const Option *option, const char *text, void *field) {
  double number = strcmp(text, "none") == 0 ? INFINITY : number_of(text);
  if (!(number >= 0))
    return refuse(option, text, "a number of seconds, or none");
  *(double *)field = fmax(number, LEAST_SECONDS);
  return DONE;
}

Exit take_threads(const Option *option, const char *text, void *field) {
  uint64_t count;
  if (!read_whole(text, '\0', &count) || count > INT_MAX)
    return refuse(option, text, "a whole number");
  *(int *)field = (int)count;
  return DONE;
}

Exit take_seed(const Option *option, const char *text, void *field) {
  if (!read_whole(text, '\0', field))
    return refuse(option, text, "a whole number");
  return DONE;
}

Exit take_count(const Option *option, const char *text, void *field) {
  uint64_t *count = field;
  if (!read_whole(text, '\0', count) || *count == 0)
    return refuse(option, text, "a whole number above 0");
  return DONE;
}

Exit take_up(const Option *option, const char *text, void *field) {
  if (strcmp(text, "1") != 0 && strcmp(text, "2") != 0)
    return refuse(option, text, "1 or 2");
  *(int *)field = text[0] - '0';
  return DONE;
}

Exit take_objective(const Option *option, const char *text, void *field) {
  for (hp_objective known = 0; hp_objective_name(known); known++)
    if (strcmp(text, hp_objective_name(known)) == 0) {
      *(hp_objective *)field = known;
      return DONE;
    }
  return refuse(option, text, "hull, perimeter, box or square");
}

Exit take_method(const Option *option, const char *text, void *field) {
  static const char *const NAMES[] = {
      [HP_METHOD_EXACT] = "exact", [HP_METHOD_PAPER] = "paper", [HP_METHOD_UNPRUNED] = "unpruned"};
  for (size_t i = 0; i < LENGTH(NAMES); i++)
    if (strcmp(text, NAMES[i]) == 0) {
      *(hp_method *)field = (hp_method)i;
      return DONE;
    }
  return refuse(option, text, "exact, paper or unpruned");
}

static Exit check_angles(const Option *option, const char *text) {
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
  size_t count;
  hp_error error;
  if (hp_angles_parse(text, ranges, LENGTH(ranges), &count, &error) != HP_OK)
    return COMPLAIN(BAD_INPUT, "%s: %s", option->name, error.message);
  return DONE;
}

Exit take_angles(const Option *option, const char *text, void *field) {
  CHECK(check_angles(option, text));
  return take_text(option, text, field);
}

Exit take_angles_of(const Option *option, const char *text, void *field) {
  if (assigned_value(text) <= text + 1)
    return refuse(option, text, "a part, '=' and its angles");
  CHECK(check_angles(option, assigned_value(text)));
  return take_word(option, text, field);
}

Exit take_quantity(const Option *option, const char *text, void *field) {
  uint64_t quantity;
  if (!read_whole(assigned_value(text), '\0', &quantity))
    return refuse(option, text, "a whole number, or a part, '=' and a whole number");
  return take_word(option, text, field);
}

Exit take_contact(const Option *option, const char *text, void *field) {
  const char *colon = strchr(text, ':');
  int part = toupper((unsigned char)text[0]) - 'A';
  uint64_t vertex;
  uint64_t edge;
  if (!colon || (part != 0 && part != 1) || toupper((unsigned char)colon[1]) != 'B' - part ||
      !read_whole(text + 1, ':', &vertex) || !read_whole(colon + 2, '\0', &edge))
    return refuse(option, text, "a vertex of A or B, a colon, and an edge of the other");
  *(ContactSetting *)field =
      (ContactSetting){true, {.part = (size_t)part, .vertex = vertex, .edge = edge}};
  return DONE;
}

Exit take_shard(const Option *option, const char *text, void *field) {
  uint64_t index;
  uint64_t count;
  if (!read_whole(text, '/', &index) || !read_whole(strchr(text, '/') + 1, '\0', &count) ||
      index < 1 || index > count)
    return refuse(option, text, "I/N with I from 1 to N");
  *(Shard *)field = (Shard){index - 1, count};
  return DONE;
}
