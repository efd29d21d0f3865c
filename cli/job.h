/* The sources of `matrix` and `match`: those of every command, and the rows of matrices. */
#ifndef HULLPACK_CLI_JOB_H
#define HULLPACK_CLI_JOB_H

#include "selection.h"

#include <hullpack/job.h>

/* Selects the parts of every source but those that hold rows. Whatever happens, end with
 * selection_free. */
Exit job_read(Selection *selection, Settings *settings);

/* The part's file if that is needed to tell it from the others, or else "". */
const char *job_file_of(const Selection *selection, size_t part);

/* A walk along a slice of the matrix, which passes over the pairs of two fabrics. */
typedef struct PairWalk {
  const Selection *selection;
  hp_slice slice; /* what is left of it */
  uint64_t a, b;  /* its first pair, but that b may have run past the end of a's line */
} PairWalk;

PairWalk pair_walk_start(const Selection *selection, hp_slice slice);

/* False at the end of the slice. */
bool pair_walk_next(PairWalk *walk, hp_request *pair);

/* How many pairs of one fabric the whole matrix has. */
uint64_t job_pair_count(const Selection *selection);

#endif
