/* The global search for the best pattern of one family, a step at a time. */
#ifndef HULLPACK_REPEAT_SEARCH_H
#define HULLPACK_REPEAT_SEARCH_H

#include "nofit/free_space.h"
#include "repeat/multistart.h"

/* A free space, with the pieces that it is made of. */
typedef struct CoveredSpace {
  InnerCover cover;
  FreeSpace space;
} CoveredSpace;

void covered_space_free(CoveredSpace *covered);

typedef struct PatternSearch PatternSearch;

/* Searches the rows in `directions`, with the family and the polishers of `start`. The searches of
 * one part share `like`, the space of like copies, which starts as zeros. Both must outlive the
 * search. It tells apart values that differ by `tolerance`, and has no use for any above `most`.
 * NULL if memory runs out. */
PatternSearch *pattern_search_create(Multistart *start, CoveredSpace *like,
                                     const RangeList *directions, double tolerance, double most);
void pattern_search_free(PatternSearch *search);

/* Bounds one region, looking for a value that is below `value` by more than rounding. If it finds
 * any pattern below `value`, it writes it to `best`. False if memory runs out. */
bool pattern_search_step(PatternSearch *search, double value, PatternGuess *best);

/* What its steps have taken beyond plain ones, as a number of those. */
uint64_t pattern_search_extra_work(const PatternSearch *search);

bool pattern_search_finished(const PatternSearch *search);

/* No pattern of the family has a lower value. */
double pattern_search_bound(const PatternSearch *search);

#endif
