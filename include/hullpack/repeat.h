/* Patterns: the least stock for each copy of one part that is repeated without end, in one row
 * along a coil or over the whole plane. The answer comes with a proved lower bound. */
#ifndef HULLPACK_REPEAT_H
#define HULLPACK_REPEAT_H

#include <hullpack/hullpack.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What one cell of a pattern holds. These are bits, so that a set of kinds is their sum. */
typedef enum hp_pattern_kind {
  HP_PATTERN_ONE_UP = 1,       /* one copy */
  HP_PATTERN_HALF_TURN = 2,    /* a copy and its half turn */
  HP_PATTERN_MIRROR_ALONG = 4, /* on a coil, a copy and its mirror image in the row's line */
  HP_PATTERN_MIRROR_ACROSS = 8 /* on a coil, a copy and its mirror image in a line across it */
} hp_pattern_kind;

/* "one_up", "half_turn", "mirror_along" or "mirror_across". */
HP_API const char *hp_pattern_kind_name(hp_pattern_kind kind);

/* One cell, which is repeated at every whole combination of the vectors. It is plain data. */
typedef struct hp_pattern {
  hp_pattern_kind kind;
  size_t up; /* the copies in a cell: 1 or 2 */
  hp_placement placements[2];
  /* On a coil they are (pitch, 0) and (0, 0). In the plane, the second is on the first's left. */
  hp_point vectors[2];
  double width;       /* of a coil, which runs from y = 0 to here, margins included; else 0 */
  double value;       /* the stock's area for each copy */
  double utilization; /* the part's area, less its holes, over `value` */
} hp_pattern;

/* The best pattern of some kinds. */
typedef struct hp_best_pattern {
  hp_pattern pattern;
  unsigned kinds;     /* those that were searched */
  double lower_bound; /* no allowed pattern of those kinds has a lower value, whatever the proof */
  hp_proof proof;     /* as for a pair, of the pattern's value */
} hp_best_pattern;

/* The best that was found on a coil with the first copy at one angle. A half turn changes nothing,
 * and a flipped copy at angle a counts as one at -a. Index 0 is for one up and 1 for two up. */
typedef struct hp_angle_sample {
  double angle;          /* from 0 to 180 */
  double utilization[2]; /* 0 if it was not searched, or the coil would be too wide */
  bool allowed[2];       /* by the part's rules */
} hp_angle_sample;

typedef struct hp_repetition {
  hp_best_pattern best; /* of all that was searched; in a tie, one up */
  /* Each with its own bound. NULL if it was not asked for, or the rules do not allow it. */
  const hp_best_pattern *one_up, *two_up;
  hp_pattern boxes;             /* to compare with: plain rows of the part's bounding box */
  const hp_angle_sample *curve; /* by rising angle; it passes through the best patterns */
  size_t curve_count;
  uint64_t regions; /* effort: the regions of the search that were bounded */
  /* Later versions may add fields. */
} hp_repetition;

/* Zero is the default of every field. */
typedef struct hp_repeat_options {
  size_t size;
  int up;           /* 1 or 2; by default, both of those that the rules allow */
  bool coil;        /* one row along a coil, not the plane; the next three are only for a coil */
  bool curve;       /* also find the utilization at each whole degree, without proof */
  double margin;    /* the edge allowance: the least distance from a part to the coil's edge */
  double max_width; /* of the coil, margins included; by default any */
  uint64_t seed;    /* of the first guesses; by default 1 */
  /* If positive, this bounds the work in place of the default time limit, and the answer is always
   * the same. One unit takes about a second. */
  double effort;
  /* Later versions may add fields. */
} hp_repeat_options;

#define HP_REPEAT_OPTIONS_INIT                                                                     \
  { sizeof(hp_repeat_options), 0, false, false, 0, 0, 0, 0 }

/* Finds the best pattern of a part, under its rules. Both kinds of options may be NULL. Mirror
 * images are searched on a coil, if the part may be flipped.
 *
 * Of `options`, this uses the gap, which is the web between copies; convex; the tolerance, by
 * default 1e-4, or none for a convex part in the plane; the time limit, which is for the whole call
 * and by default 10 s; and progress, whose hull_area is the best value so far.
 *
 * Two up under rules that allow no second copy, and a max_width below hp_coil_least_width, are
 * HP_ERROR_ARGUMENT. A search that is stopped still returns HP_OK and valid patterns, though the
 * curve may have fewer samples. Free the result with hp_repetition_free. */
HP_API hp_status hp_repeat(const hp_part *part, const hp_options *options,
                           const hp_repeat_options *repeat_options, hp_repetition **repetition,
                           hp_error *error);

/* Accepts NULL. */
HP_API void hp_repetition_free(hp_repetition *repetition);

/* The narrowest coil that holds the part, under its rules and the options' `up` and `margin`. */
HP_API hp_status hp_coil_least_width(const hp_part *part, const hp_repeat_options *repeat_options,
                                     double *width, hp_error *error);

/* Writes up to `capacity` good, distinct patterns of the plane, the densest first, and sets *count,
 * to at least 1 if there is room. It takes milliseconds, proves nothing, and always gives the same
 * list. Of `options`, which may be NULL, it uses the gap and convex.
 *
 * If the part may take any angle, each pattern's first vector lies along x. If not, the list has
 * the densest patterns, and for some allowed angles the best with a first vector along x or y. */
HP_API hp_status hp_patterns(const hp_part *part, const hp_options *options, hp_pattern *patterns,
                             size_t capacity, size_t *count, hp_error *error);

#ifdef __cplusplus
}
#endif

#endif
