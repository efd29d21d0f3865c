/* The table of options, from which come parsing, help, the manual page and shell completion. */
#ifndef HULLPACK_CLI_OPTIONS_H
#define HULLPACK_CLI_OPTIONS_H

#include "commands.h"

typedef struct Option Option;

/* Checks an option's text and stores it in its field. */
typedef Exit Take(const Option *option, const char *text, void *field);

struct Option {
  const char *heading; /* of the group that this option begins */
  const char *name;
  const char *alias;
  const char *value;   /* what help calls its value; NULL for a flag */
  const char *choices; /* the words that it can be, separated by spaces */
  const char *example; /* a value, for messages */
  const char *help;
  unsigned commands;
  Take *take;
  size_t field; /* an offset into Settings */
};

/* Ends with an option that has no name. */
extern const Option OPTIONS[];

bool option_repeats(const Option *option);

/* Reads the arguments that follow a command's name. Whatever comes back, end with settings_free. */
Exit settings_parse(Settings *settings, const Command *command, int count, char **arguments);
void settings_free(Settings *settings);

/* Whether `typed` is a likely slip for `word`. */
bool is_slip_for(const char *typed, const char *word);

#endif
