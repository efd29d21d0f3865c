/* The global search for the best pattern of one family, a step at a time. */
#ifndef HULLPACK_REPEAT_SEARCH_H
#define HULLPACK_REPEAT_SEARCH_H

#include "repeat/multistart.h"

typedef struct PatternSearch PatternSearch;

/* Searches the rows in `directions`, with the family and the polishers of `start`, which must
 * outlive the search. It tells apart values that differ by `tolerance`, and has no use for any
 * above `most`. NULL if memory runs out. */
PatternSearch *pattern_search_create(Multistart *start, const RangeList *directions,
                                     double tolerance, double most);
void pattern_search_free(PatternSearch *search);

/* Bounds one region, looking for a value that is below `value` by the tolerance. If it finds any
 * pattern below `value`, it writes it to `best`. False if memory runs out. */
bool pattern_search_step(PatternSearch *search, double value, PatternGuess *best);

bool pattern_search_finished(const PatternSearch *search);

/* No pattern of the family has a lower value. */
double pattern_search_bound(const PatternSearch *search);

#endif
