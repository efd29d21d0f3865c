/* The table of commands. */
#ifndef HULLPACK_CLI_COMMANDS_H
#define HULLPACK_CLI_COMMANDS_H

#include "messages.h"
#include "settings.h"

/* Each command is a bit, so that an option can name those that take it. */
enum {
  PAIR = 1 << 0,
  PARTS = 1 << 1,
  MATRIX = 1 << 2,
  MATCH = 1 << 3,
  EXPLAIN = 1 << 4,
  VERIFY = 1 << 5,
  NEST = 1 << 6,
  REPEAT = 1 << 7,
  PACK = 1 << 8,
};

#define FORMAT_BIT(format) (1U << (format))
#define CUTTING_FORMATS (FORMAT_BIT(HP_FORMAT_CUT_SVG) | FORMAT_BIT(HP_FORMAT_CUT_DXF))

typedef struct Command {
  const char *name;
  unsigned bit;
  Exit (*run)(Settings *settings);
  const char *operands;
  size_t most_operands; /* 0 for any number; every command needs one */
  unsigned formats;     /* what -o can write, as FORMAT_BITs */
  const char *summary;
  const char *description;
  const char *examples[4]; /* what follows the command's name */
} Command;

/* Ends with a command that has no name. */
extern const Command COMMANDS[];

Exit pair_run(Settings *settings);
Exit parts_run(Settings *settings);
Exit matrix_run(Settings *settings);
Exit match_run(Settings *settings);
Exit nest_run(Settings *settings);
Exit repeat_run(Settings *settings);
Exit pack_run(Settings *settings);
Exit explain_run(Settings *settings);
Exit verify_run(Settings *settings);

#endif
