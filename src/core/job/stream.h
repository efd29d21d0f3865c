/* Solves a long sequence of pairs on a pool of threads, and hands their rows over in order. */
#ifndef HULLPACK_JOB_STREAM_H
#define HULLPACK_JOB_STREAM_H

#include <hullpack/job.h>

/* Writes the requests numbered first to first + count - 1. Any thread may call it. */
typedef void RequestSource(const void *context, uint64_t first, size_t count, hp_request *requests);

typedef struct PairBatch {
  const hp_part *const *parts;
  size_t part_count;
  hp_options options; /* adopted */
  uint64_t count;     /* of pairs */
  RequestSource *source;
  const void *context; /* of `source` */
  hp_rows_fn *take;
  void *user; /* of `take` */
} PairBatch;

/* Succeeds and fails as hp_matrix does. */
hp_status batch_stream(const PairBatch *batch, hp_error *error);

#endif
