/* The conditions that keep a window's copies apart, as linear constraints on small motions.
 *
 * Two convex pieces are apart if a side of one has all the corners of the other beyond it. That
 * side is chosen where the pieces now lie, and moves with its copy. For shifts the constraints are
 * exact; for turns they hold to first order. */
#ifndef HULLPACK_NEST_EXACT_CONTACTS_H
#define HULLPACK_NEST_EXACT_CONTACTS_H

#include "nest/exact/sparse_program.h"
#include "nest/window.h"

/* A convex piece of a copy's fine cover, where it lies. */
typedef struct PlacedPiece {
  size_t first, count; /* of the corners */
  Box box;
} PlacedPiece;

typedef struct PlacedCorner {
  Vec point;
  Vec normal; /* outward, of the side that starts here */
} PlacedCorner;

/* A copy, and the variables that move it; one that is negative is always 0. A shift variable of 1
 * is a shift by the trust radius. A turn variable of 1 is a turn by `radians`. */
typedef struct MovingCopy {
  int x, y, turn;
  double radians;
  size_t first_piece, piece_count;
  Box box;
} MovingCopy;

/* Start it as {0}; it may be used many times. */
typedef struct Contacts {
  SparseProgram program;
  LIST_OF(MovingCopy) copies; /* in the window's order; the caller sets their variables */
  LIST_OF(PlacedPiece) pieces;
  LIST_OF(PlacedCorner) corners;
  double trust; /* how far a variable of 1 moves any point, at most */
} Contacts;

void contacts_free(Contacts *contacts);

/* Adds to the program what keeps the copies apart while no variable goes past -1 or 1. */
void contacts_keep_apart(Contacts *contacts, const Nesting *nesting, const Window *window);

/* Adds what keeps the movable copies on the inner side of a wall: the points p with
 * inward . p >= offset. A `variable` of 1 moves the wall outwards by the trust radius. */
void contacts_keep_within(Contacts *contacts, const Nesting *nesting, const Window *window,
                          Vec inward, double offset, int variable);

/* Adds to a constraint how far a point of one copy moves along a direction, in trust radii. */
void contacts_add_motion(const Contacts *contacts, const Window *window, size_t copy, Vec point,
                         Vec direction, Constraint *constraint);

#endif
