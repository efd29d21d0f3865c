/* A polygon's boundary, halved again and again into chains.
 *
 * The boundary is the path of a point with its tangent, in steps: in step 2i the tangent turns at
 * vertex i, and in step 2i + 1 the point moves along edge i. A chain is a run of whole steps, or a
 * part of one long step. No chain turns as much as a quarter turn. */
#ifndef HULLPACK_CONVEX_CHAIN_H
#define HULLPACK_CONVEX_CHAIN_H

#include "convex/polygon.h"

typedef struct Station {
  Vec point, tangent;
} Station;

static inline Station station_before(const Polygon *polygon, int step) {
  int edge = step > 0 ? (step - 1) / 2 : polygon->count - 1;
  return (Station){polygon_point(polygon, step / 2), polygon->directions[edge]};
}

/* The point that is `distance` outside the boundary. */
static inline Vec station_off(Station station, double distance) {
  return vec_sub(station.point, vec_scale(vec_left(station.tangent), distance));
}

typedef enum StepKind { STEP_MIXED = 0, STEP_CORNER = 1, STEP_EDGE = 2 } StepKind;

static inline StepKind step_kind(int step) { return step & 1 ? STEP_EDGE : STEP_CORNER; }

typedef struct Chain {
  Station start, middle, end;
  float size;    /* its turning and its length together, as a share of the whole */
  StepKind kind; /* mixed, unless it is within one step */
  int first_step, last_step;
  int first, last; /* the vertices at or before its start, and at or after its end */
  int summits[2];  /* of a root: guesses at the links above and below, numbered as in a Quadruple */
  int index;       /* the same for a chain and its mirror image */
  int halves;      /* how far on in the array its two halves are; 0 if it has none */
} Chain;

/* Chains that cover a boundary once. */
typedef struct Roots {
  const Chain *chains;
  int count;
} Roots;

typedef struct Hierarchy {
  const Chain *chains[2]; /* of the polygon, and of its mirror image */
  int root_count;         /* the first chains cover the boundary... */
  int period_root_count;  /* ...and the next ones one period of it, if it repeats itself */
  int depth;              /* the most halvings from a root to a leaf */
} Hierarchy;

/* `polygons` are a layout and its mirror image. False if memory runs out. */
bool hierarchy_init(Hierarchy *hierarchy, const Polygon polygons[2]);
void hierarchy_free(Hierarchy *hierarchy);

/* A part that repeats itself, and may be turned freely, can touch within its first period. */
static inline Roots hierarchy_roots(const Hierarchy *hierarchy, bool mirrored, bool turns_freely) {
  const Chain *chains = hierarchy->chains[mirrored];
  return turns_freely && hierarchy->period_root_count > 0
             ? (Roots){chains + hierarchy->root_count, hierarchy->period_root_count}
             : (Roots){chains, hierarchy->root_count};
}

#endif
