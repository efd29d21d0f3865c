#include "nest/search/move.h"

enum {
  HOLE_COUNT = 3,  /* that are measured for a jump */
  SLIDE_TURNS = 2, /* angles that are tried after a slide, */
  JUMP_TURNS = 5,  /* and after a jump */
};

/* How far a search reaches, as shares of the copy's size. */
#define LEAST_REACH 0.05
#define MOST_REACH 0.4
#define TURNED_REACH 0.3 /* under a new rotation */

/* The first step of a change of angle, in degrees. */
#define LEAST_TURN 0.2
#define MOST_TURN 6

/* A jump is tried when a copy's loss is this many times what its jumps have cost, or else by
 * chance. */
#define JUMP_THRESHOLD 1.4
#define JUMP_CHANCE 0.04

/* A move must beat this share of the loss, or rounding would keep copies moving. */
#define WORTH_MOVING 0.9999F

/* The best place that has been found for a copy. */
typedef struct MoveCandidate {
  ArenaPose pose;
  float loss;
} MoveCandidate;

static const MoveCandidate NO_CANDIDATE = {.loss = INFINITY};

/* Between two ends, and mostly near the lower. */
static float random_scale(Random *random, double low, double high) {
  double share = random_real(random, 0, 1);
  return (float)(low + (high - low) * share * share * share);
}

/* Searches around a position, under one rotation. True if that improves on `best`. */
static bool search_at(Arena *arena, int copy, const RotatedCover *shape, FloatVec centre,
                      float reach, MoveCandidate *best) {
  FloatBox allowed;
  if (!arena_allowed(arena, shape, &allowed))
    return false;
  arena_gather(arena, copy, shape, box_nearest(allowed, centre), reach);
  /* A rational point of the unit circle needs no trigonometry. */
  float slope = (float)random_real(&arena->random, -2, 2), length = 1 + slope * slope;
  FloatVec swirl = {(1 - slope * slope) / length, 2 * slope / length};
  Probe probe = arena->kernel->descend(&arena->near, allowed, swirl);
  if (!(probe.loss < best->loss))
    return false;
  *best = (MoveCandidate){{shape->rotation, probe.position}, probe.loss};
  return true;
}

/* Turns the candidate a little, and lets it slide. The step grows after a gain, and else turns
 * back. */
static void refine_angle(Arena *arena, int copy, int steps, MoveCandidate *best) {
  const NestKind *kind = arena->copies.covers[copy].kind;
  double step = random_scale(&arena->random, LEAST_TURN, MOST_TURN);
  step *= random_chance(&arena->random, 0.5) ? 1 : -1;
  for (int i = 0; i < steps && best->loss > 0; i++) {
    Rotation from = best->pose.rotation;
    Rotation to = rotation_nearest(kind->rules, from.flip, from.degrees + step);
    float reach = (float)(fabs(step) * DEGREE * kind->radius + 0.01 * kind->size);
    bool better = !rotations_equal(&from, &to) &&
                  search_at(arena, copy, arena_try_rotation(arena, 0, copy, to),
                            best->pose.position, reach, best);
    step *= better ? 1.5 : -0.5;
  }
}

/* Any rotation, or one along the stock's edges, or that of a copy of the same kind or its half
 * turn. */
static Rotation propose_rotation(Arena *arena, int copy) {
  Random *random = &arena->random;
  const RotatedCover *own = &arena->copies.covers[copy];
  const NestKind *kind = own->kind;
  double choice = random_real(random, 0, 1);
  if (choice < (kind->turns ? 0.2 : 0.5))
    return rotation_random(kind->rules, random);
  if (!kind->turns || choice < 0.6)
    return kind->rotations.items[random_int(random, 0, kind->rotations.count - 1)];
  const RotatedCover *model = &arena->copies.covers[random_int(random, 0, arena->copies.count - 1)];
  model = model->kind == kind ? model : own;
  return rotation_nearest(kind->rules, model->rotation.flip,
                          model->rotation.degrees + 180 * random_int(random, 0, 1));
}

static void search_holes(Arena *arena, int copy, MoveCandidate *best) {
  const RotatedCover *shapes[TRIAL_COVERS];
  Hole holes[HOLE_COUNT];
  for (int i = 0; i < HOLE_COUNT; i++)
    holes[i] = (Hole){.probe.loss = INFINITY};
  arena_draw_without(arena, copy);
  for (int trial = 0; trial < TRIAL_COVERS; trial++) {
    FloatBox allowed;
    shapes[trial] = arena_try_rotation(arena, trial, copy, propose_rotation(arena, copy));
    bool repeated = false;
    for (int i = 0; i < trial; i++)
      repeated |= rotations_equal(&shapes[i]->rotation, &shapes[trial]->rotation);
    if (!repeated && !arena->failed && arena_allowed(arena, shapes[trial], &allowed))
      arena->failed |= !occupancy_scan(&arena->raster, shapes[trial], allowed, trial,
                                       &arena->random, holes, HOLE_COUNT);
  }
  for (int i = 0; i < HOLE_COUNT && isfinite(holes[i].probe.loss) && best->loss > 0; i++)
    search_at(arena, copy, shapes[holes[i].trial], holes[i].probe.position, arena->raster.cell,
              best);
}

static void search_turned(Arena *arena, int copy, FloatVec centre, MoveCandidate *best) {
  const RotatedCover *shape = arena_try_rotation(arena, 0, copy, propose_rotation(arena, copy));
  search_at(arena, copy, shape, centre, (float)(TURNED_REACH * shape->kind->size), best);
}

static float weighted_loss(const Arena *arena, int copy) {
  float loss = 0;
  for (size_t i = 0; i < arena->overlaps.count; i++) {
    Overlap overlap = arena->overlaps.items[i];
    if (overlap.a == copy || overlap.b == copy)
      loss += overlap.loss * arena_weight(arena, overlap.a, overlap.b);
  }
  return loss;
}

/* A jump costs many slides, so it is tried only when it might pay. */
static void consider_jump(Arena *arena, int copy, MoveCandidate *best) {
  CopyState *state = &arena->states[copy];
  if (best->loss < JUMP_THRESHOLD * state->jump_loss && !random_chance(&arena->random, JUMP_CHANCE))
    return;
  MoveCandidate jump = NO_CANDIDATE;
  search_holes(arena, copy, &jump);
  if (jump.loss > 0)
    search_turned(arena, copy, arena->copies.positions[copy], &jump);
  if (isinf(jump.loss))
    return;
  if (arena->copies.covers[copy].kind->turns && jump.loss < 1.5F * best->loss)
    refine_angle(arena, copy, JUMP_TURNS, &jump);
  state->jump_loss += (jump.loss - state->jump_loss) * (jump.loss < state->jump_loss ? 0.5F : 0.1F);
  if (jump.loss < best->loss)
    *best = jump;
}

void move_improve(Arena *arena, int copy) {
  const RotatedCover *own = &arena->copies.covers[copy];
  float loss = weighted_loss(arena, copy);
  MoveCandidate best = {arena_pose(arena, copy), loss * WORTH_MOVING};
  float reach = (float)own->kind->size * random_scale(&arena->random, LEAST_REACH, MOST_REACH);
  search_at(arena, copy, own, best.pose.position, reach, &best);
  if (own->kind->turns)
    refine_angle(arena, copy, SLIDE_TURNS, &best);
  if (best.loss > 0)
    consider_jump(arena, copy, &best);
  arena->near.work += 60 + arena->overlaps.count;
  if (best.loss < loss * WORTH_MOVING)
    arena_place(arena, copy, &best.pose);
}

static bool force_move(Arena *arena, int copy, MoveCandidate *best) {
  if (isinf(best->loss))
    return false;
  if (arena->copies.covers[copy].kind->turns)
    refine_angle(arena, copy, JUMP_TURNS, best);
  arena_place(arena, copy, &best->pose);
  return true;
}

enum { FORCED_TRIES = 4, MOST_FORCED_TRIES = 32 };

bool move_jump(Arena *arena, int copy) {
  MoveCandidate best = NO_CANDIDATE;
  for (int i = 0; i < (isinf(best.loss) ? MOST_FORCED_TRIES : FORCED_TRIES) && best.loss > 0; i++)
    search_holes(arena, copy, &best);
  return force_move(arena, copy, &best);
}

bool move_near(Arena *arena, int copy, FloatVec point) {
  MoveCandidate best = NO_CANDIDATE;
  for (int i = 0; i < (isinf(best.loss) ? MOST_FORCED_TRIES : FORCED_TRIES) && best.loss > 0; i++)
    search_turned(arena, copy, point, &best);
  return force_move(arena, copy, &best);
}
