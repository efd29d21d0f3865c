/* The staged files of hullpack/save.h, on a list so that a signal can remove them. */
#ifndef HULLPACK_CLI_STAGED_H
#define HULLPACK_CLI_STAGED_H

#include "messages.h"

typedef struct Staged Staged;

/* After DONE, end with staged_free. */
Exit staged_open(const char *path, Staged **staged);

FILE *staged_stream(const Staged *staged);

/* Whether there was a file in its place when it was opened. */
bool staged_replaces(const Staged *staged);

/* Closes the stream and waits for the disk. */
Exit staged_close(Staged *staged);

/* Moves a closed file into its place. */
Exit staged_commit(Staged *staged);

/* Removes the file unless it was committed. Accepts NULL. */
void staged_free(Staged *staged);

/* Fails as staged_open would, and leaves nothing behind. */
Exit staged_try(const char *path);

/* Removes every file that is not committed. Safe in a signal handler. */
void staged_remove_all(void);

#endif
