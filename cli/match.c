/* hullpack match */
#include "job.h"
#include "outputs.h"
#include "progress.h"
#include "table.h"

#include <hullpack/job_io.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Starts zeroed. */
typedef struct Match {
  const Settings *settings;
  Selection selection;
  hp_row *known;
  size_t known_count, known_capacity;
  hp_match_options options;
  hp_matching matching; /* of all the fabrics; it owns its lists */
  uint64_t kind_pairs;
  double seconds;
} Match;

/* ---- Solving ---- */

static bool keep_rows(const hp_row *rows, size_t count, void *user) {
  Match *match = user;
  for (size_t i = 0; i < count; i++) {
    if (match->known_count == match->known_capacity) {
      match->known_capacity = 2 * match->known_capacity + 1024;
      hp_row *known = realloc(match->known, match->known_capacity * sizeof *known);
      if (!known)
        return false;
      match->known = known;
    }
    match->known[match->known_count++] = rows[i];
  }
  return true;
}

static Exit read_rows(Match *match) {
  const Selection *selection = &match->selection;
  const Words *sources = &match->settings->sources;
  bool any = false;
  for (size_t i = 0; i < sources->count; i++) {
    if (!hp_is_matrix_file(sources->items[i]))
      continue;
    any = true;
    hp_error error;
    hp_status status =
        hp_read_matrix(sources->items[i], selection->items, selection->count,
                       &match->settings->solve, false, keep_rows, match, NULL, &error);
    CHECK(status == HP_ERROR_CANCELLED ? OUT_OF_MEMORY() : exit_of(status, &error));
  }
  uint64_t size = job_pair_count(selection);
  if (any && match->known_count < size)
    note("the rows hold %s of the %s pairs; the rest are solved now, as far as they matter",
         figure_count(match->known_count).text, figure_count(size).text);
  return DONE;
}

/* The list with more items at its end, or NULL if memory runs out. */
static void *appended(const void *list, size_t count, const void *more, size_t more_count,
                      size_t item_size) {
  char *items = realloc((void *)list, (count + more_count + 1) * item_size);
  if (items && more_count > 0)
    memcpy(items + count * item_size, more, more_count * item_size);
  return items;
}

static Exit add_matching(hp_matching *sum, const hp_matching *more) {
  const hp_matched_pair *pairs =
      appended(sum->pairs, sum->pair_count, more->pairs, more->pair_count, sizeof *pairs);
  sum->pairs = pairs ? pairs : sum->pairs;
  const hp_single *singles =
      appended(sum->singles, sum->single_count, more->singles, more->single_count, sizeof *singles);
  sum->singles = singles ? singles : sum->singles;
  if (!pairs || !singles)
    return OUT_OF_MEMORY();
  sum->pair_count += more->pair_count;
  sum->single_count += more->single_count;
  sum->proof = more->proof > sum->proof ? more->proof : sum->proof;
  sum->total_hull_area += more->total_hull_area;
  sum->lower_bound += more->lower_bound;
  sum->parts_area += more->parts_area;
  sum->apart_area += more->apart_area;
  sum->kind_count += more->kind_count;
  sum->outline_searches += more->outline_searches;
  return DONE;
}

/* Each fabric is a job of its own, in which the other parts have the quantity 0. */
static Exit solve_fabric(Match *match, size_t fabric) {
  const Selection *selection = &match->selection;
  uint64_t *quantities = calloc(selection->count, sizeof *quantities);
  if (!quantities)
    return OUT_OF_MEMORY();
  for (size_t i = 0; i < selection->count; i++)
    if (selection->choices[i].fabric == fabric)
      quantities[i] = selection->items[i]->quantity;
  hp_options options = progress_options(match->settings);
  hp_matching *matching;
  hp_error error;
  hp_status status = hp_match(selection->parts, quantities, selection->count, &options,
                              &match->options, &matching, &error);
  status_clear();
  free(quantities);
  CHECK(exit_of(status, &error));
  match->kind_pairs += hp_matrix_size(matching->kind_count);
  Exit added = add_matching(&match->matching, matching);
  hp_matching_free(matching);
  return added;
}

static Exit solve(Match *match) {
  match->options = (hp_match_options)HP_MATCH_OPTIONS_INIT;
  match->options.only_gains = match->settings->only_gains;
  match->options.known = match->known;
  match->options.known_count = match->known_count;
  double start = clock_now();
  for (size_t fabric = 0; fabric < match->selection.fabric_count; fabric++)
    CHECK(solve_fabric(match, fabric));
  match->seconds = clock_now() - start;
  if (match->matching.pair_count + match->matching.single_count == 0)
    return COMPLAIN(BAD_INPUT, "every quantity is 0; ask for some copies, as with --quantity 2");
  return DONE;
}

/* ---- The summary ---- */

enum { COUNT, FABRIC, FILE_A, PART_A, FILE_B, PART_B, AREA, UTILIZATION, SAVING, REMARK, COLUMNS };

static const Column HEADINGS[COLUMNS] = {
    [COUNT] = {"count", true},       [FABRIC] = {"fabric", false},
    [FILE_A] = {"file", false},      [PART_A] = {"part", false},
    [FILE_B] = {"with file", false}, [PART_B] = {"with", false},
    [AREA] = {"hull area", true},    [UTILIZATION] = {"utilization", true},
    [SAVING] = {"saving", true},     [REMARK] = {"", false}};

/* Against the parts' own hulls, in percent, as it is printed. Convex parts save 0 or less. */
static double saving_of(double area, double apart) {
  return round(1000 * (1 - area / apart)) / 10 + 0.0; /* adding 0 turns -0 into 0 */
}

static const char *fabric_cell(const Selection *selection, size_t part) {
  return selection->fabric_count > 1
             ? selection_fabric_name(selection, selection->choices[part].fabric)
             : "";
}

static const char *single_cell(const Match *match, const hp_single *single, size_t column,
                               Figure *scratch) {
  switch (column) {
  case FABRIC:
    return fabric_cell(&match->selection, single->part);
  case FILE_A:
    return job_file_of(&match->selection, single->part);
  case PART_A:
    return match->selection.items[single->part]->id;
  case REMARK:
    return "single";
  case COUNT:
    *scratch = figure_count(single->count);
    return scratch->text;
  case AREA:
    *scratch = figure_measure(single->hull_area);
    return scratch->text;
  case UTILIZATION:
    *scratch = figure_percent(single->parts_area / single->hull_area);
    return scratch->text;
  default:
    return "";
  }
}

static const char *pair_cell(const Match *match, const hp_matched_pair *pair, size_t column,
                             Figure *scratch) {
  const Selection *selection = &match->selection;
  const hp_row *row = &pair->row;
  double apart = hp_part_describe(selection->parts[row->a])->hull_area +
                 hp_part_describe(selection->parts[row->b])->hull_area;
  switch (column) {
  case FABRIC:
    return fabric_cell(selection, row->a);
  case FILE_A:
  case FILE_B:
    return job_file_of(selection, column == FILE_A ? row->a : row->b);
  case PART_A:
  case PART_B:
    return selection->items[column == PART_A ? row->a : row->b]->id;
  case REMARK:
    return row->placements[0].mirror || row->placements[1].mirror ? "flipped" : "";
  case COUNT:
    *scratch = figure_count(pair->count);
    break;
  case AREA:
    *scratch = figure_measure(row->hull_area);
    break;
  case UTILIZATION:
    *scratch = figure_percent(row->parts_area / row->hull_area);
    break;
  default:
    *scratch = figure_of("%.1f%%", saving_of(row->hull_area, apart));
  }
  return scratch->text;
}

static const char *match_cell(const void *data, size_t row, size_t column, Figure *scratch) {
  const Match *match = data;
  const hp_matching *matching = &match->matching;
  if (row < matching->pair_count)
    return pair_cell(match, &matching->pairs[row], column, scratch);
  return single_cell(match, &matching->singles[row - matching->pair_count], column, scratch);
}

static Figure figure_copies(const hp_matching *matching) {
  uint64_t pairs = 0;
  uint64_t singles = 0;
  for (size_t i = 0; i < matching->pair_count; i++)
    pairs += matching->pairs[i].count;
  for (size_t i = 0; i < matching->single_count; i++)
    singles += matching->singles[i].count;
  return figure_of("%s of %s kind%s, in %s pair%s and %s single%s",
                   figure_count(2 * pairs + singles).text, figure_count(matching->kind_count).text,
                   matching->kind_count == 1 ? "" : "s", figure_count(pairs).text,
                   pairs == 1 ? "" : "s", singles ? figure_count(singles).text : "no",
                   singles == 1 ? "" : "s");
}

static Figure figure_effort(const Match *match) {
  return figure_of("%s pairs of kinds, %s searches of true outlines, in %s",
                   figure_count(match->kind_pairs).text,
                   figure_count(match->matching.outline_searches).text,
                   figure_duration(match->seconds).text);
}

static void print_figures(const Match *match) {
  const hp_matching *matching = &match->matching;
  const hp_options *options = &match->settings->solve;
  hp_units units = match->selection.units;
  double total = matching->total_hull_area;
  print_line("Copies", figure_copies(matching));
  print_line("Total area",
             figure_of("%s, %s", figure_area(total, units).text,
                       figure_proof(matching->proof, total, matching->lower_bound).text));
  if (matching->proof != HP_PROOF_OPTIMAL)
    print_line("Lower bound", figure_area(matching->lower_bound, units));
  print_line("Utilization",
             figure_of("%s; the %s cover %s", figure_percent(matching->parts_area / total).text,
                       options->convex ? "parts' hulls" : "parts",
                       figure_area(matching->parts_area, units).text));
  double saving = saving_of(total, matching->apart_area);
  print_line("Pairing", figure_of("%s %.1f%% against each copy in its own hull (%s)",
                                  saving < 0 ? "costs" : "saves", fabs(saving),
                                  figure_area(matching->apart_area, units).text));
  if (options->gap > 0)
    print_line("Gap", figure_length(options->gap, units));
  if (match->settings->stats)
    print_line("Search", figure_effort(match));
}

static void print_summary(const Match *match) {
  const hp_matching *matching = &match->matching;
  const Settings *settings = match->settings;
  table_print(stdout, HEADINGS, COLUMNS, matching->pair_count + matching->single_count, match_cell,
              match);
  putchar('\n');
  print_figures(match);
  selection_print_file_angles(&match->selection);
  if (settings->only_gains && settings->solve.convex)
    puts("Convex hulls never gain by pairing; leave out --convex to let the parts interlock.");
  if (matching->proof == HP_PROOF_STOPPED)
    puts(advice_on_stopping(settings));
  outputs_print_names(settings);
}

/* ---- The command ---- */

static hp_status write_match(FILE *stream, hp_format format, const void *result, hp_error *error) {
  const Match *match = result;
  return hp_write_matching(stream, format, match->selection.items, match->selection.count,
                           &match->matching, &match->settings->solve, &match->options, error);
}

static Exit pair_up(Match *match, Settings *settings) {
  CHECK(job_read(&match->selection, settings));
  CHECK(read_rows(match));
  CHECK(solve(match));
  CHECK(outputs_write(settings, write_match, match));
  if (!settings->json) {
    print_summary(match);
    return DONE;
  }
  if (settings->stats)
    say("%s", figure_effort(match).text);
  return outputs_print_json(write_match, match);
}

Exit match_run(Settings *settings) {
  Match match = {.settings = settings};
  Exit status = pair_up(&match, settings);
  free((void *)match.matching.pairs);
  free((void *)match.matching.singles);
  free(match.known);
  selection_free(&match.selection);
  return status;
}
