#include "formats/dxf/tags.h"

#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

enum { COMMENT = 999, ESCAPE_SIZE = sizeof "\\U+0000" - 1 };

/* The character that an escape at `at` stands for, or 0. */
static unsigned escaped(const char *at) {
  if (at[0] != '\\' || at[1] != 'U' || at[2] != '+')
    return 0;
  unsigned code = 0;
  for (int i = 3; i < ESCAPE_SIZE; i++) {
    char digit = ascii_lower(at[i]);
    if (!is_digit(digit) && (digit < 'a' || digit > 'f'))
      return 0;
    code = 16 * code + (unsigned)(is_digit(digit) ? digit - '0' : digit - 'a' + 10);
  }
  return code < 0x80 || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

static char *unescape(char *line, const char *end) {
  char *out = line;
  for (const char *in = line; in < end;) {
    unsigned code = escaped(in);
    if (!code) {
      *out++ = *in++;
      continue;
    }
    if (code >= 0x800)
      *out++ = (char)(0xE0 | code >> 12);
    *out++ = (char)((code >= 0x800 ? 0x80 : 0xC0) | (code >> 6 & 0x3F));
    *out++ = (char)(0x80 | (code & 0x3F));
    in += ESCAPE_SIZE;
  }
  return out;
}

/* A line that has shrunk moves up to its end, behind spaces, so that the next stays in reach. */
static void settle(char *line, char *end) {
  char *last = memchr(line, '\\', (size_t)(end - line)) ? unescape(line, end) : end;
  while (last > line && is_space(last[-1]))
    last--;
  if (last < end) {
    memmove(line + (end - last), line, (size_t)(last - line));
    memset(line, ' ', (size_t)(end - last));
  }
  *end = '\0';
}

Cursor cursor_open(Text *text) {
  char *end = text->bytes + text->size;
  for (char *line = text->bytes; line < end;) {
    char *line_end = memchr(line, '\n', (size_t)(end - line));
    line_end = line_end ? line_end : end;
    settle(line, line_end);
    line = line_end + 1;
  }
  return (Cursor){text->bytes, end, 1};
}

static const char *take_line(Cursor *cursor) {
  if (cursor->at >= cursor->end)
    return NULL;
  const char *line = skip_spaces(cursor->at);
  cursor->at = line + strlen(line) + 1;
  cursor->line++;
  return line;
}

/* The value is NULL at the end of the text. */
static hp_status take_tag(Cursor *cursor, Tag *tag, hp_error *error) {
  const char *line = take_line(cursor);
  while (line && !*line)
    line = take_line(cursor);
  *tag = (Tag){.line = (uint32_t)cursor->line};
  if (!line)
    return HP_OK;
  const char *digit = line + (*line == '-');
  for (; is_digit(*digit) && digit < line + 5; digit++)
    tag->code = 10 * tag->code + (*digit - '0');
  if (*digit || !is_digit(digit[-1]))
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: '%.*s' stands where a DXF group code should; a line is missing or "
                "extra, so export the file again",
                cursor->line - 1, text_excerpt_size(line), line);
  tag->code *= *line == '-' ? -1 : 1;
  tag->value = take_line(cursor);
  return HP_OK;
}

hp_status record_read(Cursor *cursor, DxfRecord *record, hp_error *error) {
  record->type = NULL;
  record->tags.count = 0;
  record->bad = NULL;
  for (;;) {
    Cursor before = *cursor;
    Tag tag;
    TRY(take_tag(cursor, &tag, error));
    if (!tag.value || (tag.code == 0 && record->type)) {
      *cursor = tag.value ? before : *cursor;
      record->type = record->type ? record->type : "";
      return HP_OK;
    }
    if (tag.code == 0) {
      record->type = tag.value;
      record->line = tag.line;
      if (record_is(record, "EOF")) /* anything may follow it */
        return HP_OK;
    } else if (record->tags.count == LIMIT_DXF_TAGS) {
      return FAIL(error, HP_ERROR_LIMIT,
                  "line %zu: an entity is past the limit of %d tags; split it", record->line,
                  LIMIT_DXF_TAGS);
    } else if (record->type && tag.code != COMMENT && !LIST_PUSH(&record->tags, tag)) {
      return FAIL_MEMORY(error);
    }
  }
}

bool record_is(const DxfRecord *record, const char *type) {
  return ascii_equal(record->type, type);
}

static const Tag *find(const DxfRecord *record, int code) {
  for (size_t i = 0; i < record->tags.count; i++)
    if (record->tags.items[i].code == code)
      return &record->tags.items[i];
  return NULL;
}

const char *field_text(const DxfRecord *record, int code, const char *otherwise) {
  const Tag *tag = find(record, code);
  return tag && *tag->value ? tag->value : otherwise;
}

double tag_number(DxfRecord *record, const Tag *tag) {
  double number = 0;
  if (number_parse(tag->value, &number))
    return number;
  /* Some exporters print in their user's locale, and never with thousands. */
  char copy[2 * HP_NUMBER_SIZE];
  const char *comma = strchr(tag->value, ',');
  if (comma && strlen(tag->value) < sizeof copy) {
    memcpy(copy, tag->value, strlen(tag->value) + 1);
    copy[comma - tag->value] = '.';
    if (number_parse(copy, &number))
      return number;
  }
  record->bad = record->bad ? record->bad : tag;
  return 0;
}

double field_number(DxfRecord *record, int code, double otherwise) {
  const Tag *tag = find(record, code);
  return tag ? tag_number(record, tag) : otherwise;
}

int field_integer(DxfRecord *record, int code, int otherwise) {
  return (int)clamp(field_number(record, code, otherwise), -INT32_MAX, INT32_MAX);
}

Vec field_point(DxfRecord *record, int code) {
  return (Vec){field_number(record, code, 0), field_number(record, code + 10, 0)};
}

hp_status record_check(const DxfRecord *record, hp_error *error) {
  const Tag *bad = record->bad;
  if (!bad)
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "the value '%.*s' of group %d is not a number; mend it, or export the file again",
              text_excerpt_size(bad->value), bad->value, bad->code);
}
