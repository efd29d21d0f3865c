/* What the stages of a convex search share: the question, and the best answer so far. */
#ifndef HULLPACK_CONVEX_SEARCH_H
#define HULLPACK_CONVEX_SEARCH_H

#include "convex/convex.h"
#include "convex/state.h"

/* A family of packings: those in which a given edge is flush with a given link. The paper's two
 * roles choose the part that is fixed. Its top and bottom support choose the link, and are mirror
 * images of each other. */
typedef struct Family {
  bool flip;     /* B is flipped */
  bool b_fixed;  /* the edge is B's */
  bool mirrored; /* the whole picture is */
  int edge;      /* in the fixed part's polygon */
} Family;

typedef struct Record {
  double area; /* infinite at first */
  Family family;
  State state;
  double doubt; /* the least bound of all that was set aside without being ruled out */
  uint64_t visited, pruned;
} Record;

typedef struct Search {
  const Problem *problem;
  const ConvexPart *parts[2]; /* A and B */
  double least;               /* the sum of the two areas */
  double blur;                /* the rounding of a length */
  double noise;               /* the rounding of an area */
  double tie;                 /* a packing must beat the record by this much */
  double proved;              /* a lower bound, for reports of progress */
  bool reports;               /* this is the thread that called the library */
  uint64_t next_poll;
  Record record;
} Search;

/* The area that a packing has to get below. */
static inline double search_goal(const Search *search) { return search->record.area - search->tie; }

/* Whether there is no waste left to save. */
static inline bool search_is_perfect(const Search *search) {
  return search->problem->method == HP_METHOD_EXACT && search_goal(search) <= search->least;
}

/* Takes a settled state as the record, if it is one. */
static inline void search_offer(Search *search, Family family, const State *state) {
  double area = state_area(state);
  if (area < search_goal(search)) {
    search->record.area = area;
    search->record.family = family;
    search->record.state = *state;
  }
}

/* Whether to go on. Cheap enough for any loop: it looks at the watch only now and then, and never
 * says no before there is an answer. */
bool search_goes_on(Search *search);

/* One of A (0) and B (1), as it is laid out in a picture that is mirrored or not. A is on the left
 * of the plain picture, so B, on the right, is described by its mirror image. */
static inline const Polygon *search_polygon(const Search *search, int part, bool flip,
                                            bool mirrored) {
  return &search->parts[part]->polygons[part ? mirrored == flip : mirrored];
}

/* A state of the family that has yet to be given an angle and settled. */
State family_state(const Search *search, Family family);

/* The roller's floor direction when B is turned by `turn`. It goes round with B in the plain
 * picture, and against it in the mirrored one. */
static inline Vec family_along(Family family, const State *state, Vec turn) {
  return vec_neg(vec_unturn(family.mirrored ? vec_mirror(turn) : turn, state->parts[FIXED].along));
}

/* B's pose against A. */
Pose family_pose(Family family, const State *state);

#endif
