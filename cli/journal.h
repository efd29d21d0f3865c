/* The JSON file of a matrix. Unlike other outputs it grows in place, so that a run that is killed
 * loses nothing, and the next run carries on where it ends. */
#ifndef HULLPACK_CLI_JOURNAL_H
#define HULLPACK_CLI_JOURNAL_H

#include "selection.h"

#include <hullpack/job_io.h>

/* Starts zeroed. Whatever happens, end with journal_free. */
typedef struct Journal {
  const char *path;
  FILE *stream; /* appends; NULL without a journal */
  uint64_t old_rows;
} Journal;

/* Opens the first JSON file of -o, if there is one. Refuses it, untouched, unless all it holds is
 * the start of this very slice of this matrix. */
Exit journal_open(Journal *journal, const Settings *settings, const Selection *selection,
                  hp_slice slice);

/* Hands the rows so far to the system, where a kill cannot lose them. */
Exit journal_flush(Journal *journal);

/* Waits for the disk. */
Exit journal_close(Journal *journal);

void journal_free(Journal *journal);

#endif
