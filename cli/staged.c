#include "staged.h"

#include <hullpack/save.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>

struct Staged {
  hp_staged *file;
  FILE *stream;
  _Atomic(Staged *) next;
};

static _Atomic(Staged *) all_staged;

Exit staged_open(const char *path, Staged **staged) {
  Staged *entry = calloc(1, sizeof *entry);
  if (!entry)
    return OUT_OF_MEMORY();
  hp_error error;
  hp_status status = hp_staged_create(path, &entry->file, &error);
  entry->next = all_staged;
  all_staged = entry;
  if (status == HP_OK)
    status = hp_staged_open(entry->file, &entry->stream, &error);
  if (status != HP_OK) {
    staged_free(entry);
    return COMPLAIN(FAILED, "%s", error.message);
  }
  *staged = entry;
  return DONE;
}

FILE *staged_stream(const Staged *staged) { return staged->stream; }

bool staged_replaces(const Staged *staged) { return hp_staged_replaces(staged->file); }

Exit staged_close(Staged *staged) {
  hp_error error;
  staged->stream = NULL;
  return exit_of(hp_staged_close(staged->file, &error), &error);
}

Exit staged_commit(Staged *staged) {
  hp_error error;
  return exit_of(hp_staged_commit(staged->file, &error), &error);
}

void staged_free(Staged *staged) {
  if (!staged)
    return;
  hp_staged_remove(staged->file); /* while a signal would still find it */
  _Atomic(Staged *) *link = &all_staged;
  while (*link != staged)
    link = &atomic_load(link)->next;
  *link = staged->next;
  hp_staged_free(staged->file);
  free(staged);
}

Exit staged_try(const char *path) {
  struct stat old;
  if (stat(path, &old) == 0 && S_ISFIFO(old.st_mode))
    return DONE; /* its reader would take a trial for the whole output */
  Staged *staged;
  CHECK(staged_open(path, &staged));
  staged_free(staged);
  return DONE;
}

void staged_remove_all(void) {
  for (const Staged *staged = all_staged; staged; staged = staged->next)
    hp_staged_remove(staged->file);
}
