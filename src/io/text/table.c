#include "text/table.h"

#include "base/error.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

enum { SAMPLE_LINES = 500, SAMPLE_BYTES = MEGABYTE };
enum { MOST_LINES = 8000000, MOST_COLUMNS = 16384, LONGEST_NUMBER = 100 };

/* ---- Cells ---- */

/* One cell as it stands in the text, without its quotes. */
typedef struct FieldSpan {
  const char *start, *end;
  const char *next; /* past the separator or the line end */
  bool quoted, last;
} FieldSpan;

static size_t no_break_space_size(const char *at) {
  if (*at != *"\u00A0" && *at != *"\u202F")
    return 0;
  return ascii_after(at, "\u00A0") ? 2 : ascii_after(at, "\u202F") ? 3 : 0;
}

static size_t blank_size(const char *at, char separator) {
  if (*at == ' ' || (*at == '\t' && separator != '\t'))
    return 1;
  return no_break_space_size(at);
}

static const char *skip_blanks(const char *at, char separator) {
  for (size_t size; (size = blank_size(at, separator)) > 0;)
    at += size;
  return at;
}

/* NULL if the quotes do not enclose a whole cell: they are then ordinary characters. */
static const char *closing_quote(const char *opening, char separator) {
  const char *at = strchr(opening + 1, '"');
  while (at && at[1] == '"')
    at = strchr(at + 2, '"');
  if (!at)
    return NULL;
  const char *after = skip_blanks(at + 1, separator);
  bool ends = !*after || *after == '\n' || *after == separator;
  return ends || (separator == ' ' && after > at + 1) ? at : NULL;
}

static FieldSpan span_at(const char *at, char separator) {
  at = skip_blanks(at, separator);
  FieldSpan span = {.start = at, .end = at};
  const char *opening = at + (*at == '='); /* Excel keeps ="007" as text */
  const char *closing = *opening == '"' ? closing_quote(opening, separator) : NULL;
  if (closing) {
    span = (FieldSpan){.start = opening + 1, .end = closing, .quoted = true};
    at = closing + 1;
  }
  while (!closing && *at && *at != '\n' && *at != separator) {
    size_t blank = blank_size(at, separator);
    if (blank && separator == ' ')
      break;
    at += blank ? blank : 1;
    if (!blank)
      span.end = at;
  }
  at = skip_blanks(at, separator);
  span.last = !*at || *at == '\n';
  span.next = at + (*at == '\n' || *at == separator);
  return span;
}

/* Makes a span a string, in place. */
static char *cut_cell(Table *table, FieldSpan span) {
  char *cell = table->next + (span.start - table->next);
  table->next += span.next - table->next;
  char *out = cell;
  for (const char *in = span.start; in < span.end; in += 1 + (span.quoted && *in == '"')) {
    table->next_line += *in == '\n';
    *out++ = *in;
  }
  *out = '\0';
  return span.quoted ? ascii_trim(cell) : cell;
}

static bool is_comment(const char *line) { return *skip_blanks(line, ' ') == '#'; }

hp_status table_next_row(Table *table, hp_error *error) {
  table->cells.count = 0;
  table->line = table->next_line++;
  if (table->line > MOST_LINES)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d lines; split the file",
                MOST_LINES);
  size_t filled = 0;
  FieldSpan span;
  do {
    if (table->cells.count == MOST_COLUMNS)
      return FAIL(error, HP_ERROR_LIMIT,
                  "line %zu: more than the limit of %d columns; put each record on its own line",
                  table->line, MOST_COLUMNS);
    span = span_at(table->next, table->separator);
    char *cell = cut_cell(table, span);
    if (!LIST_PUSH(&table->cells, cell))
      return FAIL_MEMORY(error);
    if (*cell)
      filled = table->cells.count;
  } while (!span.last);
  table->cells.count = filled;
  return HP_OK;
}

/* ---- Numbers ---- */

static size_t group_mark_size(const char *at, char decimal_mark) {
  if (*at == ' ' || *at == '\'' || *at == (decimal_mark == '.' ? ',' : '.'))
    return 1;
  return ascii_after(at, "\u2019") ? 3 : no_break_space_size(at);
}

static bool starts_group(const char *at) {
  return is_digit(at[0]) && is_digit(at[1]) && is_digit(at[2]) && !is_digit(at[3]);
}

/* Reads a cell on the assumption that `mark` is the decimal mark. */
static bool read_with_mark(const char *cell, char mark, double *number) {
  if (mark == '.' && number_parse(cell, number))
    return true;
  if (strlen(cell) >= LONGEST_NUMBER)
    return false;
  char plain[LONGEST_NUMBER];
  char *out = plain;
  cell += *cell == '\''; /* a spreadsheet's sign for text */
  const char *after_minus = ascii_after(cell, "\u2212");
  if (!after_minus)
    after_minus = ascii_after(cell, "\u2013");
  if (after_minus) {
    *out++ = '-';
    cell = after_minus;
  } else if (*cell == '-' || *cell == '+') {
    *out++ = *cell++;
  }
  const char *first = cell;
  while (is_digit(*cell))
    *out++ = *cell++;
  if (cell > first && cell - first <= 3 && *first != '0')
    for (size_t size; (size = group_mark_size(cell, mark)) > 0 && starts_group(cell + size);) {
      memcpy(out, cell + size, 3);
      out += 3;
      cell += size + 3;
    }
  if (*cell == mark) {
    *out++ = '.';
    cell++;
  }
  if (strchr(cell, '.'))
    return false;
  memcpy(out, cell, strlen(cell) + 1);
  return number_parse(plain, number);
}

bool table_is_number(const char *cell) {
  double number;
  return read_with_mark(cell, '.', &number) || read_with_mark(cell, ',', &number);
}

hp_status table_number(const Table *table, size_t column, double *number, hp_error *error) {
  const char *cell = table_cell(table, column);
  double with_comma = 0;
  bool point = read_with_mark(cell, '.', number);
  if (point && table->decimal_mark == '.')
    return HP_OK;
  bool comma = read_with_mark(cell, ',', &with_comma);
  if (!*cell)
    return FAIL(error, HP_ERROR_INPUT, "line %zu: column %zu is empty; fill in its number",
                table->line, column + 1);
  if (!point && !comma)
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: '%.60s' in column %zu is not a finite number; write one such as 12.5",
                table->line, cell, column + 1);
  if (comma && (!point || table->decimal_mark == ','))
    *number = with_comma;
  /* Semicolons are the sign of a country where 1.234 may be a thousand and more. */
  else if (comma && with_comma != *number && (strchr(cell, ',') || table->separator == ';'))
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: '%s' may mean %s or %s; write it without a thousands separator, or "
                "with a fourth decimal",
                table->line, cell, number_brief(*number).text, number_brief(with_comma).text);
  return HP_OK;
}

/* ---- The dialect ---- */

/* Copies a span that has a digit and nothing but what numbers and separators are made of. */
static bool copy_if_numeric(FieldSpan span, char cell[LONGEST_NUMBER]) {
  size_t size = (size_t)(span.end - span.start);
  bool digit = false;
  for (size_t i = 0; i < size; i++) {
    char c = span.start[i];
    if (i + 1 == LONGEST_NUMBER || (is_letter(c) && ascii_lower(c) != 'e'))
      return false;
    digit |= is_digit(c);
    cell[i] = c;
  }
  cell[size] = '\0';
  return digit;
}

/* What a separator makes of one line. */
typedef struct LineSplit {
  size_t cells, filled;
  size_t whole, mangled; /* the cells of digits that are plainly one number, and the others */
  const char *next;      /* line */
} LineSplit;

static LineSplit split_line(const char *at, const char *end, char separator) {
  LineSplit split = {0};
  for (FieldSpan span = {0}; !span.last && at < end; at = span.next, split.cells++) {
    span = span_at(at, separator);
    split.filled += span.end > span.start;
    char cell[LONGEST_NUMBER];
    if (!copy_if_numeric(span, cell) || is_letter(*cell))
      continue;
    bool whole = table_is_number(cell) && (span.quoted || !strchr(cell, ' '));
    ++*(whole ? &split.whole : &split.mangled);
  }
  split.next = at;
  return split;
}

/* The right separator splits many lines, and leaves their numbers whole. Spaces split any prose,
 * so they score for numbers alone. */
static size_t score_separator(const char *at, const char *end, char separator) {
  size_t score = 0;
  for (size_t line = 0; at < end && line < SAMPLE_LINES; line++) {
    LineSplit split = split_line(at, end, separator);
    if (split.cells > 1 && !is_comment(at))
      score += split.whole > 0 && split.mangled == 0 ? 3 : separator != ' ';
    at = split.next;
  }
  return score;
}

/* Whether the first comma of a line may be a decimal mark, as in "A 4,5 0". */
static bool has_decimal_comma(const char *at, const char *end) {
  for (FieldSpan span = {0}; !span.last && at < end; at = span.next) {
    span = span_at(at, ' ');
    char cell[LONGEST_NUMBER];
    if (memchr(span.start, ',', (size_t)(span.end - span.start)))
      return copy_if_numeric(span, cell) && table_is_number(cell);
  }
  return false;
}

/* Whether a separator makes rows of all but the titles and notes. Spaces may still score more, for
 * a title such as "Rev. 2" or a cell such as "0 90 180", but they would split that cell and lose
 * the empty ones. */
static bool makes_rows(const char *at, const char *end, char separator) {
  size_t rows = 0;
  size_t others = 0;  /* lines with numbers */
  size_t columns = 0; /* of the header */
  bool spaced_point = false;
  for (size_t line = 0; at < end && line < SAMPLE_LINES; line++) {
    LineSplit split = split_line(at, end, separator);
    const char *start = at;
    at = split.next;
    if (is_comment(start))
      continue;
    if (split.filled > 1 && split.whole + split.mangled == 0) {
      if (rows == 0) {
        columns = split.cells;
        spaced_point = false; /* it was a title */
      }
      continue;
    }
    /* Two cells such as "A" and "0 0" are a row only if the header says so. */
    bool is_row =
        split.filled > 2 || (split.filled == 2 && (!split.mangled || split.cells == columns));
    if (is_row && !(separator == ',' && has_decimal_comma(start, at))) {
      rows++;
    } else {
      size_t numbers = split_line(start, at, ' ').whole;
      others += numbers > 0;
      spaced_point |= numbers > 1;
    }
  }
  return rows > 0 && rows >= others && !spaced_point;
}

static char find_separator(const char *text) {
  const char *end = text + strnlen(text, SAMPLE_BYTES);
  char best = ',';
  size_t best_score = 0;
  for (const char *separator = "\t;|,"; *separator; separator++) {
    size_t score = score_separator(text, end, *separator);
    if (score > best_score) {
      best = *separator;
      best_score = score;
    }
  }
  return score_separator(text, end, ' ') > best_score && !makes_rows(text, end, best) ? ' ' : best;
}

static char find_decimal_mark(const char *at, char separator) {
  if (!strchr(at, '.') && !strchr(at, ','))
    return '\0';
  bool point = false;
  bool comma = false;
  for (bool line_starts = true, comment = false; *at;) {
    comment = line_starts ? is_comment(at) : comment;
    FieldSpan span = span_at(at, separator);
    char cell[LONGEST_NUMBER];
    if (!comment && copy_if_numeric(span, cell) && strpbrk(cell, point ? "," : ".,")) {
      double number;
      bool as_point = read_with_mark(cell, '.', &number);
      bool as_comma = read_with_mark(cell, ',', &number);
      point |= as_point && !as_comma;
      comma |= as_comma && !as_point;
    }
    line_starts = span.last;
    at = span.next;
  }
  if (point == comma)
    return '\0';
  return point ? '.' : ',';
}

void table_open(Table *table, Text *text) {
  *table = (Table){.next = text->bytes, .next_line = 1};
  const char *declared = ascii_after(text->bytes + (*text->bytes == '"'), "sep=");
  const char *end = strchr(text->bytes, '\n');
  if (declared && end && declared < end && !(*declared & 0x80) && *declared != '"') {
    table->separator = *declared;
    table->next += end + 1 - table->next;
    table->next_line++;
  } else {
    table->separator = find_separator(table->next);
  }
  table->decimal_mark = find_decimal_mark(table->next, table->separator);
}

void table_close(Table *table) { free((void *)table->cells.items); }

/* ---- Headers ---- */

static bool cell_is_named(const char *cell, const char *name, size_t name_size) {
  size_t matched = 0;
  for (; *cell && *cell != '(' && *cell != '['; cell++) {
    bool counts = is_letter(*cell) || is_digit(*cell);
    if (counts && (matched == name_size || ascii_lower(*cell) != name[matched++]))
      return false;
  }
  return matched == name_size;
}

size_t table_find_column(const Table *table, const char *names) {
  while (*names) {
    size_t size = strcspn(names, " ");
    for (size_t column = 0; column < table->cells.count; column++)
      if (cell_is_named(table->cells.items[column], names, size))
        return column;
    names += size + (names[size] == ' ');
  }
  return TABLE_NO_COLUMN;
}
