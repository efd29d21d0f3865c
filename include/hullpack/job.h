/* Many pairs at once: the matrix of all pairs, and the best way to split a whole job into pairs.
 *
 * `options` is as for hp_pack_pair and may be NULL. Its threads work on different pairs, its time
 * limit is for each pair, and its progress callback hears of the whole job. Every callback runs on
 * the calling thread. Unless a pair runs out of time, results are the same for any thread count. */
#ifndef HULLPACK_JOB_H
#define HULLPACK_JOB_H

#include <hullpack/hullpack.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Rows ---------------------------------------------------------------------------------- */

/* The packing of parts[a] with parts[b]; the other fields are those of hp_packing. It is plain
 * data, so it can be kept in arrays and sent to other processes. */
typedef struct hp_row {
  size_t a, b;
  hp_proof proof;
  double hull_area, lower_bound, parts_area, convex_area;
  hp_placement placements[2];
} hp_row;

/* Takes the next rows, which last only for the call. Return false to cancel. */
typedef bool hp_rows_fn(const hp_row *rows, size_t count, void *user);

/* The pairs a <= b are numbered from 0 in the order (0, 0), (0, 1), ... (1, 1), (1, 2), ...
 * A slice is the pairs first, first + step, first + 2 * step, ... that are below `end`: a block, or
 * a shard, or what is left of one. */
typedef struct hp_slice {
  uint64_t first, end, step;
} hp_slice;

/* The number of pairs a <= b. */
HP_API uint64_t hp_matrix_size(size_t part_count);

/* The number of the pair a <= b, where b < part_count. */
HP_API uint64_t hp_matrix_index(size_t part_count, size_t a, size_t b);

/* Solves a slice of the pairs, or all for NULL, and streams their rows to `take` in order, in
 * bounded memory. The slice may end past the last pair. If a callback cancels, the status is
 * HP_ERROR_CANCELLED, and `take` has had an unbroken run of rows, none of them cut short. */
HP_API hp_status hp_matrix(const hp_part *const *parts, size_t part_count, const hp_slice *slice,
                           const hp_options *options, hp_rows_fn *take, void *user,
                           hp_error *error);

/* A pair to solve. Plain data, like a row. */
typedef struct hp_request {
  size_t a, b;
  double tolerance, cutoff; /* if positive, these replace the options' own */
} hp_request;

/* As hp_matrix, for a list of pairs. */
HP_API hp_status hp_pack_pairs(const hp_part *const *parts, size_t part_count,
                               const hp_request *requests, size_t request_count,
                               const hp_options *options, hp_rows_fn *take, void *user,
                               hp_error *error);

/* ---- Matching ------------------------------------------------------------------------------ */

#define HP_MAX_KINDS 5000          /* different parts in one matching */
#define HP_MAX_QUANTITY 1000000000 /* copies of one part */

/* Solves pairs elsewhere, as hp_pack_pairs would with the parts and options that hp_match was
 * given, and writes the answer to requests[i] in rows[i]. Any status but HP_OK ends the matching;
 * HP_ERROR_CANCELLED ends it with the best so far. `error` is never NULL. */
typedef hp_status hp_solve_fn(const hp_request *requests, size_t count, hp_row *rows, void *user,
                              hp_error *error);

/* Zero is the default of every field. */
typedef struct hp_match_options {
  size_t size;
  bool only_gains; /* pair two copies only if their hull is smaller than their two hulls apart */
  /* Rows that were solved before, for the same parts and options, in any order. They are trusted,
   * and solved again only if they matter and are not proved closely enough. */
  const hp_row *known;
  size_t known_count;
  hp_solve_fn *solve; /* by default the pairs are solved in this process */
  void *user;         /* passed to `solve` */
  /* Later versions may add fields. */
} hp_match_options;

#define HP_MATCH_OPTIONS_INIT                                                                      \
  { sizeof(hp_match_options), false, NULL, 0, NULL, NULL }

/* A pair that is to be cut `count` times. */
typedef struct hp_matched_pair {
  hp_row row;
  uint64_t count;
} hp_matched_pair;

/* Copies of parts[part] that stay alone. */
typedef struct hp_single {
  size_t part;
  uint64_t count;
  double hull_area, parts_area; /* of one copy */
  hp_placement placement;       /* one that the part's rules allow */
} hp_single;

typedef struct hp_matching {
  hp_proof proof;
  double total_hull_area;       /* of all pairs and singles, each times its count */
  double lower_bound;           /* no allowed split of the job has less, whatever the proof */
  double parts_area;            /* of all the copies */
  double apart_area;            /* of all the copies' own hulls */
  const hp_matched_pair *pairs; /* a <= b, in the order of the matrix */
  size_t pair_count;
  const hp_single *singles;
  size_t single_count;
  /* Effort. */
  size_t kind_count;         /* parts that differ in more than their position */
  uint64_t outline_searches; /* searches of true outlines, most of them cut off early */
  /* Later versions may add fields. */
} hp_matching;

/* Splits quantities[i] copies of each parts[i] into pairs with the least total hull area. One copy
 * stays single if their number is odd, and counts with its own hull. A quantity may be 0; NULL
 * means one of each. `match_options` may be NULL.
 *
 * The options' tolerance is for the total, and their cutoff is ignored. Progress has the total so
 * far and its bound. It counts the pairs of hulls, and then from 0 again the searches of true
 * outlines, whose number is an estimate. A cancelled job returns HP_OK and the best so far, which
 * may take some seconds more. Free the matching with hp_matching_free. */
HP_API hp_status hp_match(const hp_part *const *parts, const uint64_t *quantities,
                          size_t part_count, const hp_options *options,
                          const hp_match_options *match_options, hp_matching **matching,
                          hp_error *error);

/* Accepts NULL. */
HP_API void hp_matching_free(hp_matching *matching);

#ifdef __cplusplus
}
#endif

#endif
