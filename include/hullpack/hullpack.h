/* Parts, rules, and the packing of a pair in the least convex hull. The other headers build on it.
 *
 * Lengths are in the caller's own unit; angles are in degrees, counter-clockwise. The library
 * never prints or exits and keeps no global state, so any thread may call any function.
 *
 * A function that can fail returns an hp_status and takes an hp_error last, which may be NULL.
 * After a failure there is nothing to free.
 *
 * A struct never changes, unless it says that later versions may add fields. If such a struct has a
 * `size`, start it from its HP_..._INIT; if not, only the library makes it, so pass its pointer and
 * never a copy. Enums may gain values. Text that a function returns is not yours to free. */
#ifndef HULLPACK_HULLPACK_H
#define HULLPACK_HULLPACK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef HP_API
#if defined(__GNUC__)
#define HP_API __attribute__((visibility("default")))
#else
#define HP_API
#endif
#endif

#define HP_VERSION "0.1.0"

/* The version of the library that is linked, as "major.minor.patch". */
HP_API const char *hp_version(void);

/* ---- Errors -------------------------------------------------------------------------------- */

typedef enum hp_status {
  HP_OK = 0,
  HP_ERROR_ARGUMENT = 1, /* an argument or option makes no sense */
  HP_ERROR_GEOMETRY = 2, /* not a part: a NaN, no area, rings that cross */
  HP_ERROR_INPUT = 3,    /* a file is missing, damaged or not understood */
  HP_ERROR_LIMIT = 4,    /* the input is past a stated limit */
  HP_ERROR_MEMORY = 5,
  HP_ERROR_OUTPUT = 6,   /* a file could not be written */
  HP_ERROR_CANCELLED = 7 /* a callback stopped work that has no "best so far" */
} hp_status;

typedef struct hp_error {
  hp_status status;
  char message[1020]; /* UTF-8: the place, the cause and the way out */
} hp_error;

/* A few fixed words for a status, for callers that pass no hp_error. */
HP_API const char *hp_status_message(hp_status status);

/* ---- Parts --------------------------------------------------------------------------------- */

typedef struct hp_point {
  double x, y;
} hp_point;

typedef struct hp_ring {
  const hp_point *points;
  size_t count;
} hp_ring;

/* The angles from `from` up to `to`, ends included. One angle has from == to. */
typedef struct hp_angle_range {
  double from, to;
} hp_angle_range;

/* How one part may be placed. */
typedef struct hp_rules {
  size_t size;
  const hp_angle_range *angles;
  size_t angle_count; /* 0 allows any angle */
  bool mirror;        /* the part may be flipped over */
  /* The line, in degrees from x, that the part is flipped in before it turns by an allowed angle.
   * So a flipped placement has an allowed angle plus twice this. A grain keeps its direction when
   * this lies along it. */
  double mirror_axis;
  /* Later versions may add fields. */
} hp_rules;

#define HP_RULES_INIT                                                                              \
  { sizeof(hp_rules), NULL, 0, false, 0 }

/* A polygon with holes, and its rules. It never changes, so threads may share it. */
typedef struct hp_part hp_part;

#define HP_MAX_VERTICES 16000000 /* in one part */
#define HP_MAX_ANGLE_RANGES 720  /* in one part's rules */
#define HP_MAX_LENGTH 1e30       /* a coordinate or a gap */
#define HP_MIN_LENGTH 1e-30      /* the size of a part */

/* Makes a part that may take any angle and may not be flipped. rings[0] is the outline and the
 * rest are holes: either winding, closed or open, with repeated and collinear points or without.
 * The points are copied. Free the part with hp_part_free. */
HP_API hp_status hp_part_create(const hp_ring *rings, size_t ring_count, hp_part **part,
                                hp_error *error);

/* Makes a part of the same shape under other rules, which are copied. The shape is shared, so this
 * is cheap at any size. The two parts may be freed in either order. */
HP_API hp_status hp_part_with_rules(const hp_part *part, const hp_rules *rules, hp_part **ruled,
                                    hp_error *error);

/* Accepts NULL. */
HP_API void hp_part_free(hp_part *part);

/* What a part is. Rings are in the input's coordinates, open, without repeated or collinear
 * points. The outline and the hull run counter-clockwise and the holes clockwise. */
typedef struct hp_part_info {
  hp_ring outline;
  const hp_ring *holes;
  size_t hole_count;
  hp_ring hull;
  double area;       /* without the holes */
  double outer_area; /* inside the outline */
  double hull_area;
  bool convex; /* the part is its own hull */
  /* Last, so that they can grow. To vary them, copy their fields into an HP_RULES_INIT: their
   * `size` is the library's, which may not be yours. */
  hp_rules rules;
} hp_part_info;

/* The part owns the result. */
HP_API const hp_part_info *hp_part_describe(const hp_part *part);

/* Reads "any", "0,180" or "-3..3,177..183", in any locale. Sets *count to the number of ranges
 * (0 for "any"); more than `capacity` is an error. HP_MAX_ANGLE_RANGES is always enough. */
HP_API hp_status hp_angles_parse(const char *text, hp_angle_range *ranges, size_t capacity,
                                 size_t *count, hp_error *error);

/* ---- Packings ------------------------------------------------------------------------------ */

/* Where a part goes. If `mirror`, (x, y) becomes (x, -y); then the point turns by `angle` about
 * the input's origin; then it moves by `translation`. */
typedef struct hp_placement {
  bool mirror;
  double angle;
  hp_point translation;
} hp_placement;

typedef enum hp_proof {
  HP_PROOF_OPTIMAL = 0,          /* hull_area <= lower_bound * (1 + 1e-9) */
  HP_PROOF_WITHIN_TOLERANCE = 1, /* hull_area <= lower_bound * (1 + tolerance) */
  HP_PROOF_STOPPED = 2           /* the best found; only lower_bound is proved */
} hp_proof;

/* "optimal", "within_tolerance" or "stopped". */
HP_API const char *hp_proof_name(hp_proof proof);

typedef struct hp_packing {
  hp_proof proof;
  double hull_area;   /* of the convex hull of the placed parts; a gap does not inflate it */
  double lower_bound; /* no allowed placement has less area, whatever the proof */
  double parts_area;  /* of what was packed: the parts less their holes, or their hulls */
  double convex_area; /* the best hull_area found for the parts' hulls, without interlocking */
  const hp_placement *placements; /* one for each part, in the order given */
  size_t placement_count;
  /* Effort. Unlike the answer, it may differ between thread counts. */
  uint64_t states_visited; /* pieces of a sweep, or placements, that were examined */
  uint64_t states_pruned;  /* regions of the search that a bound ruled out */
  /* Later versions may add fields. */
} hp_packing;

/* ---- Solving ------------------------------------------------------------------------------- */

typedef struct hp_progress {
  double hull_area;   /* the best so far; infinite before the first answer */
  double lower_bound; /* proved so far */
  double seconds;     /* since the call began */
  uint64_t done;      /* pairs finished, in a job of many pairs */
  uint64_t total;     /* pairs in that job; 0 for a single pair */
  /* Later versions may add fields. */
} hp_progress;

/* Called some twenty times a second during long work, always on the thread that called the
 * library. Return false to stop with the best so far. */
typedef bool hp_progress_fn(const hp_progress *progress, void *user);

typedef enum hp_method {
  HP_METHOD_EXACT = 0,
  HP_METHOD_PAPER = 1,   /* Tang, Wang and Chen's search as published; it can miss the optimum */
  HP_METHOD_UNPRUNED = 2 /* the exact convex search without its bounds: slow, for checking them */
} hp_method;

/* Zero is the default of every field. */
typedef struct hp_options {
  size_t size;
  double gap; /* the least distance between the two parts */
  /* Stop once hull_area <= lower_bound * (1 + tolerance). By default convex parts are solved
   * exactly and true outlines to 1e-4. */
  double tolerance;
  /* Seconds for one pair, or INFINITY. By default none for convex parts and 10 for outlines. */
  double time_limit;
  /* If positive, the caller has no use for an area above this: stop as soon as lower_bound
   * reaches it. */
  double cutoff;
  int threads; /* by default, all cores */
  hp_method method;
  bool convex;       /* pack the parts' convex hulls */
  bool forbid_holes; /* neither part may sit in a hole of the other */
  hp_progress_fn *progress;
  void *user; /* passed to `progress` */
  /* Later versions may add fields. */
} hp_options;

#define HP_OPTIONS_INIT                                                                            \
  { sizeof(hp_options), 0, 0, 0, 0, 0, HP_METHOD_EXACT, false, false, NULL, NULL }

/* Packs two parts, which may be one and the same. `options` may be NULL. The first part stays
 * where it is unless the rules reach the packing only by turning or flipping it. A search that is
 * stopped still returns HP_OK and a valid packing. Free it with hp_packing_free. */
HP_API hp_status hp_pack_pair(const hp_part *a, const hp_part *b, const hp_options *options,
                              hp_packing **packing, hp_error *error);

/* Accepts NULL. */
HP_API void hp_packing_free(hp_packing *packing);

/* Writes the placed position of each of ring.count points to `placed`, which may be ring.points. */
HP_API void hp_place(const hp_placement *placement, hp_ring ring, hp_point *placed);

/* The convex hull of `count` placed parts, counter-clockwise. Free it with hp_hull_free. */
HP_API hp_status hp_hull_create(const hp_part *const *parts, const hp_placement *placements,
                                size_t count, hp_ring *hull, hp_error *error);

/* Accepts the empty ring that a failure leaves. */
HP_API void hp_hull_free(hp_ring hull);

#ifdef __cplusplus
}
#endif

#endif
