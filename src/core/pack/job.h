/* A pack's job, prepared as the nester prepares its own, and the measure of its containers.
 *
 * The searches compare containers by their *size*, a length in the nesting's units: the side of the
 * square that has the same value. So one set of steps and thresholds serves every objective. */
#ifndef HULLPACK_PACK_JOB_H
#define HULLPACK_PACK_JOB_H

#include "nest/window.h"

#include <hullpack/pack.h>

/* Above this, a polish is slow, and one descent is most of a search. */
enum { MANY_COPIES = 30 };

/* Read by any thread. Only between rounds may the width of the roll change. */
typedef struct PackJob {
  hp_objective objective;
  Nesting prepared; /* owns the kinds */
  Nesting nesting;  /* the same kinds, on `roll` */
  NestStock roll;
  size_t count; /* of the copies */
  int slab;     /* a large square kind that stands for a slanted wall; -1 for a box or a square */
} PackJob;

/* `options` have been adopted. It borrows the arrays. Call pack_job_free even after a failure. */
hp_status pack_job_init(PackJob *job, const hp_part *const *parts, const uint64_t *quantities,
                        size_t part_count, const hp_options *options, hp_objective objective,
                        ThreadPool *pool, hp_error *error);
void pack_job_free(PackJob *job);

static inline bool objective_has_axes(hp_objective objective) {
  return objective == HP_OBJECTIVE_BOX || objective == HP_OBJECTIVE_SQUARE;
}

double size_of_box(hp_objective objective, Vec span);

/* Of the least container round a convex ring, as it lies. */
double size_of_ring(hp_objective objective, Ring hull);

/* Converts a size to the caller's units. */
double size_to_value(const PackJob *job, double size);

/* Copies that do not collide, and their container's size. One without copies has none. */
typedef struct Cluster {
  Copies copies;
  double size;
} Cluster;

static inline double cluster_size(const Cluster *cluster) {
  return cluster->copies.count > 0 ? cluster->size : INFINITY;
}

/* False if memory runs out. */
bool cluster_assign(Cluster *to, const Cluster *from);

Box copies_box(const Nesting *nesting, const Copies *copies);

/* Moves the copies so that their box starts at (0, 0), and returns its span. */
Vec copies_to_corner(const Nesting *nesting, Copies *copies);

/* A window in which all of the copies may move. It borrows them. */
Window copies_window(const Nesting *nesting, const Copies *copies);

/* Room to find hulls in. Start it as {0}. Once memory has run out, `failed` says so, and every hull
 * is some triangle. */
typedef struct HullFinder {
  LIST_OF(Vec) points, hull;
  uint64_t work;
  bool failed;
} HullFinder;

void finder_free(HullFinder *finder);

/* Adds a ring's points, placed as a copy is, or as they are if that is NULL. */
void finder_add(HullFinder *finder, Ring ring, const Copy *copy);

/* The hull of the points that were added, which it forgets. It lasts until the next hull. */
Ring finder_finish(HullFinder *finder);

Ring copies_hull(const Nesting *nesting, const Copies *copies, HullFinder *finder);
double copies_size(const PackJob *job, const Copies *copies, HullFinder *finder);

#endif
