/* A pattern as the searches see it: the first copy stays still, in the part's own frame, and three
 * vectors place the rest. Lengths are in a unit that makes the part about 1 in size. */
#ifndef HULLPACK_REPEAT_LATTICE_H
#define HULLPACK_REPEAT_LATTICE_H

#include "geometry/ring.h"

#include <hullpack/repeat.h>

/* Copies like the first are at i u + j v, and the others at w + i u + j v. A coil runs along u, and
 * has no v; one up has no w. */
typedef struct Lattice {
  Vec u, v, w;
} Lattice;

/* The patterns of one kind, of one part, on one stock. */
typedef struct PatternFamily {
  hp_pattern_kind kind;
  bool coil;
  double gap, margin, max_width;
  Ring hull;
  double radius; /* of the hull, from (0, 0) */
  Vec axis;      /* the direction in which the hull is narrowest is across this */
  Box box;       /* of the hull, with x along the axis */
  double floor;  /* no value is below this: the area that a copy and its half of the gap take */
} PatternFamily;

/* A copy other than the first. */
typedef struct Neighbour {
  int i, j;
  bool unlike;
} Neighbour;

enum { MOST_NEIGHBOURS = 4096 };

static inline int family_up(const PatternFamily *family) {
  return family->kind == HP_PATTERN_ONE_UP ? 1 : 2;
}

static inline bool family_mirrors(const PatternFamily *family) {
  return family->kind == HP_PATTERN_MIRROR_ALONG || family->kind == HP_PATTERN_MIRROR_ACROSS;
}

/* How the unlike copies are turned and flipped, if the row runs along the unit vector `row`. */
Pose family_second_pose(const PatternFamily *family, Vec row);

/* The points of a ring that lie furthest to the right of a direction, and to its left. */
void ring_flanks(Ring ring, Vec direction, Vec flanks[2]);

/* Of a coil, margins included. */
double lattice_width(const PatternFamily *family, const Lattice *lattice);

/* The stock's area for each copy. */
double lattice_value(const PatternFamily *family, const Lattice *lattice);

static inline Vec lattice_place(const Lattice *lattice, Neighbour at) {
  Vec like = vec_add(vec_scale(lattice->u, at.i), vec_scale(lattice->v, at.j));
  return at.unlike ? vec_add(like, lattice->w) : like;
}

/* Lists the copies, with i and j up to `order` in size, that may come within `reach` of
 * undercutting the gap; of two like copies on opposite sides, only one. Returns MOST_NEIGHBOURS,
 * which is the room, if there may be more. */
size_t lattice_neighbours(const PatternFamily *family, const Lattice *lattice, double reach,
                          int order, Neighbour *neighbours);

/* Gives the same pattern the shortest vectors; with `keep_u`, the shortest v and w. */
void lattice_reduce(const PatternFamily *family, Lattice *lattice, bool keep_u);

/* Whether two patterns are the same, but for about `slack` in each vector. */
bool lattices_alike(const PatternFamily *family, const Lattice *a, const Lattice *b, double slack);

#endif
