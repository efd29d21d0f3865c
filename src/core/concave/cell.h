/* A cell: a convex polyhedron in configuration space, whose axes are two shifts and an angle. It
 * is a node of the branch and bound. */
#ifndef HULLPACK_CONCAVE_CELL_H
#define HULLPACK_CONCAVE_CELL_H

#include "base/frontier.h"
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

/* A folded cell has a part's symmetric inset in place of the part. It stands for all its images:
 * the cells that turns by whole sectors of that inset take it to. Unfolding undoes one fold. */
typedef enum CellFold { FOLD_NONE, FOLD_MOVING, FOLD_BOTH } CellFold;

typedef struct Cell {
  double bound; /* no placement in the cell has a lower value */

  /* The angles that each part may have to the container's axes. A configuration's angle is the
   * second less the first. */
  hp_angle_range fixed_angles, moving_angles;

  /* A cell that is being unfolded stands for a run of its images. Other cells have none. */
  uint16_t first_image, image_count;
  uint8_t fold; /* a CellFold */
  bool flip;
  int count; /* 0 for an empty cell */
  CellVertex vertices[CELL_MAX_VERTICES];
} Cell;

/* The ways in which a cell can be halved. */
typedef enum CellAxis { CELL_SHIFT, CELL_ANGLE, CELL_FIXED_ANGLE } CellAxis;
enum { CELL_AXES = 3 };

/* Where a cell is, and how far it reaches from there. */
typedef struct CellExtent {
  Configuration centre;
  Vec turn;                     /* the centre's angle */
  double angle_low, angle_high; /* in degrees */
  double max_turn;              /* the greatest turn from the centre, in radians */
  double max_shift;             /* the greatest shift from the centre */
  Vec furthest;                 /* that shift */
  hp_angle_range fixed_angles;  /* those that go with some angle of the cell */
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

/* A copy in no more memory than it needs, which cannot be clipped; NULL if memory runs out. */
Cell *cell_store(const Cell *cell);

/* A stored cell, for a frontier. */
static inline OpenSet cell_open(Cell *cell) {
  return (OpenSet){cell->bound, cell, cell_bytes(cell->count)};
}

/* The fixed part's angles that go with some angle between the parts from `low` to `high`. */
static inline hp_angle_range cell_fixed_angles(const Cell *cell, double low, double high) {
  hp_angle_range own = cell->fixed_angles;
  double from = clamp(cell->moving_angles.from - high, own.from, own.to);
  return (hp_angle_range){from, clamp(cell->moving_angles.to - low, from, own.to)};
}

/* Removes what lies beyond the cut. A cell that would have too many vertices is first replaced by
 * its bounding box, so a placement may come back but is never lost. */
void cell_clip(Cell *cell, const HalfSpace *cut);

/* Turns the shifts about the fixed part's centre, and adds to the angles. Both are in degrees. */
void cell_turn(Cell *cell, double shifts_by, double angles_by);

CellExtent cell_extent(const Cell *cell);

/* The values of slope . (configuration - origin) in a cell that is not empty. */
CellRange cell_range(const Cell *cell, const HalfSpace *cut);

/* How far c cos(a) + s sin(a) can be below its tangent c + s a, for |a| up to `max_turn`. */
static inline double turn_allowance(double c, double s, double max_turn) {
  return max_turn * max_turn * (greater(c, 0) / 2 + fabs(s) * max_turn / 6);
}

/* The other side of the same plane. */
static inline HalfSpace cut_reverse(HalfSpace cut) {
  return (HalfSpace){cut.origin, {vec_neg(cut.slope.shift), -cut.slope.angle}, -cut.level};
}

#endif
