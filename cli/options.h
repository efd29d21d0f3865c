/* The table of options, from which come parsing, help, the manual page and shell completion. */
#ifndef HULLPACK_CLI_OPTIONS_H
#define HULLPACK_CLI_OPTIONS_H

#include "commands.h"
#include "option.h"

/* Ends with an option that has no name. */
extern const Option OPTIONS[];

bool option_repeats(const Option *option);

/* Reads the arguments that follow a command's name. Whatever comes back, end with settings_free. */
Exit settings_parse(Settings *settings, const Command *command, int count, char **arguments);
void settings_free(Settings *settings);

/* Whether `typed` is a likely slip for `word`. */
bool is_slip_for(const char *typed, const char *word);

#endif
