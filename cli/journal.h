/* The JSON file of a matrix. Unlike other outputs it grows in place, so that a run that is killed
 * loses nothing, and the next run carries on where it ends. */
#ifndef HULLPACK_CLI_JOURNAL_H
#define HULLPACK_CLI_JOURNAL_H

#include "job.h"

#include <hullpack/job_io.h>

/* Starts zeroed. Whatever happens, end with journal_free. */
typedef struct Journal {
  const char *path;
  FILE *stream; /* appends; NULL without a journal */
  uint64_t old_rows;
} Journal;

/* Opens the first JSON file of -o, if there is one. Refuses it, untouched, unless all it holds is
 * the start of this very walk, which is then taken past those rows. */
Exit journal_open(Journal *journal, const Settings *settings, PairWalk *walk);

/* Hands the rows so far to the system, where a kill cannot lose them. */
Exit journal_flush(Journal *journal);

/* Waits for the disk. */
Exit journal_close(Journal *journal);

void journal_free(Journal *journal);

#endif
