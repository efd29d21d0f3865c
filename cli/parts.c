/* hullpack parts */
#include "figures.h"
#include "outputs.h"
#include "selection.h"

static hp_status write_parts(FILE *stream, hp_format format, const void *result, hp_error *error) {
  const Selection *selection = result;
  return hp_write_parts(stream, format, selection->items, selection->count, error);
}

static void print_summary(const Selection *selection, const Settings *settings) {
  selection_print(stdout, selection, selection->count);
  printf("\n%s part%s.\n", figure_count(selection->count).text, selection->count == 1 ? "" : "s");
  outputs_print_names(settings);
}

static Exit list_parts(Selection *selection, const Settings *settings) {
  CHECK(selection_read(selection, settings));
  CHECK(outputs_write(settings, write_parts, selection));
  if (settings->json)
    return outputs_print_json(write_parts, selection);
  print_summary(selection, settings);
  return DONE;
}

Exit parts_run(const Settings *settings) {
  Selection selection = {0};
  Exit status = list_parts(&selection, settings);
  selection_free(&selection);
  return status;
}
