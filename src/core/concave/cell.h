/* A cell: a convex polyhedron in configuration space, whose axes are two shifts and an angle. It
 * is a node of the branch and bound. */
#ifndef HULLPACK_CONCAVE_CELL_H
#define HULLPACK_CONCAVE_CELL_H

#include "geometry/ring.h"

/* A placement of the moving shape: it turns about its centre, which then goes to `shift`. */
typedef struct Configuration {
  Vec shift;
  double angle; /* in degrees */
} Configuration;

/* A cut keeps one of these: the configurations at which slope . (configuration - origin) <= level.
 */
typedef struct HalfSpace {
  Configuration origin, slope;
  double level;
} HalfSpace;

enum { CELL_MAX_VERTICES = 120 };

/* Every vertex has three edges. Where more faces meet, vertices coincide. */
typedef struct CellVertex {
  Configuration at;
  uint8_t next[3]; /* the far ends of the edges, in the same sense around every vertex */
} CellVertex;

typedef struct Cell {
  double bound; /* no placement in the cell has less area */
  bool flip;
  int count; /* 0 for an empty cell */
  CellVertex vertices[CELL_MAX_VERTICES];
} Cell;

/* Where a cell is, and how far it reaches from there. */
typedef struct CellExtent {
  Configuration centre;
  Vec turn;                     /* the centre's angle */
  double angle_low, angle_high; /* in degrees */
  double max_turn;              /* the greatest turn from the centre, in radians */
  double max_shift;             /* the greatest shift from the centre */
  Vec furthest;                 /* that shift */
} CellExtent;

typedef struct CellRange {
  double low, high;
} CellRange;

/* Sets the vertices alone. The angles may be equal. */
void cell_set_box(Cell *cell, Box shifts, double angle_low, double angle_high);

/* The bytes at the start of a cell that are in use. */
static inline size_t cell_bytes(int count) {
  return offsetof(Cell, vertices) + (size_t)count * sizeof(CellVertex);
}

/* Removes what lies beyond the cut. A cell that would have too many vertices is first replaced by
 * its bounding box, so a placement may come back but is never lost. */
void cell_clip(Cell *cell, const HalfSpace *cut);

CellExtent cell_extent(const Cell *cell);

/* The values of slope . (configuration - origin) in a cell that is not empty. */
CellRange cell_range(const Cell *cell, const HalfSpace *cut);

/* The other side of the same plane. */
static inline HalfSpace cut_reverse(HalfSpace cut) {
  return (HalfSpace){cut.origin, {vec_neg(cut.slope.shift), -cut.slope.angle}, -cut.level};
}

#endif
