/* The domain of the branch and bound: the angles that the rules allow, laid out as first cells,
 * less those that a symmetry makes copies of others. */
#ifndef HULLPACK_CONCAVE_DOMAIN_H
#define HULLPACK_CONCAVE_DOMAIN_H

#include "concave/branch_and_bound.h"
#include "concave/task.h"

/* A region is one range of the fixed part's angles with one of the moving part's. */
typedef struct Domain {
  const AngleChoice *choices;
  size_t choice_count;
  size_t region_count;
  bool a_moves, has_axes;
  bool twins; /* the parts have one shape */
} Domain;

/* The configurations of one flip in a box of shifts and two ranges of angles. */
typedef struct DomainWindow {
  bool flip;
  Box shifts;
  hp_angle_range angles, fixed_angles;
  CellFold fold;
} DomainWindow;

/* It keeps a pointer to the task's choices. */
Domain domain_of(const ConcaveTask *task, bool a_moves);

/* Whether both parts may have any angle, flipped or not. Only such a domain can be folded. */
bool domain_is_free(const Domain *domain);

typedef enum DomainCover {
  COVER_WHOLE,  /* cells of the true parts */
  COVER_FOLDED, /* cells of the insets, whose images cover as much */
  COVER_SAMPLE, /* only the first image of each of those */
} DomainCover;

/* Adds the cells of one region. Those of all the regions hold a best placement, unless they are a
 * sample. False if memory runs out. */
bool domain_add_region(const Domain *domain, size_t region, DomainCover cover, CellSearch *search);

/* Adds all that is allowed in a window. False if memory runs out. */
bool domain_add_window(const Domain *domain, const DomainWindow *window, CellSearch *search);

bool domain_allows(const Domain *domain, const Candidate *candidate);

/* Moves each of a candidate's two angles to the nearest whole degree or end of an allowed range. */
Candidate domain_round_angles(const Domain *domain, Candidate candidate);

#endif
