/* Nests outlines through the public API, and takes nothing that it says on trust. */
#ifndef HULLPACK_TESTS_NEST_JOBS_H
#define HULLPACK_TESTS_NEST_JOBS_H

#include "support/outlines.h"

#include <hullpack/nest.h>

enum { NEST_JOB_PARTS = 8, NEST_JOB_STOCKS = 6 };

/* Start it with nest_job, and free it with nest_job_free. */
typedef struct NestJob {
  size_t part_count, stock_count;
  Outline outlines[NEST_JOB_PARTS];
  hp_part *parts[NEST_JOB_PARTS];
  uint64_t quantities[NEST_JOB_PARTS];
  hp_stock stocks[NEST_JOB_STOCKS];
  Outline remnants[NEST_JOB_STOCKS];
  hp_options options;
  hp_nest_options nest_options;
} NestJob;

/* A job with nothing in it yet, for one thread and this much effort. */
NestJob nest_job(double effort);
void nest_job_free(NestJob *job);

/* `angles` may be NULL for any. */
void nest_job_add(NestJob *job, Outline outline, uint64_t quantity, const char *angles,
                  bool mirror);
void nest_job_add_sheet(NestJob *job, double length, double width, uint64_t count);
void nest_job_add_remnant(NestJob *job, Outline outline, uint64_t count);

/* Without its hole, if the options forbid the use of that. */
Outline nest_job_place(const NestJob *job, const hp_copy *copy);

hp_status nest_job_try(const NestJob *job, hp_layout **layout, hp_error *error);

/* Fails the test unless the layout obeys the job's rules, and its figures are those of its copies.
 */
void nest_job_check(const NestJob *job, const hp_layout *layout);

/* Nests and checks. */
hp_layout *nest_job_solve(const NestJob *job);

static inline Outline outline_rectangle(double x, double y, double length, double width) {
  return OUTLINE({x, y}, {x + length, y}, {x + length, y + width}, {x, y + width});
}

#endif
