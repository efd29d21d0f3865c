#include "messages.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 8192 };

static bool is_quiet, status_is_shown;

void messages_set_quiet(bool quiet) { is_quiet = quiet; }

void print_plain(FILE *stream, const char *text) {
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    bool high_control = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
    bool control = high_control || *at < ' ' || *at == 0x7F;
    at += high_control;
    fputc(control ? '?' : *at, stream);
  }
}

static void say_list(const char *format, va_list arguments) {
  char message[LONGEST_MESSAGE];
  vsnprintf(message, sizeof message, format, arguments);
  status_clear();
  fputs("hullpack: ", stderr);
  char *rest = message;
  while (rest) {
    print_plain(stderr, strsep(&rest, "\n"));
    fputc('\n', stderr);
  }
}

void say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say_list(format, arguments);
  va_end(arguments);
}

void note(const char *format, ...) {
  if (is_quiet)
    return;
  va_list arguments;
  va_start(arguments, format);
  say_list(format, arguments);
  va_end(arguments);
}

Exit exit_of(hp_status status, const hp_error *error) {
  if (status == HP_OK)
    return DONE;
  say("%s", error->message);
  if (status == HP_ERROR_CANCELLED)
    return INTERRUPTED;
  return status == HP_ERROR_MEMORY || status == HP_ERROR_OUTPUT ? FAILED : BAD_INPUT;
}

void status_show(const char *format, ...) {
  struct winsize window;
  if (is_quiet || ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0)
    return;
  char line[200];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  /* A line that wraps could not be redrawn. */
  fprintf(stderr, "\r%.*s\033[K", (window.ws_col ? window.ws_col : 80) - 1, line);
  fflush(stderr);
  status_is_shown = true;
}

void status_clear(void) {
  if (!status_is_shown)
    return;
  fputs("\r\033[K", stderr);
  fflush(stderr);
  status_is_shown = false;
}
