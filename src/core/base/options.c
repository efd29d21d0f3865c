#include "base/options.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>

hp_status options_adopt(const hp_options *given, hp_options *options, hp_error *error) {
  *options = (hp_options)HP_OPTIONS_INIT;
  if (!struct_adopt(options, sizeof *options, given))
    return FAIL(error, HP_ERROR_ARGUMENT, "start hp_options from this version's HP_OPTIONS_INIT");
  if (!(options->gap >= 0 && options->gap <= HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_ARGUMENT, "the gap must be a distance of 0 or more, such as 2.5");
  if (!(options->tolerance >= 0 && isfinite(options->tolerance)))
    return FAIL(error, HP_ERROR_ARGUMENT, "the tolerance must be 0 or more, such as 1e-3");
  if (!(options->time_limit >= 0))
    return FAIL(error, HP_ERROR_ARGUMENT, "the time limit must be in seconds, such as 30");
  if (!(options->cutoff >= 0))
    return FAIL(error, HP_ERROR_ARGUMENT, "the cutoff must be an area, or 0 for none");
  if (options->threads < 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "the number of threads must be 1 or more, or 0 for all");
  if ((unsigned)options->method > HP_METHOD_UNPRUNED)
    return FAIL(error, HP_ERROR_ARGUMENT, "the method is not one of hp_method");
  return HP_OK;
}
