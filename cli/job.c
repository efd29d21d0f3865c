#include "job.h"

#include "outputs.h"

#include <hullpack/job_io.h>

static Exit add_source(Selection *selection, const Settings *settings, const char *source) {
  if (!hp_is_matrix_file(source))
    return selection_add_source(selection, settings, source);
  if (settings->command->bit == MATCH)
    return outputs_spare(settings, source);
  return COMPLAIN(BAD_INPUT, "%s holds the rows of a matrix, not parts; to resume it, use -o %s",
                  source, source);
}

Exit job_read(Selection *selection, Settings *settings) {
  for (size_t i = 0; i < settings->sources.count; i++)
    CHECK(add_source(selection, settings, settings->sources.items[i]));
  if (selection->count == 0)
    return COMPLAIN(BAD_INPUT,
                    "%s holds rows but not their parts; also give the files that matrix was given",
                    settings->sources.items[0]);
  return selection_finish(selection, settings);
}

const char *job_file_of(const Selection *selection, size_t part) {
  return selection->file_count > 1 ? selection->choices[part].path : "";
}
