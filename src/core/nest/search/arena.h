/* An arena: a window's copies in single precision, which are allowed to overlap. It keeps track of
 * which pairs do, and of the weight that guided local search has given to each pair. */
#ifndef HULLPACK_NEST_SEARCH_ARENA_H
#define HULLPACK_NEST_SEARCH_ARENA_H

#include "nest/search/occupancy.h"
#include "nest/window.h"

enum { ARENA_MAX_COPIES = 2048, ARENA_MAX_EXTENT = 100000, TRIAL_COVERS = 2 };

typedef struct ArenaPose {
  Rotation rotation;
  FloatVec position;
} ArenaPose;

/* Where every copy is, and the far wall. */
typedef struct Arrangement {
  LIST_OF(ArenaPose) poses;
  float end;
} Arrangement;

typedef struct Overlap {
  int a, b;
  float loss; /* without its weight */
} Overlap;

/* What the arena knows of a copy besides its place. */
typedef struct CopyState {
  int overlap_count;
  bool drawn;      /* on the raster, ... */
  ArenaPose image; /* ... at this pose, which may lag a little behind */
  float jump_loss; /* about what it has cost elsewhere, lately */
} CopyState;

/* Start it as {0}; it may be loaded many times. Once memory has run out it does nothing more, and
 * `failed` says so. */
typedef struct Arena {
  const Nesting *nesting;
  const NestKernel *kernel;
  Detail detail;
  Random random;
  bool failed;

  Vec origin; /* of the arena, on the sheet */
  FloatBox walls;
  CopyTable copies; /* in the window's order */
  int movable_count, rider_start;
  CopyState *states;
  LIST_OF(Overlap) overlaps;

  /* The weight of a pair is the greater of 1 and weights[a * count + b] * decay. */
  float *weights, decay;

  RotatedCover trials[TRIAL_COVERS]; /* room to try other rotations in */
  Neighbourhood near;
  Occupancy raster;
  int *order; /* room for an index of each copy */
  LIST_OF(unsigned char) memory;
} Arena;

/* Whether a window has something to move, and is small enough for single precision and for a table
 * of all pairs' weights. */
static inline bool arena_takes(const Window *window) {
  return window->movable_count > 0 && window->copies.count <= ARENA_MAX_COPIES &&
         vec_extent(box_span(window->walls)) < ARENA_MAX_EXTENT;
}

/* The window is one that an arena takes. */
void arena_load(Arena *arena, const Nesting *nesting, const Window *window, Detail detail);
void arena_free(Arena *arena);

/* Writes an arrangement of the arena to the window that it was loaded from. */
void arena_unload(const Arena *arena, const Arrangement *arrangement, Window *window);

/* The work that has been spent on this arena. Unlike time, it is the same in every run. */
static inline uint64_t arena_work(const Arena *arena) {
  return arena->near.work + arena->raster.work;
}

void arena_save(Arena *arena, Arrangement *arrangement);
void arena_restore(Arena *arena, const Arrangement *arrangement);

/* False if memory runs out. */
bool arrangement_assign(Arrangement *to, const Arrangement *from);

/* Puts one copy somewhere else. */
void arena_place(Arena *arena, int copy, const ArenaPose *pose);

/* Makes one of the trial covers that of a copy under a rotation. */
const RotatedCover *arena_try_rotation(Arena *arena, int trial, int copy, Rotation rotation);

/* The positions at which a cover is within the walls. False if there are none. */
bool arena_allowed(const Arena *arena, const RotatedCover *shape, FloatBox *allowed);

/* Builds arena->near for a cover that stands for `copy`, with the pairs' weights. */
void arena_gather(Arena *arena, int copy, const RotatedCover *shape, FloatVec centre, float reach);

/* Brings the raster up to date, with all the copies but this one. */
void arena_draw_without(Arena *arena, int copy);

/* The sum of the overlaps' losses, without their weights. */
float arena_loss(const Arena *arena);

static inline float arena_weight(const Arena *arena, int a, int b) {
  return float_greater(1, arena->weights[a * arena->copies.count + b] * arena->decay);
}

/* Raises the weights of the pairs that overlap, and lets the others sink back. */
void arena_penalize(Arena *arena);

static inline ArenaPose arena_pose(const Arena *arena, int copy) {
  return (ArenaPose){arena->copies.covers[copy].rotation, arena->copies.positions[copy]};
}

static inline FloatVec box_nearest(FloatBox box, FloatVec point) {
  return (FloatVec){float_clamp(point.x, box.low.x, box.high.x),
                    float_clamp(point.y, box.low.y, box.high.y)};
}

#endif
