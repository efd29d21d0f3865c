/* All that an explanation shows, gathered before any of it is written. */
#ifndef HULLPACK_EXPLANATION_GATHER_H
#define HULLPACK_EXPLANATION_GATHER_H

#include "base/memory.h"
#include "output/packed.h"

#include <hullpack/explain.h>
#include <hullpack/write.h>

typedef struct Explanation {
  Packed packed;
  hp_state *state;
  const hp_profile *profile;         /* or NULL */
  LIST_OF(hp_state *) sample_states; /* one for each sample, or none */
  LIST_OF(hp_mosaic *) mosaics;      /* the first is the one to show */
  size_t contact_count;              /* of the maps that there could be */
  hp_error refusal;                  /* why the packing's own map is missing, if it is too large */
} Explanation;

/* Fills in an explanation that has only its packing and profile. `contact` names a map to show, or
 * is NULL. Whatever happens, end with explanation_free. */
hp_status explanation_gather(Explanation *explanation, hp_format format, const hp_contact *contact,
                             hp_error *error);
void explanation_free(Explanation *explanation);

/* The index of the map that a state lies on; mosaics.count if there is none. */
size_t explanation_find(const Explanation *explanation, const hp_state *state);

#endif
