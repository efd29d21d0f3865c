/* From a rough pattern, whose copies may overlap, to a valid one that no small move improves. */
#ifndef HULLPACK_REPEAT_POLISH_H
#define HULLPACK_REPEAT_POLISH_H

#include "repeat/model.h"
#include "repeat/ticker.h"

#define ANY_DIRECTION ((hp_angle_range){0, 180})

typedef struct PatternContact {
  Neighbour at;
  HalfPlane clear; /* places of that copy that keep the gap between one pair of pieces */
} PatternContact;

typedef LIST_OF(PatternContact) PatternContacts;

typedef struct Polisher {
  PatternModel model;
  Partition pieces;
  Sums sums[2]; /* against a like copy, and against an unlike one */
  PatternContacts contacts, trial_contacts;
  Neighbour *neighbours;
  Ticker *ticker;
  uint64_t work; /* so far; a unit is the measuring of one pair of pieces */
  bool failed;   /* memory ran out */
} Polisher;

/* The family and the pieces, which cover the part, must outlive the polisher. False if memory runs
 * out; free it in either case. */
bool polisher_init(Polisher *polisher, const PatternFamily *family, Partition pieces,
                   Ticker *ticker);
void polisher_free(Polisher *polisher);

/* Moves the lattice, at first by up to `step` of the part's width, until a move would gain less
 * than `precision` of its value. u keeps within `directions`, in degrees and but for half turns;
 * with a mirror image, it keeps its direction. Returns the value, or INFINITY if no valid pattern
 * was reached. */
double polish(Polisher *polisher, Lattice *lattice, hp_angle_range directions, double step,
              double precision);

#endif
