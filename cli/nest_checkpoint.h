/* `nest --checkpoints`: the best layout so far, written while the search runs. */
#ifndef HULLPACK_CLI_NEST_CHECKPOINT_H
#define HULLPACK_CLI_NEST_CHECKPOINT_H

#include "outputs.h"

#include <hullpack/nest_io.h>

/* What changes whenever a layout improves. */
typedef struct LayoutScore {
  double parts_area, value, free_end;
} LayoutScore;

/* Starts zeroed, and then writes nothing. */
typedef struct Checkpoints {
  Settings settings; /* the command's, without the files to cut */
  LayoutScore written;
  double due; /* no checkpoint is written before this, on the clock of progress.h */
} Checkpoints;

/* Does nothing unless the settings ask for checkpoints. */
Exit checkpoints_init(Checkpoints *checkpoints, const Settings *settings);
void checkpoints_free(Checkpoints *checkpoints);

/* Writes a job of one marker if it has changed and a checkpoint is due. A failure is reported, and
 * ends the checkpoints but not the search. */
void checkpoints_offer(Checkpoints *checkpoints, ResultWriter *writer, const hp_nested_job *job);

#endif
