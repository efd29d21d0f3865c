/* The free space of two parts: the shifts of B that are outside the no-fit polygon.
 *
 * Every answer errs on the side of freedom, so bounds that rest on it are sound. The space is
 * refined where it is asked about, and so is for one thread at a time. Lengths are in a unit that
 * makes the parts about 1 in size. */
#ifndef HULLPACK_NOFIT_FREE_SPACE_H
#define HULLPACK_NOFIT_FREE_SPACE_H

#include "nofit/sums.h"

enum { WINDOW_MAX_PLANES = 40 };

/* The points of a box that are in some half-planes. */
typedef struct ShiftWindow {
  Vec corners[4]; /* of any parallelogram, counter-clockwise */
  HalfPlane planes[WINDOW_MAX_PLANES + 4];
  size_t plane_count; /* its sides too are among the planes */
} ShiftWindow;

typedef struct FreeCell FreeCell;

typedef struct FreeSpace {
  Sums sums;
  double radius; /* by which each sum is grown */
  Box bounds;    /* all beyond is free */
  LIST_OF(FreeCell) cells;
  LIST_OF(Vec) corners, found, hull;
  double *supports;
  /* About the sums that have been tried against cells. Once it reaches the limit, which the user
   * may set, nothing more is refined, and answers are rough. */
  uint64_t work, work_limit;
  bool failed;
} FreeSpace;

/* The pieces may overlap each other, and it is quickest if the largest come first. `a` must outlive
 * the space. A negative gap lets the pieces overlap by that much. False if memory runs out; free
 * the space in either case. */
bool free_space_init(FreeSpace *space, Partition a, Partition b, Pose b_pose, double gap);
void free_space_free(FreeSpace *space);

/* Whether memory ran out in a query. Its answer was sound, but perhaps of no use. */
static inline bool free_space_failed(const FreeSpace *space) {
  return space->failed || space->sums.failed;
}

/* False only if the shift is free, or within about `slack` of it. */
bool free_space_excludes(FreeSpace *space, Vec shift, double slack);

/* About the distance from an excluded shift to the nearest free one. */
double free_space_distance(FreeSpace *space, Vec shift);

/* A convex ring around all the free shifts in a window, with no points if there are none. It is
 * close to their hull, and closest near `focus`. It lasts until the next query. */
Ring free_space_hull(FreeSpace *space, const ShiftWindow *window, Vec focus);

#endif
