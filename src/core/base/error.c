#include "base/error.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message that was cut short must not end inside a UTF-8 character. */
static void end_on_whole_character(hp_error *error) {
  size_t end = strlen(error->message);
  if (end + 1 < sizeof error->message)
    return;
  while (end > 0 && (error->message[end - 1] & 0xC0) == 0x80)
    end--;
  if (end > 0 && (error->message[end - 1] & 0x80))
    end--;
  error->message[end] = '\0';
}

void error_set(hp_error *error, hp_status status, const char *format, ...) {
  if (!error)
    return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  error->status = status;
  end_on_whole_character(error);
  text_make_printable(error->message);
}

void error_locate(hp_error *error, const char *format, ...) {
  if (!error)
    return;
  hp_error place;
  hp_error cause = *error;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(place.message, sizeof place.message, format, arguments);
  va_end(arguments);
  error_set(error, cause.status, "%s: %s", place.message, cause.message);
}
