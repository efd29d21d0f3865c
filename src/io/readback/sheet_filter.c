#include "readback/sheet_filter.h"

#include <string.h>

/* The depths within { "sheets": [ { "placements": [ */
enum { IN_SHEETS = 2, IN_SHEET = 3, IN_PLACEMENTS = 4 };

static bool last_string_is(const SheetFilter *filter, const char *key) {
  return filter->string_size == strlen(key) && memcmp(filter->string, key, strlen(key)) == 0;
}

static void follow_string(SheetFilter *filter, char c) {
  filter->in_string = filter->escaped || c != '"';
  filter->escaped = !filter->escaped && c == '\\';
  if (filter->in_string && filter->string_size < sizeof filter->string)
    filter->string[filter->string_size++] = c;
}

static void open_bracket(SheetFilter *filter, char c) {
  filter->depth++;
  if (filter->depth == IN_SHEETS)
    filter->in_sheets = c == '[' && last_string_is(filter, "sheets");
  else if (filter->in_sheets && filter->depth == IN_SHEET)
    filter->sheet_count++;
  else if (filter->in_sheets && filter->depth == IN_PLACEMENTS)
    filter->in_placements = c == '[' && last_string_is(filter, "placements");
}

/* An empty list has no placement, but nothing before or after a comma is a bad one. */
static void end_placement(SheetFilter *filter, bool at_comma) {
  if (filter->text_size > 0 || at_comma || filter->after_comma)
    filter->take(filter->text_size < sizeof filter->text ? filter->text : NULL, filter->text_size,
                 filter->sheet_count - 1, filter->user);
  filter->text_size = 0;
  filter->after_comma = at_comma;
}

/* Returns whether the byte is left in the text. */
static bool follow(SheetFilter *filter, char c) {
  bool within = filter->in_placements;
  bool between = within && !filter->in_string && filter->depth == IN_PLACEMENTS;
  bool closes = c == ']' || c == '}';
  if (between && (closes || c == ',')) {
    end_placement(filter, !closes);
    filter->in_placements = !closes;
    filter->depth -= closes;
    return closes;
  }
  if (filter->in_string) {
    follow_string(filter, c);
  } else if (c == '"') {
    filter->in_string = true;
    filter->string_size = 0;
  } else if (c == '[' || c == '{') {
    open_bracket(filter, c);
  } else if (closes && filter->depth > 0) {
    filter->depth--;
  }
  bool blank = c == ' ' || c == '\t' || c == '\n' || c == '\r';
  if (within && !(blank && filter->text_size == 0) && filter->text_size < sizeof filter->text)
    filter->text[filter->text_size++] = c;
  return !within || c == '\n';
}

size_t sheet_filter_run(SheetFilter *filter, char *bytes, size_t size) {
  size_t left = 0;
  for (size_t i = 0; i < size; i++)
    if (follow(filter, bytes[i]))
      bytes[left++] = bytes[i];
  return left;
}
