/* Saving under a name: which format the name asks for, and files that are written whole. Part of
 * libhullpack_io. */
#ifndef HULLPACK_SAVE_H
#define HULLPACK_SAVE_H

#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Endings ------------------------------------------------------------------------------- */

typedef struct hp_ending {
  const char *text; /* such as ".cut.svg" */
  hp_format format;
  const char *help; /* what such a file is for */
} hp_ending;

/* All of them, up to one that has no text. */
HP_API const hp_ending *hp_endings(void);

/* The longest that `path` ends in, in any letter case, or NULL. */
HP_API const hp_ending *hp_ending_of(const char *path);

/* ---- Staged files -------------------------------------------------------------------------- */

/* A file that is written beside its place, and moved there only once it is whole and on the disk.
 * Whatever happens, the place holds all of the old file or all of the new. Links are followed, and
 * an old file's permissions are kept. A device or a pipe is written directly.
 *
 * Create it, open it, write to the stream, close it and commit it; after any of these, free it. A
 * step that the system refuses is HP_ERROR_OUTPUT. */
typedef struct hp_staged hp_staged;

/* Touches no file yet, so that a signal handler can learn of it before there is one to remove. */
HP_API hp_status hp_staged_create(const char *path, hp_staged **staged, hp_error *error);

/* The stream stays the staged file's own. */
HP_API hp_status hp_staged_open(hp_staged *staged, FILE **stream, hp_error *error);

/* Whether there was a file in its place when it was opened. */
HP_API bool hp_staged_replaces(const hp_staged *staged);

/* Closes the stream and waits for the disk. */
HP_API hp_status hp_staged_close(hp_staged *staged, hp_error *error);

/* Moves a closed file into its place. */
HP_API hp_status hp_staged_commit(hp_staged *staged, hp_error *error);

/* Removes the file unless it was committed. Safe in a signal handler. */
HP_API void hp_staged_remove(const hp_staged *staged);

/* Removes it likewise. Accepts NULL. */
HP_API void hp_staged_free(hp_staged *staged);

#ifdef __cplusplus
}
#endif

#endif
