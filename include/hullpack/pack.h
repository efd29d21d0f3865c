/* Packs: all the copies of a few parts, together, in the least container.
 *
 * One copy or two are proved. For more, the answer is the best that was found, with a lower bound.
 * Every answer has been checked against the parts' full outlines. */
#ifndef HULLPACK_PACK_H
#define HULLPACK_PACK_H

#include <hullpack/nest.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HP_MAX_PACK_COPIES 200 /* for more, see hp_nest */

/* What is made least. A box or a square lies along the axes, from (0, 0), and the parts turn within
 * their rules. */
typedef enum hp_objective {
  HP_OBJECTIVE_HULL = 0,      /* the area of the convex hull */
  HP_OBJECTIVE_PERIMETER = 1, /* its perimeter */
  HP_OBJECTIVE_BOX = 2,       /* the area of a box */
  HP_OBJECTIVE_SQUARE = 3     /* the side of a square */
} hp_objective;

/* "hull", "perimeter", "box" or "square"; NULL for any other value. */
HP_API const char *hp_objective_name(hp_objective objective);

typedef struct hp_container {
  hp_proof proof; /* as for a pair, of `value` */
  hp_objective objective;
  double value;
  double lower_bound;    /* no allowed placement has a lower value, whatever the proof */
  double parts_area;     /* of the copies, less their holes */
  double area;           /* of the container */
  hp_ring ring;          /* the container: convex and counter-clockwise */
  const hp_copy *copies; /* in the order of their parts */
  size_t copy_count;
  /* Later versions may add fields. */
} hp_container;

/* Zero is the default of every field. */
typedef struct hp_pack_options {
  size_t size;
  hp_objective objective;
  uint64_t seed; /* by default 1 */
  /* If positive, this bounds the search for three copies or more in place of the default time
   * limit, and the answer is the same for any number of threads. One unit takes one core about a
   * second. */
  double effort;
  /* The copies of an earlier pack of these parts, to improve on. The answer is no worse, but for
   * rounding. Copies that it lacks are added and those beyond the quantities are dropped; one that
   * breaks a rule or the gap is HP_ERROR_ARGUMENT. */
  const hp_copy *start;
  size_t start_count;
  /* Later versions may add fields. */
} hp_pack_options;

#define HP_PACK_OPTIONS_INIT                                                                       \
  { sizeof(hp_pack_options), HP_OBJECTIVE_HULL, 0, 0, NULL, 0 }

/* Puts quantities[i] copies of each parts[i] in the least container. A quantity may be 0; NULL
 * means one of each. Both kinds of options may be NULL. Two copies under HP_OBJECTIVE_HULL get the
 * answer of hp_pack_pair.
 *
 * Of `options`, this uses the gap, threads, convex and forbid_holes; the tolerance, which is 1e-4
 * by default, though a search of three copies or more ends early only for one that is given; the
 * time limit, which is for the whole call; and the progress callback, whose `hull_area` is the best
 * value so far. With no time limit or effort, it works for 10 s, or until the search has stalled.
 *
 * No copies at all are HP_ERROR_ARGUMENT, and more than HP_MAX_PACK_COPIES are HP_ERROR_LIMIT. A
 * search that is stopped still returns HP_OK and a valid answer. Free it with hp_container_free. */
HP_API hp_status hp_pack(const hp_part *const *parts, const uint64_t *quantities, size_t part_count,
                         const hp_options *options, const hp_pack_options *pack_options,
                         hp_container **container, hp_error *error);

/* Accepts NULL. */
HP_API void hp_container_free(hp_container *container);

#ifdef __cplusplus
}
#endif

#endif
