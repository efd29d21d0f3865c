/* hullpack explain */
#include "figures.h"
#include "outputs.h"
#include "pair.h"
#include "progress.h"
#include "table.h"

#include <math.h>

typedef struct Explained {
  Pair pair;
  hp_state *state;
  const hp_contact *contact; /* that was asked for, or NULL */
  hp_contact asked;
  hp_mosaic *mosaic;
  hp_profile *profile;
} Explained;

static Exit name_state(Explained *explained) {
  const Pair *pair = &explained->pair;
  const hp_part **parts = pair->selection.parts;
  hp_error error;
  return exit_of(
      hp_state_create(parts[0], parts[1], pair->packing->placements, &explained->state, &error),
      &error);
}

/* The packing's own map may be missing; one that was asked for may not. */
static Exit make_map(Explained *explained, const Settings *settings) {
  const Pair *pair = &explained->pair;
  const hp_part **parts = pair->selection.parts;
  if (settings->contact.given) {
    explained->asked = settings->contact.value;
    for (size_t i = 0; i < LENGTH(explained->asked.mirror); i++)
      explained->asked.mirror[i] = pair->packing->placements[i].mirror;
    explained->contact = &explained->asked;
  } else if (!explained->state->touching) {
    return DONE;
  }
  hp_error error;
  hp_status status = hp_mosaic_create(
      parts[0], parts[1], explained->contact ? explained->contact : &explained->state->contact,
      &explained->mosaic, &error);
  if (status != HP_ERROR_LIMIT || explained->contact)
    return exit_of(status, &error);
  note("%s", error.message);
  return DONE;
}

/* After Ctrl-C the other panels are still written. */
static Exit make_profile(Explained *explained, const Settings *settings) {
  const hp_part **parts = explained->pair.selection.parts;
  hp_options options = progress_options(settings);
  hp_error error;
  hp_status status = hp_profile_create(parts[0], parts[1], explained->pair.packing, &options, 0,
                                       &explained->profile, &error);
  status_clear();
  return status == HP_ERROR_CANCELLED ? DONE : exit_of(status, &error);
}

static void print_state(const hp_state *state) {
  if (state->hold == HP_HOLD_INTERLOCKED)
    return; /* the line on interlocking says more */
  print_line("State", figure_of("%s", state->words));
  if (!state->touching)
    return;
  int p = (int)('A' + state->contact.part);
  int q = (int)('B' - state->contact.part);
  hp_quadruple ends = state->quadruple;
  print_line(
      "Contact",
      figure_of(
          "vertex %zu of %c on edge %zu of %c; the hull links %c%zu to %c%zu and %c%zu to %c%zu",
          state->contact.vertex, p, state->contact.edge, q, p, ends.p_left, q, ends.q_left, p,
          ends.p_right, q, ends.q_right));
}

static void print_map(const Explained *explained) {
  const hp_mosaic *mosaic = explained->mosaic;
  double lowest = INFINITY;
  for (size_t i = 0; i < mosaic->point_count; i++)
    lowest = fmin(lowest, mosaic->points[i].area);
  printf("\nMosaic map of %c%zu:%c%zu: cells %s, extreme curves %s, critical points %s",
         (int)('A' + mosaic->contact.part), mosaic->contact.vertex,
         (int)('B' - mosaic->contact.part), mosaic->contact.edge,
         figure_count(mosaic->cell_count).text, figure_count(mosaic->curve_count).text,
         figure_count(mosaic->point_count).text);
  if (mosaic->point_count > 0)
    printf(" (lowest %s)", figure_area(lowest, explained->pair.selection.units).text);
  puts(".");
}

static hp_status write_explanation(FILE *stream, hp_format format, const void *result,
                                   hp_error *error) {
  const Explained *explained = result;
  const Pair *pair = &explained->pair;
  return hp_write_explanation(stream, format, pair->selection.items, pair->packing,
                              &pair->settings->solve, explained->profile, explained->contact,
                              error);
}

static Exit explain(Explained *explained, Settings *settings) {
  CHECK(pair_read_and_solve(&explained->pair, settings));
  CHECK(name_state(explained));
  CHECK(make_map(explained, settings));
  if (settings->json || settings->outputs.count > 0)
    CHECK(make_profile(explained, settings));
  CHECK(outputs_write(settings, write_explanation, explained));
  if (settings->json)
    return pair_print_json(&explained->pair, write_explanation, explained);
  pair_print_figures(&explained->pair);
  print_state(explained->state);
  pair_print_placements(&explained->pair);
  if (explained->mosaic)
    print_map(explained);
  outputs_print_names(settings);
  if (settings->outputs.count == 0)
    puts("\nAdd -o report.html for a page to explore, or -o figure.svg for panels to print.");
  return DONE;
}

Exit explain_run(Settings *settings) {
  Explained explained = {0};
  Exit status = explain(&explained, settings);
  hp_profile_free(explained.profile);
  hp_mosaic_free(explained.mosaic);
  hp_state_free(explained.state);
  pair_free(&explained.pair);
  return status;
}
