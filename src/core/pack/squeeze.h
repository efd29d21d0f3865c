/* The search of one worker: basin hopping (Wales and Doye 1997), whose moves are the nester's
 * guided local search in a cage that is a little too small, and whose local optima are polished
 * clusters.
 *
 * A *descent* shrinks the cage for as long as the copies can be separated in it. The last attempt,
 * which fails, is polished. If that is about as good as the worker's *home*, it is the new home.
 * The next descent starts from home, perhaps with a copy or two moved; or afresh from a random
 * scatter, once home has long stayed as it is. */
#ifndef HULLPACK_PACK_SQUEEZE_H
#define HULLPACK_PACK_SQUEEZE_H

#include "nest/search/separate.h"
#include "pack/cage.h"
#include "pack/polish.h"

/* A size that falls by less than this share has made no gain. */
#define NOTICEABLE_SHRINK 2e-4

/* Start it with squeezer_init. Each has cache lines of its own. */
typedef struct Squeezer {
  const PackJob *job;
  Arena arena;
  Separation separation;
  PackPolisher polisher;
  Window window;
  bool separating;
  double cage_size;
  Detail detail;

  Cluster current; /* the last that was separated in this descent, or its start */
  bool raw;        /* it is not polished */
  double step;     /* the share by which the next cage is smaller */
  Cluster home;
  double least_home; /* of all the homes since the last scatter */
  int idle_descents; /* since that last fell */
  double loose_size; /* of the cage for a scatter, which is due while `current` is empty */
  Cluster best;      /* polished or not, but checked */
  double to_beat;    /* the best size of any worker */
  char padding[CACHE_LINE];
} Squeezer;

void squeezer_init(Squeezer *squeezer, const PackJob *job, Deadline *deadline, uint64_t seed);
void squeezer_free(Squeezer *squeezer);

/* Drops the descent in hand for one from this cluster. */
void squeezer_start(Squeezer *squeezer, const Cluster *cluster, Detail detail);

/* The same for one from a scatter, in a cage a little larger than `to_beat`. */
void squeezer_scatter(Squeezer *squeezer);

/* Takes over the descent and the home of another. */
void squeezer_follow(Squeezer *squeezer, const Squeezer *leader);

/* Does about this much more work. */
void squeezer_run(Squeezer *squeezer, uint64_t work);

/* Polishes what the descent has reached, and goes on from that. */
void squeezer_polish(Squeezer *squeezer);

static inline uint64_t squeezer_work(const Squeezer *squeezer) {
  return arena_work(&squeezer->arena) + pack_polisher_work(&squeezer->polisher);
}

/* Whether memory has run out. */
static inline bool squeezer_failed(const Squeezer *squeezer) {
  return squeezer->arena.failed || pack_polisher_failed(&squeezer->polisher);
}

#endif
