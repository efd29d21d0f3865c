/* Whole uses of the core, from making the parts to freeing the answer, for tests that vary the
 * conditions around them. They assert nothing themselves. */
#ifndef HULLPACK_TESTS_WORKLOADS_H
#define HULLPACK_TESTS_WORKLOADS_H

#include <hullpack/hullpack.h>

typedef struct Bench Bench;

typedef struct Workload {
  const char *name;
  hp_status (*run)(Bench *bench);
  bool threaded; /* it starts threads if it may */
  bool lengthy;  /* it allocates thousands of times, or takes long to get there */
} Workload;

typedef struct Outcome {
  hp_status status;
  hp_error error;
  uint64_t digest; /* of the bits of the answer */
} Outcome;

/* `progress` may be NULL. */
Outcome workload_run(const Workload *workload, int threads, hp_progress_fn *progress);

/* The main function of a test program that runs `test` on each workload, as its state. */
int test_each_workload(void (*test)(void **state));

#endif
