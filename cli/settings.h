/* What the command line asks for. All text points into the program's arguments. */
#ifndef HULLPACK_CLI_SETTINGS_H
#define HULLPACK_CLI_SETTINGS_H

#include <hullpack/explain.h>
#include <hullpack/pack.h>
#include <hullpack/read.h>

/* The values of an option that may repeat, in order. */
typedef struct Words {
  const char **items;
  size_t count;
} Words;

typedef struct Shard {
  uint64_t index; /* from 0, although people count from 1 */
  uint64_t count; /* 1 without --shard */
} Shard;

typedef struct ContactSetting {
  bool given;
  hp_contact value;
} ContactSetting;

typedef struct Settings {
  const struct Command *command;
  Words sources, outputs;
  hp_read_options read;
  hp_options solve; /* its gap is settled by selection_finish, as the files may state one */
  double gap;       /* NAN unless it was given */

  /* Rules: for all parts, for named parts, and for the first and second of a pair. */
  const char *angles;
  bool mirror;
  Words angles_of; /* PART=SPEC */
  Words mirror_of; /* PART */
  const char *angles_at[2];
  bool mirror_at[2];

  Words quantities; /* N or PART=N */
  Shard shard;
  bool only_gains;
  hp_objective objective;

  /* Stock. Sizes stay text until the parts' units are known. */
  const char *roll;
  Words sheets;
  double margin; /* NAN unless it was given */

  /* Patterns. */
  bool coil;
  int up; /* 0 for both */
  const char *max_width;
  uint64_t repeats; /* 0 for the default */

  /* Searches that are not proofs. */
  double began; /* when the command did, on the clock of progress.h */
  uint64_t seed;
  double effort;
  const char *start;
  bool checkpoints;

  ContactSetting contact;
  bool per_sheet; /* each sheet is a cutting file of its own */
  bool r12;       /* every .dxf is written as plain R12 */
  bool json, stats, quiet, help;
} Settings;

#endif
