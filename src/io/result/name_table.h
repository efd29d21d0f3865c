/* What the parts of a job are called in its reports. */
#ifndef HULLPACK_RESULT_NAME_TABLE_H
#define HULLPACK_RESULT_NAME_TABLE_H

#include "output/items.h"
#include "output/out.h"

/* A part's name is its id. Parts that share an id are FILE#ID, and those that share even that are
 * FILE#ID@INDEX, by their place in the job. */
typedef struct NameTable {
  size_t count;
  char **plain;
  char *json;     /* as JSON strings, end to end: escaped once for all the rows */
  size_t *starts; /* of each in `json`, and of what would come next */
} NameTable;

/* Call name_table_free even after a failure. */
hp_status name_table_init(NameTable *names, const hp_item *const *items, size_t count,
                          hp_error *error);
void name_table_free(NameTable *names);

static inline void name_table_write_json(Out *out, const NameTable *names, size_t part) {
  out_bytes(out, names->json + names->starts[part], names->starts[part + 1] - names->starts[part]);
}

#endif
