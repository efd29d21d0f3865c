/* Checks on what the readers say and the writers write. */
#ifndef HULLPACK_FUZZ_TEXTS_H
#define HULLPACK_FUZZ_TEXTS_H

#include <hullpack/verify.h>
#include <hullpack/write.h>

/* Whether a call succeeded. If not, it must blame its input, in one printable line of UTF-8. */
bool accepted(hp_status status, const hp_error *error);

/* A stream into memory, for one of the writers. */
typedef struct Output {
  FILE *stream;
  hp_format format;
  char *text;
  size_t size;
} Output;

void output_open(Output *output, hp_format format);

/* Closes the stream. If the writer succeeded, the text must be well-formed in its format. Free the
 * text with free(). */
bool output_close(Output *output, hp_status status, const hp_error *error);

/* hp_verify on some bytes; NULL if it refuses them. */
hp_verdict *verdict_on(const void *bytes, size_t size);

#endif
