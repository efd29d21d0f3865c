/* A window: the stretch of a sheet that one search works on. Large layouts improve window by
 * window, so the cost of the search's moves does not grow with the job.
 *
 *          walls.low.x              walls.high.x
 *        ......|___________________________|......
 *            fixed                        rider      When the far wall comes closer, the riders
 *              |          movable          |         come with it, and so does all of the sheet
 *             fixed                      rider       that lies beyond them.
 *        ......|___________________________|......
 */
#ifndef HULLPACK_NEST_WINDOW_H
#define HULLPACK_NEST_WINDOW_H

#include "nest/layout.h"

/* Start it as {0}. */
typedef struct Window {
  Copies copies; /* the movable ones, then the fixed ones, then the riders */
  size_t movable_count, rider_start;
  Box walls;        /* that the movable copies stay within */
  double least_end; /* the far wall may come this far, before a rider might meet a fixed copy */
  double from, to;  /* where it was cut */
} Window;

/* Takes the copies between `from` and `to`, and those around that they could meet. The far wall is
 * at `to`. False if memory runs out. */
bool window_cut(Window *window, const Nesting *nesting, const Sheet *sheet, double from, double to);

/* Replaces the copies that the window was cut with, and pulls the rest of the sheet after its far
 * wall. Since the cut, the sheet may have changed only beyond the window. False if memory runs out.
 */
bool window_paste(const Window *window, const Nesting *nesting, Sheet *sheet);

bool window_assign(Window *to, const Window *from);

/* Adds a movable copy, after the others. False if memory runs out. */
bool window_add(Window *window, Copy copy);

/* Takes out a movable copy. */
void window_remove(Window *window, size_t index);

/* Moves the far wall to `end`, with the riders. */
void window_move_end(Window *window, double end);

static inline void window_free(Window *window) { free(window->copies.items); }

#endif
