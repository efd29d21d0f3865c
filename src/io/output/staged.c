/* Files that are written whole: beside their place first, and then renamed. */
#include <hullpack/save.h>

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_TEMPORARY_NAMES = 1000, LONGEST_NAME_SHOWN = 800 };

struct hp_staged {
  FILE *stream;
  bool replaces;
  char place[PATH_MAX];     /* where the name leads */
  char temporary[PATH_MAX]; /* empty if there is no such file */
  char name[];              /* as the user gave it */
};

static hp_status cannot_write(const hp_staged *staged, int code, hp_error *error) {
  const char *advice = "";
  if (code == ENOENT)
    advice = "; make its folder first";
  else if (code == EACCES || code == EROFS || code == EPERM || code == EISDIR)
    advice = "; choose another name or folder";
  else if (code == ENOSPC || code == EDQUOT || code == EFBIG)
    advice = "; make room, or choose another disk";
  return FAIL(error, HP_ERROR_OUTPUT, "%.*s: cannot write: %s%s", LONGEST_NAME_SHOWN, staged->name,
              strerror(code), advice);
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

/* mkstemp would not do: it ignores the umask, which a thread cannot read without changing it. */
static int create_temporary(hp_staged *staged, mode_t mode) {
  for (int attempt = 0; attempt < MOST_TEMPORARY_NAMES; attempt++) {
    char name[64];
    snprintf(name, sizeof name, ".hullpack-%ld-%p-%d", (long)getpid(), (void *)staged, attempt);
    if (!path_beside(staged->temporary, staged->place, name))
      break;
    int descriptor = open(staged->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0)
      return descriptor;
    staged->temporary[0] = '\0';
    if (errno != EEXIST)
      break;
  }
  return -1;
}

/* Returns a descriptor, or -1 with errno set. */
static int open_descriptor(hp_staged *staged) {
  struct stat old;
  bool exists = stat(staged->name, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return open(staged->name, O_WRONLY | O_CLOEXEC);
  staged->replaces = exists;
  if ((exists && access(staged->name, W_OK) != 0) || !follow_links(staged->name, staged->place))
    return -1;
  int descriptor = create_temporary(staged, exists ? 0600 : 0666);
  if (descriptor < 0 || !exists)
    return descriptor;
  /* Some file systems have no owners or modes, which is no reason to lose the result. */
  if (fchown(descriptor, old.st_uid, old.st_gid) != 0)
    errno = 0;
  fchmod(descriptor, old.st_mode & 0777);
  return descriptor;
}

hp_status hp_staged_create(const char *path, hp_staged **staged, hp_error *error) {
  if (!path || !staged)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_staged_create needs a path and a place for a file");
  size_t size = strlen(path) + 1;
  *staged = calloc(1, sizeof **staged + size);
  if (!*staged)
    return FAIL_MEMORY(error);
  memcpy((*staged)->name, path, size);
  return HP_OK;
}

hp_status hp_staged_open(hp_staged *staged, FILE **stream, hp_error *error) {
  if (!staged || !stream || staged->stream || staged->temporary[0])
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_staged_open needs a new file and a place for a stream");
  int descriptor = open_descriptor(staged);
  *stream = staged->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (staged->stream)
    return HP_OK;
  int code = errno;
  if (descriptor >= 0)
    close(descriptor);
  return cannot_write(staged, code, error);
}

bool hp_staged_replaces(const hp_staged *staged) { return staged && staged->replaces; }

hp_status hp_staged_close(hp_staged *staged, hp_error *error) {
  if (!staged || !staged->stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_staged_close needs an open file");
  FILE *stream = staged->stream;
  staged->stream = NULL;
  errno = EIO; /* for a write that failed earlier */
  bool whole = fflush(stream) == 0 && !ferror(stream) &&
               (!staged->temporary[0] || fsync(fileno(stream)) == 0 || errno == EINVAL);
  int code = errno;
  if (fclose(stream) != 0 && whole)
    return cannot_write(staged, errno, error);
  return whole ? HP_OK : cannot_write(staged, code, error);
}

hp_status hp_staged_commit(hp_staged *staged, hp_error *error) {
  if (!staged || staged->stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_staged_commit needs a closed file");
  if (staged->temporary[0] && rename(staged->temporary, staged->place) != 0)
    return cannot_write(staged, errno, error);
  staged->temporary[0] = '\0';
  return HP_OK;
}

void hp_staged_remove(const hp_staged *staged) {
  if (staged && staged->temporary[0])
    unlink(staged->temporary);
}

void hp_staged_free(hp_staged *staged) {
  if (staged && staged->stream)
    fclose(staged->stream);
  hp_staged_remove(staged);
  free(staged);
}
