/* The searches for each kind of pattern, run side by side. */
#ifndef HULLPACK_REPEAT_RUN_H
#define HULLPACK_REPEAT_RUN_H

#include "repeat/search.h"

enum { PATTERN_KINDS = 4 }; /* number k is the hp_pattern_kind 1 << k */

typedef struct KindSearch {
  RangeList directions; /* none if the kind is not searched */
  Multistart start;
  PatternSearch *search; /* NULL if the bound is all that is left of it */
  PatternGuess best;     /* its value is INFINITY if the kind has no pattern */
  double bound;
  uint64_t regions, last_region; /* the last is 0 until the tolerance is met */
} KindSearch;

/* It points into itself, so it may not be moved. */
typedef struct RepeatRun {
  const hp_rules *rules;
  Blank blank;
  PatternFamily family; /* of one up */
  double tolerance;
  Ticker ticker;
  Random random;
  uint64_t regions, most_regions;
  CoveredSpace like;
  KindSearch kinds[PATTERN_KINDS];
} RepeatRun;

static inline int kind_up(int kind) { return kind == 0 ? 1 : 2; }

static inline PatternFamily repeat_family(const RepeatRun *run, int kind) {
  PatternFamily family = run->family;
  family.kind = (hp_pattern_kind)(1 << kind);
  return family;
}

/* Searches each kind that has directions, until the deadline's clock shows `seconds`. False if
 * memory runs out. */
bool repeat_search(RepeatRun *run, double seconds);

/* The kind with the best pattern of `up` copies, or of any number for 0; -1 if there is none. In a
 * tie, the first. */
int repeat_best_kind(const RepeatRun *run, int up);

/* Of the kinds with `up` copies, or of all for 0. */
double repeat_bound(const RepeatRun *run, int up);

/* Tells the caller of the best so far, if that is due. Returns whether to go on. */
bool repeat_report(RepeatRun *run);

void repeat_free(RepeatRun *run);

#endif
