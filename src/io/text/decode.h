/* From a file's bytes to text. Every reader gets its text from here. */
#ifndef HULLPACK_TEXT_DECODE_H
#define HULLPACK_TEXT_DECODE_H

#include "base/utf8.h"

#include <hullpack/hullpack.h>

enum { MEGABYTE = 1000000 };

/* Bytes from malloc, with a NUL after them. Free `bytes` with free(), also after a failure. */
typedef struct Text {
  char *bytes;
  size_t size;
  bool guessed;  /* it was not UTF-8 and named no encoding, so it was read as Windows-1252 */
  bool unpacked; /* it was made from a binary file, so its lines mean nothing to the user */
} Text;

/* The bytes of a file, or of standard input for "-". More than `megabytes` is refused. Messages do
 * not name the file. */
hp_status text_load(const char *path, size_t megabytes, Text *text, hp_error *error);

/* The first `size` bytes of a file, or all if it has fewer. */
hp_status text_load_start(const char *path, size_t size, Text *text, hp_error *error);

hp_status text_copy(const void *bytes, size_t size, size_t megabytes, Text *text, hp_error *error);

/* Makes the bytes UTF-8 with "\n" line ends, and without a byte-order mark or a NUL. It knows
 * UTF-16 and UTF-32, with a mark or without, XML's declaration and DXF's code page. Text that
 * grows past `megabytes` is refused. */
hp_status text_decode(Text *text, size_t megabytes, hp_error *error);

/* For "%.*s": the start of what is left of a line, short enough to quote in a message. */
int text_excerpt_size(const char *at);

/* The line, from 1, on which `at` stands. */
size_t text_line_at(const char *start, const char *at);

#endif
