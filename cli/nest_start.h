/* The earlier layout of `nest --start`. */
#ifndef HULLPACK_CLI_NEST_START_H
#define HULLPACK_CLI_NEST_START_H

#include "nest_command.h"

/* Refuses an earlier layout that is given as a source of parts, and says how to carry on. */
Exit start_check_sources(const Settings *settings);

/* Reads it, if there is one, once the parts are selected. */
Exit start_read(NestCommand *command);

/* Its sheets of one fabric, on the job's own stock. Free *sheets, also after a failure. */
Exit start_sheets(const NestCommand *command, size_t fabric, hp_sheet **sheets, size_t *count);

#endif
