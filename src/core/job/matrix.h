/* What the public functions for many pairs share. */
#ifndef HULLPACK_JOB_MATRIX_H
#define HULLPACK_JOB_MATRIX_H

#include <hullpack/job.h>

/* Refuses NULL parts, and more of them than pairs can be numbered for. */
hp_status parts_check(const hp_part *const *parts, size_t count, hp_error *error);

#endif
