/* hullpack pack */
#include "outputs.h"
#include "progress.h"
#include "signals.h"
#include "table.h"

#include <hullpack/pack_io.h>

#include <math.h>
#include <stdlib.h>

/* Starts zeroed. */
typedef struct PackCommand {
  const Settings *settings;
  Selection selection;
  uint64_t *quantities;
  hp_pack_options options;
  hp_container *container;
} PackCommand;

static const char *const VALUE_NAMES[] = {[HP_OBJECTIVE_HULL] = "Hull area",
                                          [HP_OBJECTIVE_PERIMETER] = "Perimeter",
                                          [HP_OBJECTIVE_BOX] = "Box area",
                                          [HP_OBJECTIVE_SQUARE] = "Side"};

static Figure figure_value(const PackCommand *command, double value) {
  hp_objective objective = command->options.objective;
  bool is_area = objective == HP_OBJECTIVE_HULL || objective == HP_OBJECTIVE_BOX;
  return (is_area ? figure_area : figure_length)(value, command->selection.units);
}

/* ---- Searching ---- */

static Exit read_job(PackCommand *command, Settings *settings) {
  const Selection *selection = &command->selection;
  CHECK(selection_read(&command->selection, settings));
  command->quantities = calloc(selection->count + 1, sizeof *command->quantities);
  if (!command->quantities)
    return OUT_OF_MEMORY();
  uint64_t copies = 0;
  for (size_t i = 0; i < selection->count; i++) {
    command->quantities[i] = selection->items[i]->quantity;
    if (command->quantities[i] > HP_MAX_PACK_COPIES - copies)
      return COMPLAIN(BAD_INPUT,
                      "pack takes up to %d copies, and the job has more; lay it out on a roll or "
                      "on sheets with hullpack nest",
                      HP_MAX_PACK_COPIES);
    copies += command->quantities[i];
  }
  if (copies == 0)
    return COMPLAIN(BAD_INPUT, "every quantity is 0; ask for some copies, as with --quantity 2");
  return selection_require_one_fabric(selection, settings);
}

static bool on_best(const hp_progress *progress, void *user) {
  const PackCommand *command = user;
  if (progress->seconds > PATIENCE && isfinite(progress->hull_area))
    status_show("%s %s, bound %s, %s; Ctrl-C stops", VALUE_NAMES[command->options.objective],
                figure_measure(progress->hull_area).text,
                figure_measure(progress->lower_bound).text,
                figure_duration(progress->seconds).text);
  return !interrupt_requested();
}

static Exit search(PackCommand *command) {
  const Settings *settings = command->settings;
  const Selection *selection = &command->selection;
  hp_options options = progress_options(settings);
  options.progress = on_best;
  options.user = command;
  if (options.time_limit > 0)
    options.time_limit = search_seconds(settings, options.time_limit, selection, true);
  hp_error error;
  hp_status status = hp_pack(selection->parts, command->quantities, selection->count, &options,
                             &command->options, &command->container, &error);
  status_clear();
  return exit_of(status, &error);
}

/* ---- The command ---- */

static void print_summary(const PackCommand *command) {
  const hp_container *container = command->container;
  const Settings *settings = command->settings;
  hp_units units = command->selection.units;
  print_line("Copies", figure_count(container->copy_count));
  print_line(
      VALUE_NAMES[container->objective],
      figure_of("%s, %s", figure_value(command, container->value).text,
                figure_proof(container->proof, container->value, container->lower_bound).text));
  print_line("Lower bound", figure_value(command, container->lower_bound));
  print_line("Utilization", figure_percent(container->parts_area / container->area));
  print_line("Size", figure_sides(ring_size(container->ring), units));
  if (settings->solve.gap > 0)
    print_line("Gap", figure_length(settings->solve.gap, units));
  selection_print_file_angles(&command->selection);
  if (container->proof == HP_PROOF_STOPPED)
    puts(container->copy_count > 2 && !interrupt_requested()
             ? "This is the best found; another --seed or a longer search may improve it."
             : advice_on_stopping(settings));
  outputs_print_names(settings);
}

static hp_status write_container(FILE *stream, hp_format format, const void *result,
                                 hp_error *error) {
  const PackCommand *command = result;
  return hp_write_container(stream, format, command->selection.items, command->selection.count,
                            command->container, &command->settings->solve, &command->options,
                            error);
}

static Exit pack(PackCommand *command, Settings *settings) {
  CHECK(read_job(command, settings));
  CHECK(search(command));
  CHECK(outputs_write(settings, write_container, command));
  if (settings->json)
    return outputs_print_json(write_container, command);
  print_summary(command);
  return DONE;
}

Exit pack_run(Settings *settings) {
  PackCommand command = {.settings = settings,
                         .options = {.size = sizeof command.options,
                                     .objective = settings->objective,
                                     .seed = settings->seed,
                                     .effort = settings->effort}};
  Exit status = pack(&command, settings);
  hp_container_free(command.container);
  free(command.quantities);
  selection_free(&command.selection);
  return status;
}
