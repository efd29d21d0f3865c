#include "output/out.h"

#include "text/decode.h"
#include "text/number.h"

#include <errno.h>
#include <float.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void out_start(Out *out, FILE *stream) {
  out->stream = stream;
  out->failure = 0;
  out->used = 0;
}

void out_fail(Out *out, int code) {
  if (!out->failure)
    out->failure = code;
}

static void send(Out *out, const char *bytes, size_t size) {
  if (out->failure)
    return; /* and errno still says why, for the stream's owner */
  errno = 0;
  if (fwrite(bytes, 1, size, out->stream) != size)
    out_fail(out, errno ? errno : EIO);
}

hp_status out_finish(Out *out, hp_error *error) {
  send(out, out->bytes, out->used);
  out->used = 0;
  if (!out->failure)
    return HP_OK;
  if (out->failure == ENOMEM)
    return FAIL_MEMORY(error);
  return FAIL(error, HP_ERROR_OUTPUT, "cannot write: %s", strerror(out->failure));
}

void out_overflow(Out *out, const char *bytes, size_t size) {
  send(out, out->bytes, out->used);
  send(out, bytes, size);
  out->used = 0;
}

/* ---- Numbers ---- */

static void out_rounded(Out *out, double number, int precision, char style) {
  char text[DBL_MAX_10_EXP + 64];
  snprintf(text, sizeof text, style == 'f' ? "%.*f" : "%.*g", precision, number);
  bool negative_zero = text[0] == '-' && !strpbrk(text, "123456789");
  const char *at = text + negative_zero;
  size_t whole = strspn(at, "-0123456789einfa+");
  out_bytes(out, at, whole);
  if (at[whole]) { /* the locale's decimal mark, of any length */
    out_text(out, ".");
    out_text(out, at + whole + strcspn(at + whole, "0123456789"));
  }
}

void out_number(Out *out, double number) {
  char text[HP_NUMBER_SIZE];
  if (sizeof out->bytes - out->used >= sizeof text)
    out->used += number_print(number, out->bytes + out->used);
  else
    out_bytes(out, text, number_print(number, text));
}

void out_integer(Out *out, unsigned long long value) {
  char digits[24];
  size_t start = sizeof digits;
  do {
    digits[--start] = (char)('0' + value % 10);
    value /= 10;
  } while (value);
  out_bytes(out, digits + start, sizeof digits - start);
}

/* Writes the conversion that follows a '%', and returns its last character. */
static const char *convert(Out *out, const char *at, va_list *arguments) {
  switch (*at) {
  case 's':
    out_text(out, va_arg(*arguments, const char *));
    return at;
  case 'g':
    out_number(out, va_arg(*arguments, double));
    return at;
  case '.': {
    int precision = at[1] == '*' ? va_arg(*arguments, int) : (int)strtol(at + 1, NULL, 10);
    at += strcspn(at, "fg");
    out_rounded(out, va_arg(*arguments, double), precision, *at);
    return at;
  }
  case 'd': {
    long long value = va_arg(*arguments, int);
    out_text(out, value < 0 ? "-" : "");
    out_integer(out, (unsigned long long)llabs(value));
    return at;
  }
  case 'z':
    out_integer(out, va_arg(*arguments, size_t));
    return at + 1;
  case 'l':
    if (at[1] == 'l') {
      out_integer(out, va_arg(*arguments, unsigned long long));
      return at + 2;
    }
    out_integer(out, va_arg(*arguments, unsigned long));
    return at + 1;
  case '%':
    out_text(out, "%");
    return at;
  default:
    out_fail(out, EINVAL);
    return at + strlen(at) - 1;
  }
}

void out_print(Out *out, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  for (const char *mark; (mark = strchr(format, '%'));) {
    out_bytes(out, format, (size_t)(mark - format));
    format = convert(out, mark + 1, &arguments) + 1;
  }
  out_text(out, format);
  va_end(arguments);
}

/* ---- Users' text ---- */

static const char REPLACEMENT[] = "\xEF\xBF\xBD";

/* The length of the character at `text`; 0 if it is not UTF-8, or is one that XML forbids. */
static size_t character_size(const char *text) {
  size_t size = utf8_character_size(text);
  bool forbidden =
      size == 3 && (!memcmp(text, "\xEF\xBF\xBE", 3) || !memcmp(text, "\xEF\xBF\xBF", 3));
  return forbidden ? 0 : size;
}

/* Writes an ASCII character's escape, or returns false if it needs none. */
typedef bool Escape(Out *out, char c);

static void out_escaped(Out *out, const char *text, Escape *escape) {
  while (*text) {
    size_t size = character_size(text);
    if (size == 0)
      out_text(out, REPLACEMENT);
    else if (size > 1 || !escape(out, *text))
      out_bytes(out, text, size);
    text += size ? size : 1;
  }
}

static bool escape_xml(Out *out, char c) {
  if (c == '<' || c == '>' || c == '&')
    out_text(out, c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
  else if (strchr("\"'\t\n\r", c))
    out_print(out, "&#%d;", c);
  else if (c < ' ')
    out_text(out, REPLACEMENT);
  else
    return false;
  return true;
}

static bool escape_json(Out *out, char c) {
  static const char HEX[] = "0123456789abcdef";
  if (c == '"' || c == '\\')
    out_bytes(out, (char[]){'\\', c}, 2);
  else if (c < ' ' || c == '<')
    out_bytes(out, (char[]){'\\', 'u', '0', '0', HEX[c >> 4], HEX[c & 15]}, 6);
  else
    return false;
  return true;
}

static bool escape_csv(Out *out, char c) {
  if (c == '"')
    out_text(out, "\"\"");
  return c == '"';
}

void out_xml(Out *out, const char *text) { out_escaped(out, text, escape_xml); }

void out_json(Out *out, const char *text) {
  if (!text) {
    out_text(out, "null");
    return;
  }
  out_text(out, "\"");
  out_escaped(out, text, escape_json);
  out_text(out, "\"");
}

void out_csv(Out *out, const char *text) {
  const char *quote = strpbrk(text, "\",;\t\r\n") ? "\"" : "";
  bool formula = *text && strchr("=+-@\t\r", *text);
  out_print(out, "%s%s", quote, formula ? "'" : "");
  out_escaped(out, text, escape_csv);
  out_text(out, quote);
}
