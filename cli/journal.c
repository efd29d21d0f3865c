#include "journal.h"

#include "outputs.h"

#include <errno.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define START_AFRESH "To start afresh, remove the file or choose another name."

static Exit cannot_write(const Journal *journal) {
  return COMPLAIN(FAILED, "%s: cannot write: %s", journal->path, strerror(errno));
}

/* A pipe or a device has no rows to resume. */
static const char *journal_path(const Settings *settings) {
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const char *path = settings->outputs.items[i];
    struct stat old;
    if (output_format(path) == HP_FORMAT_JSON && (stat(path, &old) != 0 || S_ISREG(old.st_mode)))
      return path;
  }
  return NULL;
}

typedef struct JournalCheck {
  PairWalk *walk;
  uint64_t rows;
} JournalCheck;

static bool count_rows(const hp_row *rows, size_t count, void *user) {
  JournalCheck *tally = user;
  hp_request next;
  for (size_t i = 0; i < count; i++, tally->rows++)
    if (!pair_walk_next(tally->walk, &next) || rows[i].a != next.a || rows[i].b != next.b)
      return false;
  return true;
}

/* Cuts off a row that a kill cut short, and ends one that lacks only its line's end. */
static Exit mend(Journal *journal, off_t whole_bytes) {
  int descriptor = fileno(journal->stream);
  char last = '\n';
  if (ftruncate(descriptor, whole_bytes) != 0 ||
      (whole_bytes > 0 && pread(descriptor, &last, 1, whole_bytes - 1) != 1) ||
      (last != '\n' && write(descriptor, "\n", 1) != 1))
    return cannot_write(journal);
  return DONE;
}

Exit journal_open(Journal *journal, const Settings *settings, PairWalk *walk) {
  journal->path = journal_path(settings);
  if (!journal->path)
    return DONE;
  journal->stream = fopen(journal->path, "a+");
  if (!journal->stream)
    return cannot_write(journal);
  /* Some network file systems have no locks, which is no reason to refuse. */
  if (flock(fileno(journal->stream), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return COMPLAIN(FAILED, "%s: another run is writing it; give each shard a file of its own",
                    journal->path);

  const Selection *selection = walk->selection;
  JournalCheck tally = {walk, 0};
  uint64_t whole_bytes;
  hp_error error;
  hp_status status =
      hp_read_matrix(journal->path, selection->items, selection->count, &settings->solve, true,
                     count_rows, &tally, &whole_bytes, &error);
  if (status == HP_ERROR_CANCELLED)
    return COMPLAIN(BAD_INPUT,
                    "cannot resume %s, line %llu: this row is of another shard, or out of order; "
                    "give the --shard that it was made with.\n" START_AFRESH,
                    journal->path, (unsigned long long)tally.rows + 1);
  if (status != HP_OK)
    return COMPLAIN(BAD_INPUT, "cannot resume %s.\n" START_AFRESH, error.message);
  journal->old_rows = tally.rows;
  return mend(journal, (off_t)whole_bytes);
}

Exit journal_flush(Journal *journal) {
  return !journal->stream || fflush(journal->stream) == 0 ? DONE : cannot_write(journal);
}

Exit journal_close(Journal *journal) {
  FILE *stream = journal->stream;
  if (!stream)
    return DONE;
  if (fflush(stream) != 0 || (fsync(fileno(stream)) != 0 && errno != EINVAL))
    return cannot_write(journal);
  journal->stream = NULL;
  return fclose(stream) == 0 ? DONE : cannot_write(journal);
}

void journal_free(Journal *journal) {
  if (journal->stream)
    fclose(journal->stream);
}
