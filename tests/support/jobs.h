/* Random jobs, and the cheapest pairing of a small one by trying every way. */
#ifndef HULLPACK_TESTS_JOBS_H
#define HULLPACK_TESTS_JOBS_H

#include "base/random.h"

#include <hullpack/job.h>

enum { JOB_MOST_KINDS = 16 };

typedef struct SmallJob {
  size_t count;
  uint64_t copies[JOB_MOST_KINDS];
  double pair[JOB_MOST_KINDS][JOB_MOST_KINDS]; /* symmetric */
  double single[JOB_MOST_KINDS];
  bool any_singles; /* or else just one, if the number of copies is odd */
} SmallJob;

/* Takes time and memory for the product of (copies + 1) over the kinds. */
double small_job_best(const SmallJob *job);

/* An L with random arms, of 2 to 10 units. */
hp_part *random_hook(Random *random);

/* A convex part of 3 to 7 corners. */
hp_part *random_plate(Random *random);

#endif
