/* What the result files of layouts, patterns and packs share: each is copies of parts, in place. */
#ifndef HULLPACK_RESULT_COPIES_H
#define HULLPACK_RESULT_COPIES_H

#include "result/name_table.h"

#include <hullpack/nest.h>

/* The members that every such result has. */
typedef struct ResultHead {
  const char *format;
  hp_proof proof;
  double value, lower_bound, utilization;
  hp_units units;
  const hp_options *options;
} ResultHead;

/* Opens the result's object, and leaves it open for more members. */
void json_begin_result(Out *out, const ResultHead *head);

/* The member "placements", with a line for each copy. */
void json_write_copies(Out *out, const NameTable *names, const hp_copy *copies, size_t count);

/* The member "parts", with a line for each, under the names that the placements use. */
void json_write_parts(Out *out, const NameTable *names, const hp_item *const *items);

#define COPY_CSV_HEADER "file,part,index,mirror,angle,x,y\n"

/* The fields under that header, and the end of the line. Without a placement, its fields are empty.
 */
void copy_write_csv(Out *out, const hp_item *const *items, size_t part,
                    const hp_placement *placement);

#endif
