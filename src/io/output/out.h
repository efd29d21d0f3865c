/* Buffered text for every writer. Numbers are the same in any locale, users' text is escaped, and
 * a failure is kept until out_finish, so that a writer reads as a plain list of what it writes. */
#ifndef HULLPACK_OUTPUT_OUT_H
#define HULLPACK_OUTPUT_OUT_H

#include "base/error.h"

#include <stdio.h>
#include <string.h>

typedef struct Out {
  FILE *stream;
  int failure; /* the first errno, or 0 */
  size_t used;
  char bytes[4096];
} Out;

void out_start(Out *out, FILE *stream);

/* Hands what is left to the stream, without flushing it, and reports the first failure. */
hp_status out_finish(Out *out, hp_error *error);

/* Makes out_finish fail. For a writer that runs out of memory: `out_fail(out, ENOMEM)`. */
void out_fail(Out *out, int code);

/* For out_bytes: sends the buffer, and then the bytes that did not fit in it. */
void out_overflow(Out *out, const char *bytes, size_t size);

/* These are inline so that a literal becomes a few moves: a matrix writes millions of them. */
static inline void out_bytes(Out *out, const char *bytes, size_t size) {
  if (size > sizeof out->bytes - out->used) {
    out_overflow(out, bytes, size);
    return;
  }
  memcpy(out->bytes + out->used, bytes, size);
  out->used += size;
}

static inline void out_text(Out *out, const char *text) { out_bytes(out, text, strlen(text)); }

void out_integer(Out *out, unsigned long long value);

/* The shortest text that reads back as the same double. */
void out_number(Out *out, double number);

/* A small printf, which knows only:
 *   %s                 our own text, as it is
 *   %d %zu %lu %llu    integers
 *   %g                 as out_number
 *   %.3f %.6g %.*f     rounded, for people and pictures
 *   %% */
void out_print(Out *out, const char *format, ...) PRINTF_LIKE(2, 3);

/* Users' text. Bytes that are not UTF-8, or that the format cannot hold, become U+FFFD. */

/* For XML or HTML, as content or within an attribute's quotes. */
void out_xml(Out *out, const char *text);

/* A JSON string with its quotes, or null for NULL. It is safe within an HTML script element. */
void out_json(Out *out, const char *text);

/* One CSV field, quoted if need be. An apostrophe goes before what a spreadsheet would run. */
void out_csv(Out *out, const char *text);

#endif
