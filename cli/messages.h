/* Exit statuses, and all that goes to standard error. */
#ifndef HULLPACK_CLI_MESSAGES_H
#define HULLPACK_CLI_MESSAGES_H

#include <hullpack/hullpack.h>

#include <stdio.h>

#define PRINTS(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* A function that returns anything but DONE has already said why. */
typedef enum Exit {
  DONE = 0,
  FAULT_FOUND = 1, /* by `verify` */
  BAD_INPUT = 2,   /* or bad usage */
  FAILED = 3,      /* to write or to allocate */
  UNPLACED = 4,    /* the stock of `nest` ran out */
  INTERRUPTED = 130
} Exit;

/* Ends a function early unless the call is DONE. */
#define CHECK(call)                                                                                \
  do {                                                                                             \
    Exit checked_ = (call);                                                                        \
    if (checked_ != DONE)                                                                          \
      return checked_;                                                                             \
  } while (0)

/* Prints "hullpack: " and a line. */
void say(const char *format, ...) PRINTS(1);

/* Says why, and yields the status: `return COMPLAIN(BAD_INPUT, "...");`. */
#define COMPLAIN(status, ...) (say(__VA_ARGS__), (status))
#define OUT_OF_MEMORY() COMPLAIN(FAILED, "out of memory")

/* The exit status for a library call's status, saying why unless it is HP_OK. */
Exit exit_of(hp_status status, const hp_error *error);

/* Says what is no failure, unless --quiet was given. */
void note(const char *format, ...) PRINTS(1);
void messages_set_quiet(bool quiet);

/* One line that each call redraws, on a terminal only. Clear it before writing to standard output;
 * messages clear it by themselves. */
void status_show(const char *format, ...) PRINTS(1);
void status_clear(void);

/* Prints users' text without the control characters that would drive a terminal. */
void print_plain(FILE *stream, const char *text);

#endif
