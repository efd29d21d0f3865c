/* A cell: a convex polyhedron of placements, in the space of two shifts and an angle. */
#ifndef HULLPACK_CONCAVE_CELL_H
#define HULLPACK_CONCAVE_CELL_H

#include "geometry/ring.h"

/* A placement of the moving solid: it turns about its centre, which then goes to `shift`. */
typedef struct Spot {
  Vec shift;
  double angle; /* in degrees */
} Spot;

/* The spots at which slope . (spot - origin) <= level. */
typedef struct Cut {
  Spot origin, slope;
  double level;
} Cut;

enum { CELL_MAX_CORNERS = 120 };

/* Every corner has three edges. Where more faces meet, corners coincide. */
typedef struct Corner {
  Spot spot;
  uint8_t next[3]; /* the far ends of the edges, in the same sense around every corner */
} Corner;

typedef struct Cell {
  double bound; /* no placement in the cell has less area */
  bool flip;
  int count; /* 0 for an empty cell */
  Corner corners[CELL_MAX_CORNERS];
} Cell;

/* Where a cell is, and how far it reaches from there. */
typedef struct Extent {
  Spot centre;
  Vec turn;                     /* the centre's angle */
  double angle_low, angle_high; /* in degrees */
  double swing;                 /* the greatest turn from the centre, in radians */
  double travel;                /* the greatest shift from the centre */
  Vec furthest;                 /* that shift */
} Extent;

typedef struct Span {
  double low, high;
} Span;

/* Sets the corners alone. The angles may be equal. */
void cell_set_box(Cell *cell, Box shifts, double angle_low, double angle_high);

/* The bytes at the start of a cell that are in use. */
static inline size_t cell_bytes(int count) {
  return offsetof(Cell, corners) + (size_t)count * sizeof(Corner);
}

/* Removes what lies beyond the cut. A cell that would have too many corners is first replaced by
 * its bounding box, so a placement may come back but is never lost. */
void cell_clip(Cell *cell, const Cut *cut);

Extent cell_extent(const Cell *cell);

/* The values of slope . (spot - origin) in a cell that is not empty. */
Span cell_span(const Cell *cell, const Cut *cut);

/* The other side of the same plane. */
static inline Cut cut_reverse(Cut cut) {
  return (Cut){cut.origin, {vec_neg(cut.slope.shift), -cut.slope.angle}, -cut.level};
}

#endif
