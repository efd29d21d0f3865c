#include "staged.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

struct Staged {
  FILE *stream;
  bool replaces;
  char place[PATH_MAX];     /* where the name leads */
  char temporary[PATH_MAX]; /* empty if there is no such file */
  _Atomic(Staged *) next;
  char name[]; /* as the user gave it */
};

static _Atomic(Staged *) all_staged;

static Exit cannot_write(const char *path, int code) {
  const char *advice = "";
  if (code == ENOENT)
    advice = "; make its folder first";
  else if (code == EACCES || code == EROFS || code == EPERM || code == EISDIR)
    advice = "; choose another name or folder";
  else if (code == ENOSPC || code == EDQUOT || code == EFBIG)
    advice = "; make room, or choose another disk";
  return COMPLAIN(FAILED, "%s: cannot write: %s%s", path, strerror(code), advice);
}

/* Sets `path`, of PATH_MAX bytes, to `name` as seen from the folder of the file `neighbour`. */
static bool path_beside(char *path, const char *neighbour, const char *name) {
  const char *slash = strrchr(neighbour, '/');
  size_t folder = slash && name[0] != '/' ? (size_t)(slash - neighbour) + 1 : 0;
  size_t size = strlen(name) + 1;
  if (folder + size > PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  memmove(path, neighbour, folder);
  memcpy(path + folder, name, size);
  return true;
}

/* realpath would not do: the file at the end need not exist yet. */
static bool follow_links(const char *path, char *place) {
  if (!path_beside(place, "", path))
    return false;
  for (int links = 0; links < MOST_LINKS; links++) {
    char target[PATH_MAX];
    ssize_t size = readlink(place, target, sizeof target - 1);
    if (size < 0)
      return errno == EINVAL || errno == ENOENT;
    target[size] = '\0';
    if (!path_beside(place, place, target))
      return false;
  }
  errno = ELOOP;
  return false;
}

static mode_t new_file_mode(void) {
  mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

/* Returns a descriptor, or -1 with errno set. */
static int create(Staged *staged) {
  struct stat old;
  bool exists = stat(staged->name, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return open(staged->name, O_WRONLY);
  staged->replaces = exists;
  if (exists && access(staged->name, W_OK) != 0)
    return -1;
  if (!follow_links(staged->name, staged->place) ||
      !path_beside(staged->temporary, staged->place, ".hullpack-XXXXXX"))
    return -1;
  int descriptor = mkstemp(staged->temporary);
  if (descriptor < 0) {
    staged->temporary[0] = '\0';
    return -1;
  }
  /* Some file systems have no owners or modes, which is no reason to lose the result. */
  if (exists && fchown(descriptor, old.st_uid, old.st_gid) != 0)
    errno = 0;
  fchmod(descriptor, exists ? old.st_mode & 0777 : new_file_mode());
  return descriptor;
}

Exit staged_open(const char *path, Staged **staged) {
  Staged *file = calloc(1, sizeof *file + strlen(path) + 1);
  if (!file)
    return OUT_OF_MEMORY();
  memcpy(file->name, path, strlen(path) + 1);
  file->next = all_staged;
  all_staged = file;
  int descriptor = create(file);
  file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (!file->stream) {
    int code = errno;
    if (descriptor >= 0)
      close(descriptor);
    staged_free(file);
    cannot_write(path, code);
    return FAILED;
  }
  *staged = file;
  return DONE;
}

FILE *staged_stream(const Staged *staged) { return staged->stream; }

bool staged_replaces(const Staged *staged) { return staged->replaces; }

Exit staged_close(Staged *staged) {
  FILE *stream = staged->stream;
  staged->stream = NULL;
  errno = EIO; /* for a write that failed earlier */
  bool whole = fflush(stream) == 0 && !ferror(stream) &&
               (!staged->temporary[0] || fsync(fileno(stream)) == 0 || errno == EINVAL);
  int code = errno;
  if (fclose(stream) != 0 && whole)
    return cannot_write(staged->name, errno);
  return whole ? DONE : cannot_write(staged->name, code);
}

Exit staged_commit(Staged *staged) {
  if (staged->temporary[0] && rename(staged->temporary, staged->place) != 0)
    return cannot_write(staged->name, errno);
  staged->temporary[0] = '\0';
  return DONE;
}

void staged_free(Staged *staged) {
  if (!staged)
    return;
  if (staged->stream)
    fclose(staged->stream);
  if (staged->temporary[0])
    unlink(staged->temporary);
  _Atomic(Staged *) *link = &all_staged;
  while (*link != staged)
    link = &atomic_load(link)->next;
  *link = staged->next;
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
    if (staged->temporary[0])
      unlink(staged->temporary);
}
