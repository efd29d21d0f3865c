/* The files of -o, and standard output. */
#ifndef HULLPACK_CLI_OUTPUTS_H
#define HULLPACK_CLI_OUTPUTS_H

#include "commands.h"

#include <hullpack/save.h>

/* The format that an output's name asks for. The name has passed outputs_check. */
hp_format output_format(const char *path);

/* Refuses a name that the command cannot write, or a place that cannot be written, so that no work
 * is lost to either. It runs before every command. */
Exit outputs_check(const Settings *settings);

/* Refuses if any output is the file `input`, under any name. */
Exit outputs_spare(const Settings *settings, const char *input);

typedef hp_status ResultWriter(FILE *stream, hp_format format, const void *result, hp_error *error);

/* Writes every file of -o. None replaces an old file until all are whole. */
Exit outputs_write(const Settings *settings, ResultWriter *writer, const void *result);

typedef hp_status SheetWriter(FILE *stream, hp_format format, const void *result, size_t sheet,
                              hp_error *error);

/* The same for a result of sheets, each of which --per-sheet gives a cutting file of its own. */
Exit outputs_write_sheets(const Settings *settings, ResultWriter *writer, SheetWriter *sheet_writer,
                          const void *result, size_t sheet_count);

/* Writes JSON to standard output. */
Exit outputs_print_json(ResultWriter *writer, const void *result);

/* Ends a summary with a line for each file of -o, saying what it is for. */
void outputs_print_names(const Settings *settings);
void outputs_print_sheet_names(const Settings *settings, size_t sheet_count);

/* Flushes standard output, and fails if anything that was printed was lost. */
Exit stdout_check(void);

#endif
