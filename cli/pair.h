/* Solving one pair and summing it up, for `pair` and for commands that build on it. */
#ifndef HULLPACK_CLI_PAIR_H
#define HULLPACK_CLI_PAIR_H

#include "outputs.h"
#include "selection.h"

/* Starts zeroed. Whatever happens, end with pair_free. */
typedef struct Pair {
  const Settings *settings;
  Selection selection;
  hp_packing *packing;
  double seconds; /* that the search took */
} Pair;

/* Reads the two parts and packs them, with progress. */
Exit pair_read_and_solve(Pair *pair, Settings *settings);

/* The two halves of the summary. */
void pair_print_figures(const Pair *pair);
void pair_print_placements(const Pair *pair);

/* Prints JSON in place of the summary, and the effort on standard error if --stats asks for it. */
Exit pair_print_json(const Pair *pair, ResultWriter *writer, const void *result);

void pair_free(Pair *pair);

#endif
