/* All that an explanation shows, gathered before any of it is written. */
#ifndef HULLPACK_REPORT_EXPLAIN_EXPLANATION_H
#define HULLPACK_REPORT_EXPLAIN_EXPLANATION_H

#include "base/memory.h"
#include "report/packed.h"

#include <hullpack/explain.h>

typedef struct Explanation {
  Packed packed;
  hp_state *state;
  const hp_profile *profile;         /* or NULL */
  LIST_OF(hp_state *) sample_states; /* one for each sample, or none */
  LIST_OF(hp_mosaic *) mosaics;      /* the first is the one to show */
  size_t contact_count;              /* of the maps that there could be */
  hp_error refusal;                  /* why the packing's own map is missing, if it is too large */
} Explanation;

/* The index of the map that a state lies on; mosaics.count if there is none. */
size_t explanation_find(const Explanation *explanation, const hp_state *state);

/* Each ends with a new line. */
void explanation_write_json(Out *out, const Explanation *explanation);
void explanation_write_page(Out *out, const Explanation *explanation);
void explanation_write_figure(Out *out, const Explanation *explanation);

#endif
