/* A part ends with the brackets round its points or, if it has none, at a blank line. */
#include "formats/points/brackets.h"

#include "formats/polygon.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

#define OPENING "([{"
#define CLOSING ")]}"

typedef struct Brackets {
  const char *at;
  size_t depth; /* of the brackets that are not a point's own */
  size_t on_this_line, on_line_before;
  PolygonBuilder polygon;
  hp_document *document;
} Brackets;

static bool is_one_of(char c, const char *set) { return c && strchr(set, c); }

static const char *skip_comments(const char *at) {
  while (*(at = skip_spaces(at)) == '#')
    at += strcspn(at, "\n");
  return at;
}

bool brackets_recognise(const char *text) {
  text = skip_comments(text);
  double number;
  return is_one_of(*text, OPENING) && number_scan(text + strspn(text, OPENING " \t\n"), &number);
}

static hp_status end_part(Brackets *list, hp_error *error) {
  list->on_this_line = list->on_line_before = 0;
  if (list->polygon.points.count == 0)
    return HP_OK;
  return polygon_deliver(&list->polygon, (Draft){0}, list->document, error);
}

/* What follows "(x, y)", or NULL. */
static const char *scan_point(const char *at, hp_point *point) {
  const char *end = number_scan(skip_spaces(at + 1), &point->x);
  if (!end)
    return NULL;
  at = skip_spaces(end);
  at = skip_spaces(at + is_one_of(*at, ",;|"));
  at = at > end ? number_scan(at, &point->y) : NULL;
  return at && is_one_of(*skip_spaces(at), CLOSING) ? skip_spaces(at) + 1 : NULL;
}

static hp_status add_point(Brackets *list, hp_point point, hp_error *error) {
  if (list->depth == 0 && ++list->on_this_line >= 3 && list->on_line_before >= 3)
    return FAIL(error, HP_ERROR_INPUT,
                "it is unclear whether each line is a part; put a blank line between parts, or "
                "[ and ] round each");
  if (list->polygon.rings.count == 0)
    TRY(polygon_start_ring(&list->polygon, error));
  return polygon_add_point(&list->polygon, point, error);
}

static hp_status end_line(Brackets *list, hp_error *error) {
  list->on_line_before = list->on_this_line;
  list->on_this_line = 0;
  bool blank_follows = list->at[1 + strspn(list->at + 1, " \t")] == '\n';
  return list->depth == 0 && blank_follows ? end_part(list, error) : HP_OK;
}

static hp_status step(Brackets *list, hp_error *error) {
  char c = *list->at;
  const char *next = list->at + 1;
  hp_point point;
  const char *after_point = is_one_of(c, OPENING) ? scan_point(list->at, &point) : NULL;
  if (after_point) {
    TRY(add_point(list, point, error));
    next = after_point;
  } else if (is_one_of(c, OPENING) && is_one_of(*skip_spaces(next), OPENING)) {
    TRY(end_part(list, error));
    list->depth++;
  } else if (is_one_of(c, CLOSING) && list->depth > 0) {
    TRY(end_part(list, error));
    list->depth--;
  } else if (c == '\n') {
    TRY(end_line(list, error));
  } else if (c == '#') {
    next += strcspn(next, "\n");
  } else if (!is_one_of(c, " \t,;")) {
    return FAIL(error, HP_ERROR_INPUT, "'%.*s' is not a point; write one as (12.5, 30)",
                text_excerpt_size(list->at), list->at);
  }
  list->at = next;
  return HP_OK;
}

static hp_status read_lists(Brackets *list, hp_error *error) {
  while (*list->at)
    TRY(step(list, error));
  if (list->depth > 0)
    return FAIL(error, HP_ERROR_INPUT, "the file is cut short, or a closing bracket is missing");
  return end_part(list, error);
}

hp_status brackets_read(Text *text, const hp_read_options *options, hp_document *document,
                        hp_error *error) {
  (void)options;
  Brackets list = {.at = text->bytes, .document = document};
  hp_status status = read_lists(&list, error);
  size_t count = hp_document_item_count(document);
  if (status != HP_OK)
    error_locate(error, "line %zu", text_line_at(text->bytes, list.at));
  else if (count > 1)
    document_note(document, "its %zu lists of points are each a part, not a hole", count);
  polygon_free(&list.polygon);
  return status;
}
