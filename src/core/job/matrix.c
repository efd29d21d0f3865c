/* hp_matrix and hp_pack_pairs: they check their arguments and number the pairs for stream.h. */
#include "job/matrix.h"

#include "base/error.h"
#include "job/stream.h"
#include "pair/pair.h"

#include <string.h>

/* So that the numbers of pairs, and the sums of two, fit in 64 bits. */
#define MAX_PARTS INT32_MAX

uint64_t hp_matrix_size(size_t part_count) {
  return (uint64_t)part_count * ((uint64_t)part_count + 1) / 2;
}

uint64_t hp_matrix_index(size_t part_count, size_t a, size_t b) {
  return hp_matrix_size(part_count) - hp_matrix_size(part_count - a) + (b - a);
}

/* The inverse of hp_matrix_index. The last k lines of the matrix hold k (k + 1) / 2 pairs. */
static hp_request pair_at(size_t part_count, uint64_t index) {
  uint64_t from_end = hp_matrix_size(part_count) - index;
  size_t lines = (size_t)sqrt(2 * (double)from_end) - 1;
  while (hp_matrix_size(lines) < from_end)
    lines++;
  size_t a = part_count - lines;
  return (hp_request){.a = a, .b = a + (size_t)(hp_matrix_size(lines) - from_end)};
}

typedef struct MatrixSlice {
  size_t part_count;
  hp_slice slice;
} MatrixSlice;

static void slice_requests(const void *context, uint64_t first, size_t count,
                           hp_request *requests) {
  const MatrixSlice *sliced = context;
  for (size_t i = 0; i < count; i++)
    requests[i] =
        pair_at(sliced->part_count, sliced->slice.first + (first + i) * sliced->slice.step);
}

static void list_requests(const void *context, uint64_t first, size_t count, hp_request *requests) {
  memcpy(requests, (const hp_request *)context + first, count * sizeof *requests);
}

hp_status parts_check(const hp_part *const *parts, size_t count, hp_error *error) {
  if (count > MAX_PARTS)
    return FAIL(error, HP_ERROR_LIMIT, "there are more than the limit of %d parts", MAX_PARTS);
  for (size_t i = 0; i < count; i++)
    if (!parts || !parts[i])
      return FAIL(error, HP_ERROR_ARGUMENT, "part %zu is NULL", i);
  return HP_OK;
}

static hp_status batch_start(PairBatch *batch, const hp_part *const *parts, size_t part_count,
                             const hp_options *options, hp_rows_fn *take, void *user,
                             hp_error *error) {
  *batch = (PairBatch){.parts = parts, .part_count = part_count, .take = take, .user = user};
  if (!take)
    return FAIL(error, HP_ERROR_ARGUMENT, "give a function to take the rows");
  TRY(parts_check(parts, part_count, error));
  return options_adopt(options, &batch->options, error);
}

hp_status hp_matrix(const hp_part *const *parts, size_t part_count, const hp_slice *slice,
                    const hp_options *options, hp_rows_fn *take, void *user, hp_error *error) {
  PairBatch batch;
  TRY(batch_start(&batch, parts, part_count, options, take, user, error));
  uint64_t size = hp_matrix_size(part_count);
  MatrixSlice sliced = {part_count, slice ? *slice : (hp_slice){0, size, 1}};
  if (sliced.slice.step == 0)
    return FAIL(error, HP_ERROR_ARGUMENT, "the step of a slice must be 1 or more");
  uint64_t end = sliced.slice.end < size ? sliced.slice.end : size;
  if (sliced.slice.first < end)
    batch.count = (end - sliced.slice.first - 1) / sliced.slice.step + 1;
  batch.source = slice_requests;
  batch.context = &sliced;
  return batch_stream(&batch, error);
}

static bool request_is_valid(const hp_request *request, size_t part_count) {
  return request->a < part_count && request->b < part_count && request->tolerance >= 0 &&
         isfinite(request->tolerance) && request->cutoff >= 0;
}

hp_status hp_pack_pairs(const hp_part *const *parts, size_t part_count, const hp_request *requests,
                        size_t request_count, const hp_options *options, hp_rows_fn *take,
                        void *user, hp_error *error) {
  PairBatch batch;
  TRY(batch_start(&batch, parts, part_count, options, take, user, error));
  for (size_t i = 0; i < request_count; i++)
    if (!requests || !request_is_valid(&requests[i], part_count))
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "request %zu must name two of the %zu parts, with a tolerance and a cutoff of 0 "
                  "or more",
                  i, part_count);
  batch.count = request_count;
  batch.source = list_requests;
  batch.context = requests;
  return batch_stream(&batch, error);
}
