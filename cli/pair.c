/* hullpack pair */
#include "pair.h"

#include "outputs.h"
#include "progress.h"
#include "table.h"

#include <math.h>

#define LEAST_SAVING 1e-6 /* a smaller share of the area is not worth a word */

Exit pair_read_and_solve(Pair *pair, Settings *settings) {
  pair->settings = settings;
  CHECK(selection_read_pair(&pair->selection, settings));
  const hp_part **parts = pair->selection.parts;
  hp_options options = progress_options(settings);
  hp_error error;
  double start = clock_now();
  hp_status status = hp_pack_pair(parts[0], parts[1], &options, &pair->packing, &error);
  pair->seconds = clock_now() - start;
  status_clear();
  return exit_of(status, &error);
}

void pair_free(Pair *pair) {
  hp_packing_free(pair->packing);
  selection_free(&pair->selection);
}

/* ---- The summary ---- */

enum { LETTER, SOURCE, ID, FLIPPED, TURN, MOVE, ALLOWED, COLUMNS };

static const Column HEADINGS[COLUMNS] = {[LETTER] = {"", false},
                                         [SOURCE] = {"file", false},
                                         [ID] = {"part", false},
                                         [FLIPPED] = {"flip", false},
                                         [TURN] = {"turn", true},
                                         [MOVE] = {"then move by", false},
                                         [ALLOWED] = {"allowed angles", false}};

static const char *placement_cell(const void *data, size_t row, size_t column, Figure *scratch) {
  const Pair *pair = data;
  const Choice *choice = &pair->selection.choices[row];
  const hp_placement *placement = &pair->packing->placements[row];
  const hp_rules *rules = &hp_part_describe(choice->item.part)->rules;
  switch (column) {
  case LETTER:
    return row ? "B" : "A";
  case SOURCE:
    return pair->selection.file_count > 1 ? choice->path : "";
  case ID:
    return choice->item.id;
  case FLIPPED:
    return placement->mirror ? "flipped" : "";
  case TURN:
    *scratch = figure_of("%.6g°", placement->angle);
    break;
  case MOVE:
    *scratch = figure_point(placement->translation, sqrt(pair->packing->hull_area));
    break;
  default:
    *scratch = figure_of("%s%s", rules->angle_count ? figure_angles(rules).text : "",
                         choice_has_file_angles(choice) ? " (from the file)" : "");
  }
  return scratch->text;
}

static bool both_are_convex(const Selection *selection) {
  return hp_part_describe(selection->parts[0])->convex &&
         hp_part_describe(selection->parts[1])->convex;
}

static Figure figure_interlocking(const Pair *pair) {
  const hp_packing *packing = pair->packing;
  hp_units units = pair->selection.units;
  double saved = packing->convex_area - packing->hull_area;
  if (pair->settings->solve.convex || pair->settings->solve.method == HP_METHOD_PAPER)
    return figure_of("not tried: the parts' convex hulls were packed");
  if (saved < LEAST_SAVING * packing->hull_area)
    return figure_of("saves nothing against packing the hulls");
  return figure_of("saves %s against packing the hulls (%s)",
                   figure_percent(saved / packing->convex_area).text,
                   figure_area(packing->convex_area, units).text);
}

static Figure figure_effort(const Pair *pair) {
  return figure_of(
      "%s states visited, %s pruned, in %s", figure_count(pair->packing->states_visited).text,
      figure_count(pair->packing->states_pruned).text, figure_duration(pair->seconds).text);
}

void pair_print_figures(const Pair *pair) {
  const hp_packing *packing = pair->packing;
  const Selection *selection = &pair->selection;
  hp_units units = selection->units;
  double flattening =
      fmax(selection->items[0]->curve_tolerance, selection->items[1]->curve_tolerance);
  print_line(
      "Hull area",
      figure_of("%s, %s", figure_area(packing->hull_area, units).text,
                figure_proof(packing->proof, packing->hull_area, packing->lower_bound).text));
  if (packing->proof != HP_PROOF_OPTIMAL)
    print_line("Lower bound", figure_area(packing->lower_bound, units));
  print_line("Utilization", figure_of("%s; the %s cover %s",
                                      figure_percent(packing->parts_area / packing->hull_area).text,
                                      pair->settings->solve.convex ? "parts' hulls" : "parts",
                                      figure_area(packing->parts_area, units).text));
  if (!both_are_convex(selection))
    print_line("Interlocking", figure_interlocking(pair));
  if (pair->settings->solve.gap > 0)
    print_line("Gap", figure_length(pair->settings->solve.gap, units));
  if (flattening > 0)
    print_line("Curves", figure_of("flattened outward by at most %.2g %s", flattening,
                                   units.name ? units.name : "units"));
  if (pair->settings->stats)
    print_line("Search", figure_effort(pair));
}

void pair_print_placements(const Pair *pair) {
  putchar('\n');
  table_print(stdout, HEADINGS, COLUMNS, 2, placement_cell, pair);
  const Choice *choices = pair->selection.choices;
  const char *advice =
      pair->packing->proof == HP_PROOF_STOPPED ? advice_on_stopping(pair->settings) : NULL;
  if (advice || choice_has_file_angles(&choices[0]) || choice_has_file_angles(&choices[1]))
    putchar('\n');
  selection_print_file_angles(&pair->selection);
  if (advice)
    puts(advice);
}

Exit pair_print_json(const Pair *pair, ResultWriter *writer, const void *result) {
  if (pair->settings->stats)
    say("%s", figure_effort(pair).text);
  return outputs_print_json(writer, result);
}

/* ---- The command ---- */

static hp_status write_pair(FILE *stream, hp_format format, const void *result, hp_error *error) {
  const Pair *pair = result;
  return hp_write_packing(stream, format, pair->selection.items, pair->packing,
                          &pair->settings->solve, error);
}

static Exit pack(Pair *pair, Settings *settings) {
  CHECK(pair_read_and_solve(pair, settings));
  CHECK(outputs_write(settings, write_pair, pair));
  if (!settings->json) {
    pair_print_figures(pair);
    pair_print_placements(pair);
    outputs_print_names(settings);
    return DONE;
  }
  return pair_print_json(pair, write_pair, pair);
}

Exit pair_run(Settings *settings) {
  Pair pair = {0};
  Exit status = pack(&pair, settings);
  pair_free(&pair);
  return status;
}
