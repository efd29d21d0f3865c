/* The fingerprint on every row of a matrix, by which rows of another job are known and refused. */
#ifndef HULLPACK_RESULT_FINGERPRINT_H
#define HULLPACK_RESULT_FINGERPRINT_H

#include <hullpack/read.h>

/* Three hashes in hexadecimal, with dashes between them. */
enum { FINGERPRINT_FIELD = 8, FINGERPRINT_SIZE = 3 * (FINGERPRINT_FIELD + 1) };

typedef struct Fingerprint {
  char text[FINGERPRINT_SIZE];
} Fingerprint;

/* In the order of the fields. */
typedef enum FingerprintDifference {
  OTHER_PARTS,  /* ids, outlines or their order */
  OTHER_RULES,  /* what is allowed: angles, mirrors, the gap, hulls, holes */
  OTHER_SEARCH, /* how closely it was proved: tolerance, time limit, method */
  SAME_FINGERPRINT
} FingerprintDifference;

/* The same on every machine. Quantities and file names have no part in it. */
Fingerprint fingerprint_of(const hp_item *const *items, size_t count, const hp_options *options);

/* The first field in which `text` differs. */
FingerprintDifference fingerprint_compare(const Fingerprint *fingerprint, const char *text);

#endif
