#include "job.h"

#include "outputs.h"

#include <hullpack/job_io.h>

static Exit add_line(Selection *selection, const Settings *settings, const hp_job_line *line) {
  size_t first = selection->count;
  CHECK(selection_add(selection, settings, line->path, line->id));
  for (size_t i = first; i < selection->count; i++) {
    Choice *choice = &selection->choices[i];
    if (line->has_quantity)
      choice->item.quantity = line->quantity;
    hp_error error;
    CHECK(exit_of(choice_set_rules(choice, line->angles, line->mirror, &error), &error));
  }
  return DONE;
}

static Exit add_list(Selection *selection, const Settings *settings, const char *path,
                     const hp_job_list *list) {
  CHECK(outputs_spare(settings, path));
  for (size_t i = 0; i < hp_job_list_count(list); i++) {
    const hp_job_line *line = hp_job_list_line(list, i);
    Exit status = add_line(selection, settings, line);
    if (status != DONE)
      return COMPLAIN(status, "%s, line %zu: this line asked for it", path, line->line);
  }
  return DONE;
}

static Exit add_source(Selection *selection, const Settings *settings, const char *source) {
  if (hp_is_matrix_file(source)) {
    if (settings->command->bit == MATCH)
      return outputs_spare(settings, source);
    return COMPLAIN(BAD_INPUT, "%s holds the rows of a matrix, not parts; to resume it, use -o %s",
                    source, source);
  }
  hp_job_list *list;
  hp_error error;
  CHECK(exit_of(hp_read_job_list(source, &list, &error), &error));
  Exit status = list ? add_list(selection, settings, source, list)
                     : selection_add_source(selection, settings, source);
  hp_job_list_free(list);
  return status;
}

Exit job_read(Selection *selection, const Settings *settings) {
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
