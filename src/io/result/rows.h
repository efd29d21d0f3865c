/* Rows as text, for matrices and matchings alike. */
#ifndef HULLPACK_RESULT_ROWS_H
#define HULLPACK_RESULT_ROWS_H

#include "result/name_table.h"

#include <hullpack/job_io.h>

/* How every JSON row begins. */
#define ROW_OPENING "{\"a\":"

/* A JSON object, left open for more members. */
void row_write_json(Out *out, const NameTable *names, const hp_row *row);

#define ROW_CSV_HEADER                                                                             \
  "file_a,part_a,file_b,part_b,status,hull_area,lower_bound,utilization,"                          \
  "mirror_a,angle_a,x_a,y_a,mirror_b,angle_b,x_b,y_b\n"

/* Whole lines under that header. A single leaves b's fields empty. */
void row_write_csv(Out *out, const hp_item *const *items, const hp_row *row);
void single_write_csv(Out *out, const hp_item *const *items, const hp_single *single);

#endif
