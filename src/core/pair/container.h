/* The least container of two parts, proved: their hull's area or perimeter, a box or a square. */
#ifndef HULLPACK_PAIR_CONTAINER_H
#define HULLPACK_PAIR_CONTAINER_H

#include "pair/part.h"

typedef enum ContainerKind {
  CONTAINER_HULL,      /* the value is the convex hull's area */
  CONTAINER_PERIMETER, /* the convex hull's perimeter */
  CONTAINER_BOX,       /* the area of a box */
  CONTAINER_SQUARE,    /* the side of a square */
} ContainerKind;

/* A box or a square lies along the axes, from (0, 0), and the parts turn within their rules. */
typedef struct ContainedPair {
  hp_placement placements[2];
  double value;
  double lower_bound; /* no allowed placement has a lower value, whatever the proof */
  hp_proof proof;
  uint64_t steps;
} ContainedPair;

/* The options are adopted ones, and mean what they do for hp_pack_pair, whose answer CONTAINER_HULL
 * gives. For the other kinds the tolerance is 1e-4 and the time limit 10 s by default, even for
 * convex parts, and `cutoff` and the progress report's `hull_area` are values. A search that is
 * stopped still gives an allowed packing. The only failure is a lack of memory. */
hp_status pair_contain(const hp_part *a, const hp_part *b, const hp_options *options,
                       ContainerKind kind, ContainedPair *result, hp_error *error);

#endif
