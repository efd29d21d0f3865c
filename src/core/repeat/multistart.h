/* Good patterns of one family, quickly and without proof: the best guesses of many directions,
 * each polished. */
#ifndef HULLPACK_REPEAT_MULTISTART_H
#define HULLPACK_REPEAT_MULTISTART_H

#include "base/random.h"
#include "repeat/directions.h"
#include "repeat/polish.h"
#include "repeat/raster.h"

typedef LIST_OF(PatternGuess) PatternGuesses;

/* It points into itself, so it may not be moved. */
typedef struct Multistart {
  const Blank *blank;
  PatternFamily family;
  Polisher polishers[DETAIL_COUNT];
  Sums pieces;
  PatternGuesses guesses; /* waiting to be polished */
  PatternGuesses found;   /* valid for the coarse outline, distinct, the best first */
  bool failed;            /* memory ran out */
} Multistart;

/* False if memory runs out. Free it in either case; zeros may be freed too. */
bool multistart_init(Multistart *start, const Blank *blank, const PatternFamily *family,
                     Ticker *ticker);
void multistart_free(Multistart *start);
bool multistart_failed(const Multistart *start);

/* Adds guesses for rows in a range of directions, about every `spacing` degrees and along the
 * part's longest edges. */
void multistart_guess(Multistart *start, hp_angle_range directions, double spacing, Random *random);

/* Replaces `found` with what the best `count` distinct guesses become, and forgets the guesses. */
void multistart_polish(Multistart *start, size_t count);

/* Polishes a pattern that was found through each finer outline, up to `finest` or the last. */
void multistart_refine(Multistart *start, PatternGuess *pattern, BlankDetail finest);

#endif
