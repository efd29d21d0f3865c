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
  size_t pair_count;   /* that were measured; in a layout, pairs of neighbours */
  double hull_area;    /* as measured; for a matching, the total; 0 without hulls */
  double distance;     /* the least between the two parts of any pair; infinite without a pair */
  bool rules_checked;  /* false if the result does not record its parts and their rules */
  const char *format;  /* of the result, such as "hullpack-nest" */
  double value;        /* what the result minimised, as measured */
  uint64_t copy_count; /* that are placed; of a pattern, in one cell */
  uint64_t unplaced_count; /* that a layout itself lists as unplaced, which is no fault */
  /* Later versions may add fields. */
} hp_verdict;

/* Reads the JSON of any result from `stream`, and measures it afresh with GEOS:
 * overlap, gap, stock, margin, counts, areas, rules, and outlines against placements. It cannot
 * tell whether a lower bound is true, only whether it fits the value and the status.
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
