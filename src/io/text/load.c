/* A file's bytes. */
#include "base/error.h"
#include "base/memory.h"
#include "text/decode.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { FIRST_READ = 65536 };

static hp_status too_large(size_t megabytes, hp_error *error) {
  return FAIL(error, HP_ERROR_LIMIT, "larger than the limit of %zu MB; split the file", megabytes);
}

static hp_status unreadable(int code, hp_error *error) {
  if (code == ENOMEM)
    return FAIL_MEMORY(error);
  if (code == EISDIR)
    return FAIL(error, HP_ERROR_INPUT, "it is a folder; name the files in it");
  return FAIL(error, HP_ERROR_INPUT, "cannot read it: %s; check the path", strerror(code));
}

static hp_status load_stream(FILE *stream, size_t megabytes, Text *text, hp_error *error) {
  size_t limit = megabytes * MEGABYTE;
  size_t room = FIRST_READ;
  struct stat facts;
  if (fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode)) {
    if ((uint64_t)facts.st_size > limit)
      return too_large(megabytes, error);
    room = (size_t)facts.st_size + 1; /* a read that falls short shows the end */
  }
  for (;; room = room > limit / 2 ? limit + 1 : 2 * room) {
    char *bytes = realloc(text->bytes, room + 1);
    if (!bytes)
      return FAIL_MEMORY(error);
    text->bytes = bytes;
    text->size += fread(bytes + text->size, 1, room - text->size, stream);
    bytes[text->size] = '\0';
    if (ferror(stream))
      return unreadable(errno, error);
    if (text->size > limit)
      return too_large(megabytes, error);
    if (text->size < room)
      return HP_OK;
  }
}

hp_status text_load(const char *path, size_t megabytes, Text *text, hp_error *error) {
  *text = (Text){0};
  if (strcmp(path, "-") == 0)
    return load_stream(stdin, megabytes, text, error);
  FILE *stream = fopen(path, "rb");
  if (!stream)
    return unreadable(errno, error);
  hp_status status = load_stream(stream, megabytes, text, error);
  fclose(stream);
  return status;
}

hp_status text_load_start(const char *path, size_t size, Text *text, hp_error *error) {
  *text = (Text){.bytes = calloc(size + 1, 1)};
  if (!text->bytes)
    return FAIL_MEMORY(error);
  FILE *stream = fopen(path, "rb");
  if (!stream)
    return unreadable(errno, error);
  text->size = fread(text->bytes, 1, size, stream);
  hp_status status = ferror(stream) ? unreadable(errno, error) : HP_OK;
  fclose(stream);
  return status;
}

hp_status text_copy(const void *bytes, size_t size, size_t megabytes, Text *text, hp_error *error) {
  *text = (Text){0};
  if (size > megabytes * MEGABYTE)
    return too_large(megabytes, error);
  text->bytes = malloc(size + 1);
  if (!text->bytes)
    return FAIL_MEMORY(error);
  if (size > 0)
    memcpy(text->bytes, bytes, size);
  text->bytes[size] = '\0';
  text->size = size;
  return HP_OK;
}
