/* Pushes one more copy into a window, if need be in exchange for some that are worth less. */
#ifndef HULLPACK_NEST_SEARCH_INSERT_H
#define HULLPACK_NEST_SEARCH_INSERT_H

#include "nest/search/separate.h"

enum { MOST_EJECTED = 3 };

/* The copies that wait for a place. */
typedef struct Backlog {
  uint64_t *counts;     /* by kind */
  double *worths;       /* by kind: its area, or more if it has waited long */
  LIST_OF(int) waiting; /* the kinds whose count is not 0 */
} Backlog;

typedef struct Exchange {
  int inserted; /* these are kinds */
  int ejected[MOST_EJECTED], ejected_count;
} Exchange;

/* One attempt, within the arena's `work_limit`. If it is true, the window has the new copies, with
 * no overlap that single precision can see. Otherwise the window is of no use. */
bool insert_try(Arena *arena, Separation *separation, const Nesting *nesting,
                const Backlog *backlog, uint64_t work_limit, Window *window, Exchange *exchange);

#endif
