/* First guesses at patterns, from a coarse raster of the no-fit polygons. */
#ifndef HULLPACK_REPEAT_RASTER_H
#define HULLPACK_REPEAT_RASTER_H

#include "nofit/sums.h"
#include "repeat/lattice.h"

enum { RASTER_GUESSES = 2 };

/* Its copies may overlap by a few hundredths of their size. */
typedef struct PatternGuess {
  Lattice lattice;
  double value; /* an estimate of what a polish will make of it */
  hp_angle_range directions;
} PatternGuess;

/* The convex pieces of a part, as their sums with a point. False if memory runs out; see
 * sums_init. */
bool raster_pieces_init(Sums *pieces, Partition partition);

/* Writes the best guesses, up to RASTER_GUESSES, whose u has the direction `degrees`, and returns
 * their count. Their `directions` are left to the caller. Some tens of microseconds. */
size_t raster_guess(const PatternFamily *family, Sums *pieces, double degrees,
                    PatternGuess *guesses);

#endif
