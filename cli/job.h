/* The sources of `matrix` and `match`: those of every command, and the rows of matrices. */
#ifndef HULLPACK_CLI_JOB_H
#define HULLPACK_CLI_JOB_H

#include "selection.h"

/* Selects the parts of every source but those that hold rows. Whatever happens, end with
 * selection_free. */
Exit job_read(Selection *selection, Settings *settings);

/* The part's file if that is needed to tell it from the others, or else "". */
const char *job_file_of(const Selection *selection, size_t part);

#endif
