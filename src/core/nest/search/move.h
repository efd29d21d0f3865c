/* One step of the local search: a copy goes to where its weighted overlap is least. It slides
 * nearby, turns where it is, or jumps to one of the holes that the raster shows. */
#ifndef HULLPACK_NEST_SEARCH_MOVE_H
#define HULLPACK_NEST_SEARCH_MOVE_H

#include "nest/search/arena.h"

/* The copy stays where it is unless some other place has less loss. */
void move_improve(Arena *arena, int copy);

/* The copy goes to the best of the holes, whatever that costs. False if no rotation that was tried
 * lies within the walls. */
bool move_jump(Arena *arena, int copy);

/* The same, for the best place near a point. */
bool move_near(Arena *arena, int copy, FloatVec point);

#endif
