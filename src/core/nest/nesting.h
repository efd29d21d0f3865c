/* A nesting job, prepared once and then only read, by any thread.
 *
 * Lengths here are the user's times `scale`, a power of two that makes a typical part about 1
 * across. So single precision has the range for any job, and scaling rounds nothing. */
#ifndef HULLPACK_NEST_NESTING_H
#define HULLPACK_NEST_NESTING_H

#include "base/lanes.h"
#include "base/thread_pool.h"
#include "job/kinds.h"
#include "nest/cover.h"
#include "nest/rotation.h"

#include <hullpack/nest.h>

/* Coarse covers are quick to search with. Fine ones waste next to nothing. */
typedef enum Detail { DETAIL_COARSE, DETAIL_FINE, DETAIL_COUNT } Detail;

/* A kind of part, or an obstacle: a flaw of a remnant, or all that lies around its outline. */
typedef struct NestKind {
  hp_part *part; /* as it is nested: without holes if they are forbidden, or its hull */
  const hp_rules *rules;
  uint64_t quantity;
  bool obstacle;
  bool turns;  /* its rules have a range of angles */
  double area; /* that no other part can use */
  double size; /* the root of its hull's area */
  double radius, hull_perimeter;
  Ring hull;
  /* The hull if it has few points, else a polygon just around it. This is what the searches keep on
   * the stock. The tables repeat its last point up to a whole number of lanes. */
  Simplified envelope;
  float *envelope_x, *envelope_y;
  Cover covers[DETAIL_COUNT];
  Rotations rotations; /* some of them fit some stock */
} NestKind;

/* One copy of a kind, in place: its Shape is rotated, and then moved by `shift`. */
typedef struct Copy {
  int kind;
  Rotation rotation;
  Vec shift;
} Copy;

typedef LIST_OF(Copy) Copies;

/* For qsort: by x, then by y. */
static inline int copies_compare_along(const void *first, const void *second) {
  Vec a = ((const Copy *)first)->shift, b = ((const Copy *)second)->shift;
  return a.x != b.x ? doubles_compare(&a.x, &b.x) : doubles_compare(&a.y, &b.y);
}

typedef struct NestStock {
  Box outer;        /* high.x is INFINITY for a roll */
  Box inner;        /* within the margin */
  double area;      /* less its flaws */
  double perimeter; /* of its outline and its flaws */
  double slant;     /* of the longest side of a remnant's hull, in degrees */
  uint64_t count;   /* UINT64_MAX for as many as it takes */
  Vec origin; /* the point of the caller's that is (0, 0) here: the corner of a remnant's box */
  Copies obstacles; /* none but for a remnant */
} NestStock;

typedef struct Nesting {
  JobKinds parts;  /* which of the caller's parts are of which kind */
  NestKind *kinds; /* those of `parts`, and then the obstacles */
  int kind_count, obstacle_count;
  NestStock *stocks;
  int stock_count;
  hp_measure measure;
  uint64_t copy_count;
  bool convex; /* the parts' hulls are nested in their place */
  double scale, gap, margin;
  LaneSet lanes;
} Nesting;

/* Checks the stock and prepares the parts; `options` have been adopted. It borrows the arrays.
 * Call nesting_free even after a failure. */
hp_status nesting_init(Nesting *nesting, const hp_part *const *parts, const uint64_t *quantities,
                       size_t part_count, const hp_stock *stocks, size_t stock_count,
                       const hp_options *options, double margin, ThreadPool *pool, hp_error *error);
void nesting_free(Nesting *nesting);

/* The least distance between two kinds. */
static inline double nesting_clearance(const Nesting *nesting, const NestKind *a,
                                       const NestKind *b) {
  return a->obstacle || b->obstacle ? nesting->margin : nesting->gap;
}

static inline Vec copy_apply(const Copy *copy, Vec point) {
  return vec_add(rotation_apply(&copy->rotation, point), copy->shift);
}

/* The bounding box of the copy's full outline. */
static inline Box copy_box(const Nesting *nesting, const Copy *copy) {
  return box_moved(rotation_box(&copy->rotation, nesting->kinds[copy->kind].hull), copy->shift);
}

#endif
