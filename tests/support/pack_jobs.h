/* Packs the parts of a NestJob through the public API, and takes nothing that it says on trust. The
 * job's stock is not used; its seed and effort are, and the first sheet of its start. */
#ifndef HULLPACK_TESTS_PACK_JOBS_H
#define HULLPACK_TESTS_PACK_JOBS_H

#include "support/nest_jobs.h"

#include <hullpack/pack.h>

hp_status pack_job_try(const NestJob *job, hp_objective objective, hp_container **container,
                       hp_error *error);

/* Fails the test unless the copies obey the job's rules, and the figures are theirs. */
hp_container *pack_job_solve(const NestJob *job, hp_objective objective);

/* The value of the least container round some copies of the job's parts, as they lie. */
double pack_job_measure(const NestJob *job, hp_objective objective, const hp_copy *copies,
                        size_t count);

#endif
