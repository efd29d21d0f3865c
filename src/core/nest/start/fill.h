/* Bottom-left fill: each copy goes where it reaches least far along the sheet, into holes too. */
#ifndef HULLPACK_NEST_START_FILL_H
#define HULLPACK_NEST_START_FILL_H

#include "nest/layout.h"
#include "nest/start/vacancies.h"

/* A kind under one rotation, with the corner of its box at (0, 0). */
typedef struct Stencil {
  Copy copy;
  Vec span;
  Silhouette body;
  Silhouette halo; /* with the gap around it */
} Stencil;

/* Once memory has run out it places nothing more, and `failed` says so. */
typedef struct Filler {
  const Nesting *nesting;
  bool failed;
  double work; /* adds up, as an arena's does */
  double row_height;
  int rotation_count; /* the most that are tried for a kind */
  Stencil **stencils; /* for each kind, made on first use */

  Sheet *sheet;
  Vacancies vacancies;
  double floor; /* copies are not put before this x */
  /* For each rotation and row, an x before which the kind in hand is known not to fit. */
  LIST_OF(double) first_fits;
  Silhouette spare;
} Filler;

/* Call filler_free even if `failed` is set. */
void filler_init(Filler *filler, const Nesting *nesting);
void filler_free(Filler *filler);

/* Starts on a sheet, around the copies that it has. The filler keeps it measured. */
void filler_open(Filler *filler, Sheet *sheet);

/* Adds up to `count` copies of a kind, and returns how many there was room for. */
uint64_t filler_add(Filler *filler, int kind, uint64_t count);

/* Whether a copy is on the stock, and clear of those that the filler knows. */
bool filler_has_room(Filler *filler, const Copy *copy);

/* Adds a copy at a place of the caller's choosing. */
void filler_put(Filler *filler, const Copy *copy);

#endif
