/* hullpack nest */
#include "nest_start.h"
#include "nest_summary.h"
#include "outputs.h"
#include "progress.h"
#include "signals.h"

#include <math.h>
#include <stdlib.h>

#define DEFAULT_SECONDS 30.0 /* as in the library */

/* ---- What can be refused before any search ---- */

static Exit count_copies(NestCommand *command) {
  const Selection *selection = &command->selection;
  if (selection->count > HP_MAX_KINDS)
    return COMPLAIN(BAD_INPUT, "the job has %s parts, more than the limit of %s; split it",
                    figure_count(selection->count).text, figure_count(HP_MAX_KINDS).text);
  for (size_t i = 0; i < selection->count; i++) {
    uint64_t quantity = selection->items[i]->quantity;
    if (quantity > HP_MAX_COPIES - command->copy_count)
      return COMPLAIN(BAD_INPUT,
                      "the job has more than the limit of %s copies; nest a share of it and cut "
                      "that several times, or for one part see hullpack repeat",
                      figure_count(HP_MAX_COPIES).text);
    command->copy_count += quantity;
  }
  if (command->copy_count == 0)
    return COMPLAIN(BAD_INPUT, "every quantity is 0; ask for some copies, as with --quantity 2");
  return DONE;
}

/* An option comes first, then the layout to start from, and then the parts' files. */
static void settle_distances(NestCommand *command, Settings *settings) {
  const hp_saved_layout *start = command->start;
  if (start && isnan(settings->gap) && start->gap != settings->solve.gap) {
    settings->solve.gap = start->gap;
    note("the gap is %g, as in %s; --gap sets another", start->gap, settings->start);
  }
  double margin = start ? start->margin : command->selection.terms.margin;
  if (isnan(settings->margin) && margin > 0)
    note("the margin is %g, as in %s; --margin sets another", margin,
         start ? settings->start : "the input");
  command->options.margin = isnan(settings->margin) ? margin : settings->margin;
}

static Exit refuse_part(const NestCommand *command, const Choice *choice) {
  const hp_part_info *info = hp_part_describe(choice->item.part);
  const StockList *stock = &command->stock;
  hp_units units = command->selection.units;
  Figure sizes = stock->count == 1 ? figure_stock_size(&stock->stocks[0], units)
                                   : figure_of("any of %zu", stock->count);
  Figure margin = figure_of(" inside a margin of %g", command->options.margin);
  Figure angles = figure_of(" at the angles %s", figure_angles(&info->rules).text);
  return COMPLAIN(BAD_INPUT,
                  "%s: part '%s' is %s, and does not fit the stock (%s)%s%s; check the units, "
                  "choose larger stock, or leave the part out with --quantity PART=0",
                  choice->path, choice->item.id, figure_sides(ring_size(info->hull), units).text,
                  sizes.text, command->options.margin > 0 ? margin.text : "",
                  info->rules.angle_count > 0 ? angles.text : "");
}

static Exit check_fits(const NestCommand *command) {
  for (size_t i = 0; i < command->selection.count; i++) {
    const Choice *choice = &command->selection.choices[i];
    bool fits = true;
    hp_error error;
    if (choice->item.quantity > 0)
      CHECK(exit_of(hp_part_fits(choice->item.part, command->stock.stocks, command->stock.count,
                                 command->options.margin, &fits, &error),
                    &error));
    if (!fits)
      return refuse_part(command, choice);
  }
  return DONE;
}

static bool mixes_fabrics(const Selection *selection) {
  const Choice *last = NULL;
  for (size_t i = 0; i < selection->count; i++)
    if (selection->items[i]->quantity > 0) {
      if (last && last->fabric != selection->choices[i].fabric)
        return true;
      last = &selection->choices[i];
    }
  return false;
}

static Exit check_outputs(const NestCommand *command) {
  bool mixed = mixes_fabrics(&command->selection);
  if (mixed && command->settings->checkpoints)
    return COMPLAIN(BAD_INPUT, "--checkpoints follows one fabric at a time; choose with --fabric");
  const Words *outputs = &command->settings->outputs;
  for (size_t i = 0; i < outputs->count; i++)
    if (output_format(outputs->items[i]) == HP_FORMAT_SPARROW &&
        (mixed || !stock_is_roll(&command->stock.stocks[0])))
      return COMPLAIN(BAD_INPUT, "%s: sparrow's format holds one fabric on a roll; use %s",
                      outputs->items[i], mixed ? "--fabric" : "--roll, or a name in .json");
  return DONE;
}

static Exit read_job(NestCommand *command, Settings *settings) {
  CHECK(start_check_sources(settings));
  CHECK(selection_read(&command->selection, settings));
  CHECK(count_copies(command));
  CHECK(start_read(command));
  settle_distances(command, settings);
  CHECK(stock_list_read(&command->stock, &command->selection, settings, command->start,
                        command->options.margin));
  CHECK(check_outputs(command));
  CHECK(checkpoints_init(&command->checkpoints, settings));
  return check_fits(command);
}

/* ---- The job as the writers take it ---- */

static hp_nested_job job_of(const NestCommand *command, const hp_marker *markers, size_t count) {
  return (hp_nested_job){.size = sizeof(hp_nested_job),
                         .items = command->selection.items,
                         .item_count = command->selection.count,
                         .stocks = command->stock.stocks,
                         .stock_count = command->stock.count,
                         .markers = markers,
                         .marker_count = count,
                         .stock_names = command->stock.names,
                         .options = &command->settings->solve,
                         .nest_options = &command->options};
}

static hp_status write_job(FILE *stream, hp_format format, const void *job, hp_error *error) {
  return hp_write_layout(stream, format, job, error);
}

static hp_status write_sheet(FILE *stream, hp_format format, const void *job, size_t sheet,
                             hp_error *error) {
  return hp_write_sheet(stream, format, job, sheet, error);
}

/* ---- Searching ---- */

static void show_status(const NestCommand *command, const hp_layout *best) {
  double seconds = clock_now() - command->settings->began;
  Figure fabric = figure_of("fabric %zu: ", command->marker_count + 1);
  if (seconds > PATIENCE) {
    const hp_sheet *last = &best->sheets[best->sheet_count - 1];
    /* The number of sheets seldom falls, but the free end grows all the time. */
    double used = best->stock_area - last->free_end * last->width * (double)last->count;
    bool plain = !command->stock.stocks[last->stock].remnant;
    status_show("%s%s, utilization %.2f%%%s, %s; Ctrl-C stops",
                command->selection.fabric_count > 1 ? fabric.text : "",
                figure_stock_amount(best, best->value, command->selection.units).text,
                100 * best->parts_area / (plain ? used : best->stock_area),
                plain && last->free_end > 0 ? " before the free end" : "",
                figure_duration(seconds).text);
  }
}

static bool on_layout(const hp_layout *best, void *user) {
  NestCommand *command = user;
  if (best->sheet_count > 0) {
    hp_marker marker = {command->markers[command->marker_count].fabric, best};
    hp_nested_job job = job_of(command, &marker, 1);
    checkpoints_offer(&command->checkpoints, write_job, &job);
    show_status(command, best);
  }
  return !interrupt_requested();
}

/* Sets the quantities of one fabric's marker, and returns their sum. */
static uint64_t take_fabric(const Selection *selection, size_t fabric, uint64_t *quantities) {
  uint64_t sum = 0;
  for (size_t i = 0; i < selection->count; i++) {
    quantities[i] = selection->choices[i].fabric == fabric ? selection->items[i]->quantity : 0;
    sum += quantities[i];
  }
  return sum;
}

/* A marker's share of the effort, and of the time that is left, is its share of the copies. */
static void share_out(const NestCommand *command, uint64_t copies, uint64_t copies_left,
                      hp_options *options, hp_nest_options *nest_options) {
  const Settings *settings = command->settings;
  nest_options->effort *= (double)copies / (double)command->copy_count;
  double limit = settings->solve.time_limit;
  if (limit == 0 && settings->effort == 0 && copies < command->copy_count)
    limit = DEFAULT_SECONDS;
  if (limit > 0)
    options->time_limit = search_seconds(settings, limit, &command->selection, true) *
                          (double)copies / (double)copies_left;
}

static Exit nest_fabric(NestCommand *command, size_t fabric, const uint64_t *quantities,
                        const hp_options *options, hp_nest_options nest_options) {
  const Selection *selection = &command->selection;
  hp_sheet *start;
  Exit outcome = start_sheets(command, fabric, &start, &nest_options.start_count);
  nest_options.start = start;
  command->markers[command->marker_count].fabric = selection->fabrics[fabric];
  hp_layout *layout = NULL;
  if (outcome == DONE) {
    hp_error error;
    hp_status status =
        hp_nest(selection->parts, quantities, selection->count, command->stock.stocks,
                command->stock.count, options, &nest_options, &layout, &error);
    outcome = exit_of(status, &error);
    if (status == HP_ERROR_ARGUMENT && nest_options.start_count > 0)
      say("to start from %s, give the stock, gap, margin and rules that it was made with",
          command->settings->start);
  }
  free(start);
  CHECK(outcome);
  command->markers[command->marker_count++].layout = layout;
  command->sheet_count += layout->sheet_count;
  command->unplaced_count += layout->unplaced_count;
  return DONE;
}

static Exit search(NestCommand *command) {
  const Selection *selection = &command->selection;
  command->markers = calloc(selection->fabric_count, sizeof *command->markers);
  uint64_t *quantities = calloc(selection->count, sizeof *quantities);
  Exit status = command->markers && quantities ? DONE : OUT_OF_MEMORY();
  interrupt_defer();
  uint64_t copies_left = command->copy_count;
  for (size_t fabric = 0; fabric < selection->fabric_count && status == DONE; fabric++) {
    uint64_t copies = take_fabric(selection, fabric, quantities);
    if (copies == 0)
      continue;
    hp_options options = command->settings->solve;
    hp_nest_options nest_options = command->options;
    share_out(command, copies, copies_left, &options, &nest_options);
    status = nest_fabric(command, fabric, quantities, &options, nest_options);
    copies_left -= copies;
  }
  status_clear();
  free(quantities);
  return status;
}

/* ---- The command ---- */

static Exit report(const NestCommand *command) {
  const Settings *settings = command->settings;
  hp_nested_job job = job_of(command, command->markers, command->marker_count);
  CHECK(outputs_write_sheets(settings, write_job, write_sheet, &job, command->sheet_count));
  if (settings->json) {
    CHECK(outputs_print_json(write_job, &job));
  } else {
    nest_print_summary(command);
    outputs_print_sheet_names(settings, command->sheet_count);
  }
  if (command->unplaced_count == 0)
    return DONE;
  CHECK(stdout_check());
  nest_report_unplaced(command);
  return UNPLACED;
}

static Exit nest(NestCommand *command, Settings *settings) {
  command->settings = settings;
  command->options = (hp_nest_options){.size = sizeof command->options,
                                       .seed = settings->seed,
                                       .effort = settings->effort,
                                       .progress = on_layout,
                                       .user = command};
  CHECK(read_job(command, settings));
  CHECK(search(command));
  return report(command);
}

Exit nest_run(Settings *settings) {
  NestCommand command = {0};
  Exit status = nest(&command, settings);
  for (size_t i = 0; i < command.marker_count; i++)
    hp_layout_free((hp_layout *)command.markers[i].layout);
  free(command.markers);
  checkpoints_free(&command.checkpoints);
  stock_list_free(&command.stock);
  hp_saved_layout_free(command.start);
  selection_free(&command.selection);
  return status;
}
