/* One convex sum against one convex cell of the free space.
 *
 * A cell is trimmed: the corners that the sum covers are cut off. What is left of the sum is a dent
 * in the cell's side, and a split at the dent's tip gets rid of it:
 *
 *      +-----------+        +-----+-----+
 *      |           |        |     |     |
 *      |     /\    |   ->   |    / \    |     each half is trimmed again
 *      +----/--\---+        +---+   +---+
 */
#ifndef HULLPACK_NOFIT_DENT_H
#define HULLPACK_NOFIT_DENT_H

#include "nofit/sums.h"

enum { MOST_CORNERS = 128 };

typedef struct GrownSum {
  ConvexSum convex;
  double radius; /* it may be negative */
} GrownSum;

/* Counter-clockwise, and convex but for rounding. */
typedef struct CellPolygon {
  Vec points[MOST_CORNERS];
  size_t count;
} CellPolygon;

static inline Ring cell_polygon_ring(const CellPolygon *polygon) {
  return (Ring){polygon->points, polygon->count};
}

/* From a point to a convex ring; 0 inside. */
double cell_distance(Ring ring, Vec point);

/* How far a point is inside the sum; not above 0 outside it. */
double grown_sum_depth(GrownSum sum, Vec point);

/* Whether one edge of the sum has the whole ring beyond it. Most sums in a list are that far off.
 */
bool cell_is_clear(GrownSum sum, Ring ring);

/* Makes the polygon the hull of what the sum leaves of it. Returns whether the sum met its edges.
 */
bool cell_trim(GrownSum sum, CellPolygon *polygon);

/* Whether the ring reaches well to both sides of the line. */
bool cell_is_divided(HalfPlane line, Ring ring);

/* A sum that crosses no edge, but may lie within the polygon: split through its middle. */
double cell_island(GrownSum sum, Ring ring, HalfPlane *split);

/* Chooses a line that gets the sum out of the polygon. Returns about how far the sum reaches in, or
 * 0 if it does not. */
double cell_dent(GrownSum sum, Ring ring, HalfPlane *split);

/* Across the longer side of the box, through the mean of the corners. */
HalfPlane cell_halving_line(Ring ring);

#endif
