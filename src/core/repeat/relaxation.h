/* A region of the patterns of one family, and the linear program that bounds their value. */
#ifndef HULLPACK_REPEAT_RELAXATION_H
#define HULLPACK_REPEAT_RELAXATION_H

#include "nofit/free_space.h"
#include "repeat/model.h"

enum { MOST_CUTS = 36 };

/* One copy's place is in a half-plane. */
typedef struct PlaceCut {
  Neighbour at;
  bool branch; /* it sets the region apart from another; if not, the free space implies it */
  HalfPlane plane;
} PlaceCut;

typedef struct PatternRegion {
  double bound; /* on the area of a cell */
  double low[VAR_AREA], high[VAR_AREA];
  size_t sector;
  int depth;
  bool strict; /* no overlap is too small to matter */
  size_t cut_count;
  PlaceCut cuts[MOST_CUTS + 1]; /* last, so that a stored region can be cut short */
} PatternRegion;

typedef struct Relaxation {
  /* To be set for each region. The model's family is set once. */
  PatternModel model;
  Vec wedge[2];         /* the directions of u */
  FreeSpace *spaces[2]; /* for like copies, and for unlike ones */
  double slack;         /* an overlap that is too small to matter */

  /* What the linear program makes of the region. */
  Lattice lattice;
  double area;

  LIST_OF(PlaceCut) cuts;
  Neighbour neighbours[MOST_NEIGHBOURS];
  bool failed; /* memory ran out */
} Relaxation;

void relaxation_free(Relaxation *relaxation);

/* Raises the region's bound, and narrows it to the patterns whose cells have less than the area
 * `target`. False if there are none. */
bool relaxation_tighten(Relaxation *relaxation, PatternRegion *region, double target);

/* How deeply the copies of the relaxation's lattice overlap; 0 if by no more than the slack. If
 * they do, writes a cut that undoes much of that, or else a branch that parts the places of one
 * copy. INFINITY if it turns out that the region is empty. */
double relaxation_overlap(Relaxation *relaxation, PlaceCut *line);

#endif
