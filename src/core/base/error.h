/* Failures, as a status and a message. */
#ifndef HULLPACK_BASE_ERROR_H
#define HULLPACK_BASE_ERROR_H

#include <hullpack/hullpack.h>

#if defined(__MINGW32__) /* there `printf` means Microsoft's, but C99's is the one that is linked  \
                          */
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(gnu_printf, format_at, first_at)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

/* Records a failure in `error`, which may be NULL. Whatever the message quotes, it comes out as
 * one printable line. */
void error_set(hp_error *error, hp_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts a place, such as "plate.wkt, line 3", and a colon before the message. */
void error_locate(hp_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Records a failure and yields its status: `return FAIL(error, HP_ERROR_INPUT, "...");`.
 * These are macros so that static analysis sees which status comes back. */
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), (status))
#define FAIL_MEMORY(error) FAIL(error, HP_ERROR_MEMORY, "out of memory")

/* Passes a failure up to the caller. */
#define TRY(call)                                                                                  \
  do {                                                                                             \
    hp_status tried_ = (call);                                                                     \
    if (tried_ != HP_OK)                                                                           \
      return tried_;                                                                               \
  } while (0)

#endif
