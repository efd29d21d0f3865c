#include "nest/search/insert.h"

#include "nest/search/move.h"

enum {
  PATIENCE = 40
}; /* most attempts are hopeless, so many short ones do better than a few long */

/* The share of attempts on fine covers, which can find tight fits. */
#define FINE_SHARE 0.125

static int pick_waiting(const Backlog *backlog, Random *random) {
  return backlog->waiting.items[random_int(random, 0, (int)backlog->waiting.count - 1)];
}

/* Of a few movable copies, the one whose worth comes nearest to `wanted` but is less than `most`.
 * One that lies near the last to be ejected is better, since their holes may join. -1 if there is
 * none. */
static int pick_ejected(const Window *window, const Backlog *backlog, Random *random, double wanted,
                        double most, const Vec *near) {
  int picked = -1;
  double least = INFINITY;
  for (int i = 0; i < 6 && window->movable_count > 0; i++) {
    int index = random_int(random, 0, (int)window->movable_count - 1);
    const Copy *copy = &window->copies.items[index];
    double worth = backlog->worths[copy->kind];
    double miss = fabs(worth - wanted) / most + (near ? vec_distance(*near, copy->shift) / 4 : 0);
    if (worth < most && miss < least) {
      least = miss;
      picked = index;
    }
  }
  return picked;
}

/* Takes out copies that are worth less together than the one to come. Gives where the first lay. */
static void eject(Window *window, const Backlog *backlog, Random *random, Exchange *exchange,
                  Vec *hole) {
  double most = backlog->worths[exchange->inserted];
  /* Nothing is ejected when this comes out below a quarter. */
  double wanted = most * random_real(random, -0.5, 1.3);
  while (exchange->ejected_count < MOST_EJECTED && wanted > most / 4) {
    int index =
        pick_ejected(window, backlog, random, wanted, most, exchange->ejected_count ? hole : NULL);
    if (index < 0)
      return;
    Copy *copy = &window->copies.items[index];
    *hole = exchange->ejected_count ? *hole : copy->shift;
    exchange->ejected[exchange->ejected_count++] = copy->kind;
    most -= backlog->worths[copy->kind];
    wanted -= backlog->worths[copy->kind];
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

bool insert_try(Arena *arena, Separation *separation, const Nesting *nesting,
                const Backlog *backlog, uint64_t work_limit, Window *window, Exchange *exchange) {
  Vec hole = {0, 0};
  *exchange = (Exchange){.inserted = pick_waiting(backlog, &arena->random)};
  eject(window, backlog, &arena->random, exchange, &hole);
  const NestKind *kind = &nesting->kinds[exchange->inserted];
  Vec outside = {window->walls.low.x, window->walls.high.y + 2 * kind->radius};
  arena->near.work += 2000;
  if ((arena->failed |=
       !window_add(window, (Copy){exchange->inserted, kind->rotations.items[0], outside})) ||
      !arena_takes(window) || !has_area(window, nesting))
    return false;
  Detail detail = random_chance(&arena->random, FINE_SHARE) ? DETAIL_FINE : DETAIL_COARSE;
  arena_load(arena, nesting, window, detail);
  if (arena->failed)
    return false;
  int copy = arena->movable_count - 1;
  FloatVec point = {(float)(hole.x - arena->origin.x), (float)(hole.y - arena->origin.y)};
  if (!(exchange->ejected_count > 0 ? move_near(arena, copy, point) : move_jump(arena, copy)))
    return false;
  separation_start(separation, arena, PATIENCE, 1);
  if (separation_run(separation, arena, work_limit) != SEPARATION_DONE)
    return false;
  arena_save(arena, &separation->best);
  if (!arena->failed)
    arena_unload(arena, &separation->best, window);
  return !arena->failed;
}
