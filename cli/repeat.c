/* hullpack repeat */
#include "outputs.h"
#include "progress.h"
#include "stock.h"
#include "table.h"

#include <hullpack/repeat_io.h>

#include <math.h>

/* Starts zeroed. */
typedef struct RepeatCommand {
  const Settings *settings;
  Selection selection;
  hp_repeat_options options;
  hp_repetition *repetition;
} RepeatCommand;

/* ---- Searching ---- */

static Exit check_options(const Settings *settings) {
  const char *for_coil = settings->max_width    ? "--max-width"
                         : settings->margin > 0 ? "--margin"
                                                : NULL;
  if (for_coil && !settings->coil)
    return COMPLAIN(BAD_INPUT, "%s is for a coil, as the plane has no edge; add --coil", for_coil);
  double cells = pow((double)settings->repeats, settings->coil ? 1 : 2);
  if (cells * (settings->up == 1 ? 1 : 2) > HP_MAX_COPIES)
    return COMPLAIN(BAD_INPUT, "--repeats %s could make more than the limit of %s copies",
                    figure_count(settings->repeats).text, figure_count(HP_MAX_COPIES).text);
  return DONE;
}

/* Upwards to seven digits, so that what is printed will do. */
static double rounded_up(double length) {
  double step = pow(10, floor(log10(length)) - 6);
  return ceil(length / step - 1e-6) * step;
}

static Exit check_width(const RepeatCommand *command) {
  const Choice *choice = &command->selection.choices[0];
  hp_units units = command->selection.units;
  double least;
  hp_error error;
  CHECK(exit_of(hp_coil_least_width(choice->item.part, &command->options, &least, &error), &error));
  if (least <= command->options.max_width * (1 + 1e-12))
    return DONE;
  return COMPLAIN(BAD_INPUT,
                  "%s: part '%s' is too wide for a coil of %s; the least --max-width that will do "
                  "is %s%s",
                  choice->path, choice->item.id,
                  figure_length(command->options.max_width, units).text,
                  figure_length(rounded_up(least), units).text,
                  command->options.margin > 0 ? ", with the margins" : "");
}

static Exit read_part(RepeatCommand *command, Settings *settings) {
  CHECK(check_options(settings));
  CHECK(selection_read_one(&command->selection, settings));
  double margin = isnan(settings->margin) ? command->selection.terms.margin : settings->margin;
  command->options = (hp_repeat_options){.size = sizeof command->options,
                                         .up = settings->up,
                                         .coil = settings->coil,
                                         .curve = settings->coil,
                                         .margin = settings->coil ? margin : 0,
                                         .seed = settings->seed,
                                         .effort = settings->effort};
  if (!settings->max_width)
    return DONE;
  CHECK(stock_length(&command->selection, "--max-width", settings->max_width,
                     &command->options.max_width));
  return check_width(command);
}

static Exit search(RepeatCommand *command) {
  const Settings *settings = command->settings;
  hp_options options = progress_options(settings);
  if (options.time_limit > 0)
    options.time_limit = search_seconds(settings, options.time_limit, &command->selection, false);
  hp_error error;
  hp_status status = hp_repeat(command->selection.parts[0], &options, &command->options,
                               &command->repetition, &error);
  status_clear();
  return exit_of(status, &error);
}

/* ---- The summary ---- */

enum { NAME, AREA, UTILIZATION, SAVING, PITCH, WIDTH, ANGLE, PROOF, COLUMNS };

static const Column HEADINGS[COLUMNS] = {[NAME] = {"pattern", false},
                                         [AREA] = {"area each", true},
                                         [UTILIZATION] = {"utilization", true},
                                         [SAVING] = {"saving", true},
                                         [PITCH] = {"pitch", true},
                                         [WIDTH] = {"width", true},
                                         [ANGLE] = {"angle", true},
                                         [PROOF] = {"", false}};

static const char *kind_words(hp_pattern_kind kind) {
  switch (kind) {
  case HP_PATTERN_ONE_UP:
    return "one up";
  case HP_PATTERN_HALF_TURN:
    return "two up, with its half turn";
  case HP_PATTERN_MIRROR_ALONG:
    return "two up, mirrored in the row's line";
  default:
    return "two up, mirrored across the row";
  }
}

static Figure figure_turn(const hp_placement *placement) {
  double degrees = round(remainder(placement->angle, 360) * 1000) / 1000 + 0.0; /* never -0 */
  return figure_of("%s%g°", placement->mirror ? "flipped, " : "", degrees);
}

/* Row 0 is the boxes, and the others are the best patterns that there are. */
static const char *pattern_cell(const void *data, size_t row, size_t column, Figure *scratch) {
  const hp_repetition *repetition = data;
  const hp_best_pattern *best =
      row == 1 && repetition->one_up ? repetition->one_up : repetition->two_up;
  const hp_pattern *pattern = row ? &best->pattern : &repetition->boxes;
  bool coil = pattern->width > 0;
  *scratch = (Figure){""};
  if (column == NAME)
    return row == 0 ? "boxes" : pattern->up == 1 ? "one up" : "two up";
  if (column == PROOF)
    return row > 0 && best->proof == HP_PROOF_STOPPED ? "not proved" : "";
  if (column == AREA)
    *scratch = figure_measure(pattern->value);
  else if (column == UTILIZATION)
    *scratch = figure_percent(pattern->utilization);
  else if (column == SAVING && row > 0)
    *scratch = figure_percent(fmax(1 - pattern->value / repetition->boxes.value, 0));
  else if ((column == PITCH || column == WIDTH) && coil)
    *scratch = figure_measure(column == PITCH ? pattern->vectors[0].x : pattern->width);
  else if (column == ANGLE)
    *scratch = figure_turn(&pattern->placements[0]);
  return scratch->text;
}

static Figure figure_kinds(unsigned kinds, bool coil) {
  bool one = kinds & HP_PATTERN_ONE_UP;
  bool turned = kinds & HP_PATTERN_HALF_TURN;
  bool mirrored = kinds & (HP_PATTERN_MIRROR_ALONG | HP_PATTERN_MIRROR_ACROSS);
  return figure_of("every %s that is %s%s%s%s%s%s", coil ? "row" : "lattice", one ? "one up" : "",
                   one && (turned || mirrored) ? ", or " : "",
                   turned || mirrored ? "two up with a " : "", turned ? "half turn" : "",
                   turned && mirrored ? " or " : "", mirrored ? "mirror image" : "");
}

static void print_best(const RepeatCommand *command) {
  const hp_best_pattern *best = &command->repetition->best;
  const hp_pattern *pattern = &best->pattern;
  hp_units units = command->selection.units;
  bool coil = command->options.coil;
  print_line("Best", figure_of("%s", kind_words(pattern->kind)));
  print_line("Each copy",
             figure_of("%s, %s", figure_area(pattern->value, units).text,
                       figure_proof(best->proof, pattern->value, best->lower_bound).text));
  print_line("Lower bound", figure_of("%s, for %s", figure_area(best->lower_bound, units).text,
                                      figure_kinds(best->kinds, coil).text));
  print_line("Utilization", figure_percent(pattern->utilization));
  if (coil) {
    print_line("Pitch", figure_length(pattern->vectors[0].x, units));
    print_line("Width", figure_length(pattern->width, units));
  } else {
    print_line("Vectors",
               figure_of("%s and %s", figure_point(pattern->vectors[0], sqrt(pattern->value)).text,
                         figure_point(pattern->vectors[1], sqrt(pattern->value)).text));
  }
  print_line("Angle", pattern->up == 1
                          ? figure_turn(&pattern->placements[0])
                          : figure_of("%s and %s", figure_turn(&pattern->placements[0]).text,
                                      figure_turn(&pattern->placements[1]).text));
  if (command->settings->solve.gap > 0)
    print_line(coil ? "Web" : "Gap", figure_length(command->settings->solve.gap, units));
  if (command->options.margin > 0)
    print_line("Margin", figure_length(command->options.margin, units));
}

static void print_summary(const RepeatCommand *command) {
  const hp_repetition *repetition = command->repetition;
  size_t rows = 1 + (repetition->one_up != NULL) + (repetition->two_up != NULL);
  table_print(stdout, HEADINGS, COLUMNS, rows, pattern_cell, repetition);
  putchar('\n');
  print_best(command);
  if (command->options.up == 0 && !repetition->two_up)
    puts("Two up was not tried, as the part's angles do not allow its half turn.");
  selection_print_file_angles(&command->selection);
  if (repetition->best.proof == HP_PROOF_STOPPED)
    puts(advice_on_stopping(command->settings));
  outputs_print_names(command->settings);
}

/* ---- The command ---- */

static hp_status write_pattern(FILE *stream, hp_format format, const void *result,
                               hp_error *error) {
  const RepeatCommand *command = result;
  return hp_write_pattern(stream, format, command->selection.items[0], command->repetition,
                          &command->settings->solve, &command->options,
                          (size_t)command->settings->repeats, error);
}

static Exit repeat(RepeatCommand *command, Settings *settings) {
  CHECK(read_part(command, settings));
  CHECK(search(command));
  CHECK(outputs_write(settings, write_pattern, command));
  if (settings->json)
    return outputs_print_json(write_pattern, command);
  print_summary(command);
  return DONE;
}

Exit repeat_run(Settings *settings) {
  RepeatCommand command = {.settings = settings};
  Exit status = repeat(&command, settings);
  hp_repetition_free(command.repetition);
  selection_free(&command.selection);
  return status;
}
