/* What the parts of a job are called in its reports. */
#ifndef HULLPACK_REPORT_JOB_ROSTER_H
#define HULLPACK_REPORT_JOB_ROSTER_H

#include "report/items.h"
#include "report/out.h"

/* A part's name is its id. Parts that share an id are FILE#ID, and those that share even that are
 * FILE#ID@INDEX, by their place in the job. */
typedef struct Roster {
  size_t count;
  char **plain;
  char *json;     /* as JSON strings, end to end: escaped once for all the rows */
  size_t *starts; /* of each in `json`, and of what would come next */
} Roster;

/* Call roster_free even after a failure. */
hp_status roster_init(Roster *roster, const hp_item *const *items, size_t count, hp_error *error);
void roster_free(Roster *roster);

static inline void roster_write_json(Out *out, const Roster *roster, size_t part) {
  out_bytes(out, roster->json + roster->starts[part],
            roster->starts[part + 1] - roster->starts[part]);
}

#endif
