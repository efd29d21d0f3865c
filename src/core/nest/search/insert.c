#include "nest/search/insert.h"

#include "nest/search/move.h"
#include "nest/tune.h"

#include <string.h>

static int pick_waiting(const CopyPool *pool, Random *random) {
  return pool->waiting.items[random_int(random, 0, (int)pool->waiting.count - 1)];
}

/* Of a few movable copies, the one whose worth comes nearest to `wanted` but is less than `most`.
 * One that lies near the last to be ejected is better, since their holes may join. -1 if there is
 * none. */
static int pick_ejected(const Window *window, const CopyPool *pool, Random *random, double wanted,
                        double most, const Vec *near) {
  int picked = -1;
  double least = INFINITY;
  for (int i = 0; i < 6 && window->movable_count > 0; i++) {
    int index = random_int(random, 0, (int)window->movable_count - 1);
    const Copy *copy = &window->copies.items[index];
    double worth = pool->worths[copy->kind];
    double miss = fabs(worth - wanted) / most + (near ? vec_distance(*near, copy->shift) / 4 : 0);
    if (worth < most && miss < least) {
      least = miss;
      picked = index;
    }
  }
  return picked;
}

/* Takes out copies that are worth less together than the one to come. Gives where the first lay. */
static void eject(Window *window, const CopyPool *pool, Random *random, Exchange *exchange,
                  Vec *hole) {
  double most = pool->worths[exchange->inserted];
  double wanted = most * random_real(random, TUNE(EJECT0, -0.5), 1.3);
  while (exchange->ejected_count < MOST_EJECTED && wanted > most / 4) {
    int index =
        pick_ejected(window, pool, random, wanted, most, exchange->ejected_count ? hole : NULL);
    if (index < 0)
      return;
    Copy *copy = &window->copies.items[index];
    *hole = exchange->ejected_count ? *hole : copy->shift;
    exchange->ejected[exchange->ejected_count++] = copy->kind;
    most -= pool->worths[copy->kind];
    wanted -= pool->worths[copy->kind];
    window_remove(window, (size_t)index);
  }
}

/* Whether the areas alone leave any hope. */
static bool has_area(const Window *window, const Nesting *nesting) {
  Vec span = box_span(window->walls);
  double area = 0;
  for (size_t i = 0; i < window->movable_count; i++)
    area += nesting->kinds[window->copies.items[i].kind].area;
  return area <= span.x * span.y * 1.000001;
}

bool insert_try(Arena *arena, Separation *separation, const Nesting *nesting, const CopyPool *pool,
                uint64_t work_limit, Window *window, Exchange *exchange) {
  Vec hole = {0, 0};
  *exchange = (Exchange){.inserted = pick_waiting(pool, &arena->random)};
  eject(window, pool, &arena->random, exchange, &hole);
  const NestKind *kind = &nesting->kinds[exchange->inserted];
  Vec outside = {window->walls.low.x, window->walls.high.y + 2 * kind->radius};
  arena->near.work += 2000;
  if ((arena->failed |=
       !window_add(window, (Copy){exchange->inserted, kind->rotations.items[0], outside})) ||
      window->copies.count > ARENA_MAX_COPIES || !has_area(window, nesting))
    return false;
  Detail detail = random_chance(&arena->random, 0.125) ? DETAIL_FINE : DETAIL_COARSE;
  arena_load(arena, nesting, window, detail);
  if (arena->failed)
    return false;
  int copy = arena->movable_count - 1;
  FloatVec point = {(float)(hole.x - arena->origin.x), (float)(hole.y - arena->origin.y)};
  if (!(exchange->ejected_count > 0 ? move_near(arena, copy, point) : move_jump(arena, copy)))
    return false;
  separation_start(separation, arena, (int)TUNE(IPATIENCE, 60), (int)TUNE(ISTRIKES, 1));
  if (separation_run(separation, arena, work_limit) != SEPARATION_DONE)
    return false;
  arena_save(arena, &separation->best);
  if (!arena->failed)
    arena_unload(arena, &separation->best, window);
  return !arena->failed;
}
