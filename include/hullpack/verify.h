/* Checking a result without the solver. Part of libhullpack_io. */
#ifndef HULLPACK_VERIFY_H
#define HULLPACK_VERIFY_H

#include <hullpack/hullpack.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hp_verdict {
  const char *const *faults; /* sentences; none if the result is sound */
  size_t fault_count;
  size_t pair_count;  /* that were measured */
  double hull_area;   /* as measured; for a whole job, the total */
  double distance;    /* the least between the two parts of any pair; infinite without a pair */
  bool rules_checked; /* false if the result does not record its parts and their rules */
  /* Later versions may add fields. */
} hp_verdict;

/* Reads the JSON of a pair or of a matching from `stream`, and measures it afresh with GEOS:
 * overlap, gap, areas, rules, and outlines against placements. It cannot tell whether a lower bound
 * is true, only whether it fits the area and the status.
 *
 * A result with faults is still HP_OK; one that cannot be read is HP_ERROR_INPUT. `name` stands for
 * the file in messages. Free the verdict with hp_verdict_free. */
HP_API hp_status hp_verify(FILE *stream, const char *name, hp_verdict **verdict, hp_error *error);

/* Writes a verdict as one line of JSON, as the writers of write.h do. */
HP_API hp_status hp_write_verdict(FILE *stream, const hp_verdict *verdict, hp_error *error);

/* Accepts NULL. */
HP_API void hp_verdict_free(hp_verdict *verdict);

#ifdef __cplusplus
}
#endif

#endif
