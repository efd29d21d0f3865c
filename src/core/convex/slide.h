/* One of the paper's mosaic maps, or a part of it: a vertex slides along an edge, and turns. */
#ifndef HULLPACK_CONVEX_SLIDE_H
#define HULLPACK_CONVEX_SLIDE_H

#include "convex/search.h"

/* One step of a boundary, or a part of it: an edge, or the turn at a vertex. */
typedef struct Step {
  Station start, end;
  int first, last; /* its vertices: the same one twice for a turn */
} Step;

/* Where to start. Any ends will do that are clear of the steps, and less than a lap beyond them. */
typedef struct Guess {
  Quadruple quadruples[2]; /* for the two cuts; they may be the same */
  bool rough;              /* they are likely to be some vertices off */
  bool backwards;          /* the last angle is likelier to be the best than the first */
} Guess;

/* Offers the record the best of the packings in which A's step touches B's, or rules them out.
 * What a few attempts do not decide becomes a window. `bound` is known to hold for all of them. */
void slide_search(Search *search, const Couple *couple, const Step steps[2], const Guess *guess,
                  double bound);

#endif
