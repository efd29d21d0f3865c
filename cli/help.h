/* All that is written from the tables of commands and options, to standard output. */
#ifndef HULLPACK_CLI_HELP_H
#define HULLPACK_CLI_HELP_H

#include "commands.h"

/* Sentences that the help and the manual page share. */
extern const char HELP_PURPOSE[], HELP_SOURCES[], HELP_EXIT_STATUS[];

void help_print_overview(FILE *stream);
void help_print_command(const Command *command);

/* For `hullpack --generate man`, `bash` and `zsh`. */
void manual_print(void);
void completion_print_bash(void);
void completion_print_zsh(void);

#endif
