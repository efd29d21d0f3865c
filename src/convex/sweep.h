/* The paper's sweep: one part lies on an edge while the other rolls along the floor against it. */
#ifndef HULLPACK_CONVEX_SWEEP_H
#define HULLPACK_CONVEX_SWEEP_H

#include "convex/search.h"

/* One of B's angles, as degrees to compare and as a turn to compute with. */
typedef struct Heading {
  double degrees;
  Vec turn;
} Heading;

static inline Heading heading_at(double degrees) {
  return (Heading){degrees, turn_from_degrees(degrees)};
}

/* The angles from one heading up to another, which is at most a full turn on. */
typedef struct Span {
  Heading from, to;
} Span;

/* Settles `state`, which holds guesses, with B turned by `turn`, and offers it to the record. */
void sweep_visit(Search *search, Family family, State *state, Vec turn);

/* Offers the record the best packing of the family within the span; under the paper's method, the
 * best at an event. `state` holds guesses. Returns false if the search was stopped. */
bool sweep_span(Search *search, Family family, State *state, Span span);

/* Offers the best packing at one angle, in O(n + m) as Lee and Woo do: the hull's area is linear
 * between the places where an edge is flush with a link, and they are visited in order. */
void sweep_fixed_angle(Search *search, bool flip, Vec turn);

#endif
