/* The stamp on every row of a matrix, by which rows of another job are known and refused. */
#ifndef HULLPACK_REPORT_JOB_STAMP_H
#define HULLPACK_REPORT_JOB_STAMP_H

#include <hullpack/read.h>

/* Three hashes in hexadecimal, with dashes between them. */
enum { STAMP_FIELD = 8, STAMP_SIZE = 3 * (STAMP_FIELD + 1) };

typedef struct Stamp {
  char text[STAMP_SIZE];
} Stamp;

/* In the order of the fields. */
typedef enum StampDifference {
  OTHER_PARTS,  /* ids, outlines or their order */
  OTHER_RULES,  /* what is allowed: angles, mirrors, the gap, hulls, holes */
  OTHER_SEARCH, /* how closely it was proved: tolerance, time limit, method */
  SAME_STAMP
} StampDifference;

/* The same on every machine. Quantities and file names have no part in it. */
Stamp stamp_of(const hp_item *const *items, size_t count, const hp_options *options);

/* The first field in which `text` differs. */
StampDifference stamp_compare(const Stamp *stamp, const char *text);

#endif
