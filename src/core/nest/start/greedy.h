/* First answers: sheet after sheet is filled from the copies that are left, the largest first, and
 * is then cut as many times as they allow (the sequential heuristic of cutting stock problems). */
#ifndef HULLPACK_NEST_START_GREEDY_H
#define HULLPACK_NEST_START_GREEDY_H

#include "nest/start/crop.h"

typedef struct GreedyStyle {
  bool mixed; /* each stretch of stock gets its share of every kind, so that small parts are at hand
               */
  /* A kind is laid out as a pattern if that has at least this utilization. Above 1, none is. */
  double pattern_utilization;
} GreedyStyle;

/* What is left to place of one kind. */
typedef struct KindOrder {
  int kind;
  double size;
  double sheets; /* of all the stock that it fits, how many there are; INFINITY if that is no
                    concern */
  uint64_t left;
  double quota, credit; /* for each pass over the kinds, and what has added up */
  bool full;            /* the sheet has no room for it */
} KindOrder;

/* If memory runs out, filler.failed is set. */
typedef struct Greedy {
  Filler filler;
  Cropper cropper;
  KindOrder *orders; /* those with few sheets first, and then the largest */
  uint64_t *demand;  /* by kind */
  GreedyStyle style; /* that has done best */
} Greedy;

/* Call greedy_free even if it has failed. */
void greedy_init(Greedy *greedy, const Nesting *nesting, Deadline *deadline);
void greedy_free(Greedy *greedy);

/* Puts the copies that a layout lacks on new sheets, as far as the stock goes. It gives up, and
 * returns false, if `deadline` is not NULL and stops it. */
bool greedy_complete(Greedy *greedy, Layout *layout, GreedyStyle style, Deadline *deadline);

/* Whether any count in greedy->demand is above 0. */
bool greedy_has_demand(const Greedy *greedy);

/* Adds to a sheet what fits of `demand`, for each time that it is cut, and takes that from it. */
void greedy_top_up(Greedy *greedy, Sheet *sheet, uint64_t *demand);

#endif
