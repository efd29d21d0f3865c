/* A job on its way through `nest`. */
#ifndef HULLPACK_CLI_NEST_COMMAND_H
#define HULLPACK_CLI_NEST_COMMAND_H

#include "nest_checkpoint.h"
#include "stock.h"

typedef struct NestCommand {
  const Settings *settings;
  Selection selection;
  uint64_t copy_count;
  hp_saved_layout *start; /* or NULL */
  StockList stock;
  hp_nest_options options; /* for the whole job */
  /* One for each fabric that has copies. Their layouts are ours to free. */
  hp_marker *markers;
  size_t marker_count, sheet_count;
  uint64_t unplaced_count;
  Checkpoints checkpoints;
} NestCommand;

#endif
