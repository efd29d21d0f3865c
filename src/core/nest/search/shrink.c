#include "nest/search/shrink.h"

#include "nest/search/move.h"

#define MOST_STEP 0.008
#define STEP_GROWTH 1.2 /* after a success */

void shrinker_load(Shrinker *shrinker, const Nesting *nesting, const Window *window, Detail detail,
                   double step) {
  Arena *arena = &shrinker->arena;
  arena_load(arena, nesting, window, detail);
  arena_save(arena, &shrinker->best);
  shrinker->least_end = (float)(window->least_end - arena->origin.x);
  shrinker->step = step;
  shrinker->relaxing = shrinker->separating = shrinker->exhausted = shrinker->improved = false;
  shrinker->failure_count = 0;
}

void shrinker_free(Shrinker *shrinker) {
  arena_free(&shrinker->arena);
  separation_free(&shrinker->separation);
  free(shrinker->best.poses.items);
  free(shrinker->next.poses.items);
  for (int i = 0; i <= KEPT_FAILURES; i++)
    free(shrinker->failures[i].arrangement.poses.items);
}

void shrinker_follow(Shrinker *shrinker, const Shrinker *leader) {
  shrinker->arena.failed |= !arrangement_assign(&shrinker->best, &leader->best);
  shrinker->improved = leader->improved;
  shrinker->step = leader->step;
  shrinker->separating = shrinker->relaxing = false;
  shrinker->failure_count = 0;
}

/* Loads an arrangement with its far wall at another end. A shorter one loses a slice at a place
 * chosen by chance; a longer one is spread out evenly. False if some copy cannot be brought within
 * the walls. */
static bool resize(Shrinker *shrinker, const Arrangement *from, float end) {
  Arena *arena = &shrinker->arena;
  Arrangement *next = &shrinker->next;
  if ((arena->failed |= !arrangement_assign(next, from)))
    return false;
  float start = arena->walls.low.x, step = from->end - end;
  float cut = (float)random_real(&arena->random, start, from->end);
  next->end = end;
  for (int i = 0; i < arena->copies.count; i++) {
    float *x = &next->poses.items[i].position.x;
    if (i >= arena->rider_start)
      *x -= step;
    else if (i < arena->movable_count)
      *x -= step < 0 ? step * (*x - start) / (from->end - start) : *x > cut ? step : 0;
  }
  arena_restore(arena, next);
  for (int i = 0; i < arena->movable_count; i++) {
    FloatBox allowed;
    ArenaPose pose = arena_pose(arena, i);
    if (!arena_allowed(arena, &arena->copies.covers[i], &allowed)) {
      if (!move_near(arena, i, pose.position))
        return false;
    } else if (pose.position.x < allowed.low.x || pose.position.x > allowed.high.x) {
      pose.position = box_nearest(allowed, pose.position);
      arena_place(arena, i, &pose);
    }
  }
  return true;
}

/* The larger of a few that are chosen by chance, and if it can be, not of the given kind. */
static int pick_large(Arena *arena, const NestKind *other_than) {
  int picked = 0;
  double largest = -1;
  for (int i = 0; i < (other_than ? 4 : 3); i++) {
    int copy = random_int(&arena->random, 0, arena->movable_count - 1);
    const NestKind *kind = arena->copies.covers[copy].kind;
    double size = kind == other_than ? 0 : kind->size;
    if (size > largest) {
      largest = size;
      picked = copy;
    }
  }
  return picked;
}

static void swap_large_copies(Arena *arena) {
  int a = pick_large(arena, NULL), b = pick_large(arena, arena->copies.covers[a].kind);
  FloatVec place_a = arena->copies.positions[a], place_b = arena->copies.positions[b];
  ArenaPose aside = arena_pose(arena, b), home = aside;
  aside.position.y += 4 * (arena->walls.high.y + (float)arena->copies.covers[b].kind->radius);
  arena_place(arena, b, &aside);
  if (a != b)
    move_near(arena, a, place_b);
  if (!move_near(arena, b, place_a))
    arena_place(arena, b, &home);
}

static void keep_failure(Shrinker *shrinker) {
  Failure *failures = shrinker->failures;
  int at = shrinker->failure_count;
  Failure latest = failures[at];
  latest.loss = shrinker->separation.best_loss;
  shrinker->arena.failed |= !arrangement_assign(&latest.arrangement, &shrinker->separation.best);
  for (; at > 0 && latest.loss < failures[at - 1].loss; at--)
    failures[at] = failures[at - 1];
  failures[at] = latest;
  shrinker->failure_count += shrinker->failure_count < KEPT_FAILURES;
}

static float next_end(const Shrinker *shrinker) {
  float end = shrinker->best.end, length = end - shrinker->arena.walls.low.x;
  return float_greater(end - (float)shrinker->step * length, shrinker->least_end);
}

static void start_attempt(Shrinker *shrinker, const ShrinkStyle *style) {
  Arena *arena = &shrinker->arena;
  shrinker->step = greater(shrinker->step, style->least_step);
  if (style->explores && shrinker->failure_count > 0) {
    double share = random_real(&arena->random, 0, 1);
    arena_restore(arena,
                  &shrinker->failures[(int)(share * share * shrinker->failure_count)].arrangement);
    swap_large_copies(arena);
  } else if (shrinker->best.end - shrinker->least_end <= arena->copies.tolerance) {
    shrinker->exhausted = true;
    return;
  } else if (!resize(shrinker, shrinker->relaxing ? &shrinker->separation.best : &shrinker->best,
                     next_end(shrinker))) {
    shrinker->relaxing = false;
    shrinker->exhausted = shrinker->step <= style->least_step;
    shrinker->step /= 2;
    return;
  }
  separation_start(&shrinker->separation, arena, style->patience, 1);
  shrinker->separating = true;
}

void shrinker_run(Shrinker *shrinker, const ShrinkStyle *style, uint64_t work) {
  Arena *arena = &shrinker->arena;
  uint64_t limit = arena_work(arena) + work;
  while (!arena->failed && !shrinker->exhausted && arena_work(arena) < limit) {
    if (!shrinker->separating) {
      start_attempt(shrinker, style);
      continue;
    }
    SeparationState state = separation_run(&shrinker->separation, arena, limit);
    shrinker->separating = state == SEPARATION_RUNNING;
    shrinker->relaxing = state == SEPARATION_GAVE_UP && shrinker->step > style->least_step;
    if (state == SEPARATION_DONE) {
      arena_save(arena, &shrinker->best);
      shrinker->improved = true;
      shrinker->failure_count = 0;
      shrinker->step = lesser(shrinker->step * STEP_GROWTH, MOST_STEP);
    } else if (state == SEPARATION_GAVE_UP) {
      if (style->explores && shrinker->step <= style->least_step)
        keep_failure(shrinker);
      shrinker->step /= 2;
    }
  }
}
