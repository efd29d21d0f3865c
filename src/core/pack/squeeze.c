#include "pack/squeeze.h"

#include "nest/search/move.h"

/* Shares of the size. */
#define STEP_TIMES_COPIES 0.15 /* a descent ends when a step of this, over the copies, fails */
#define MOST_STEP 0.03
#define SCATTER_ROOM 0.05 /* the most by which a scatter's cage exceeds the best size */
#define WORSE_HOME 0.06   /* over the copies: the most that a new home may lose */

#define KICK_CHANCE 0.8

enum {
  PATIENCE = 20,          /* sweeps without progress, after which a separation gives up */
  IDLE_DESCENTS_EACH = 3, /* for each copy, before a worker starts afresh */
};

void squeezer_init(Squeezer *squeezer, const PackJob *job, Deadline *deadline, uint64_t seed) {
  *squeezer = (Squeezer){.job = job,
                         .arena = {.random = {seed}},
                         .polisher = {.job = job, .deadline = deadline},
                         .least_home = INFINITY,
                         .to_beat = INFINITY};
}

void squeezer_free(Squeezer *squeezer) {
  arena_free(&squeezer->arena);
  separation_free(&squeezer->separation);
  pack_polisher_free(&squeezer->polisher);
  window_free(&squeezer->window);
  free(squeezer->current.copies.items);
  free(squeezer->home.copies.items);
  free(squeezer->best.copies.items);
}

static double least_step(const PackJob *job) {
  return lesser(STEP_TIMES_COPIES / (double)job->count, MOST_STEP);
}

void squeezer_start(Squeezer *squeezer, const Cluster *cluster, Detail detail) {
  squeezer->arena.failed |= !cluster_assign(&squeezer->current, cluster);
  squeezer->detail = detail;
  squeezer->raw = true;
  squeezer->separating = false;
  squeezer->step = greater(squeezer->step, least_step(squeezer->job));
}

void squeezer_follow(Squeezer *squeezer, const Squeezer *leader) {
  squeezer_start(squeezer, &leader->current, leader->detail);
  squeezer->arena.failed |= !cluster_assign(&squeezer->home, &leader->home);
  squeezer->raw = leader->raw;
  squeezer->step = leader->step;
}

void squeezer_scatter(Squeezer *squeezer) {
  double room = squeezer->job->count > MANY_COPIES
                    ? SCATTER_ROOM
                    : random_real(&squeezer->arena.random, 0, SCATTER_ROOM);
  squeezer->loose_size = squeezer->to_beat * (1 + room);
  squeezer->current.copies.count = squeezer->home.copies.count = 0;
  squeezer->detail = DETAIL_COARSE;
  squeezer->raw = squeezer->separating = false;
  squeezer->step = lesser(4 * least_step(squeezer->job), MOST_STEP);
  squeezer->least_home = INFINITY;
  squeezer->idle_descents = 0;
}

/* ---- Beginning an attempt ---- */

static Vec random_point(Random *random, Box box) {
  double x = random_real(random, box.low.x, box.high.x);
  return (Vec){x, random_real(random, box.low.y, box.high.y)};
}

static Cage lay_scatter(Squeezer *squeezer) {
  const PackJob *job = squeezer->job;
  Random *random = &squeezer->arena.random;
  Cage cage = cage_random(job, random);
  cage_resize(&cage, job->objective, squeezer->cage_size = squeezer->loose_size, 1);
  squeezer->window.copies.count = 0;
  for (int i = 0; i < job->nesting.kind_count; i++) {
    const NestKind *kind = &job->nesting.kinds[i];
    for (uint64_t k = 0; k < kind->quantity; k++) {
      Copy copy = {i, .rotation = rotation_random(kind->rules, random)};
      copy.shift = random_point(random, cage_box(&cage));
      squeezer->arena.failed |= !LIST_PUSH(&squeezer->window.copies, copy);
    }
  }
  return cage;
}

/* The copies close up at a cut across each axis, so that most keep their neighbours as they are. */
static Cage lay_closer(Squeezer *squeezer) {
  const PackJob *job = squeezer->job;
  Random *random = &squeezer->arena.random;
  const Copies *from = &squeezer->current.copies;
  Copies *to = &squeezer->window.copies;
  Cage cage = cage_around(job, from, &squeezer->polisher.finder);
  Box before = cage_box(&cage);
  squeezer->cage_size = squeezer->current.size * (1 - squeezer->step);
  double stretch = 1 + squeezer->step * (job->count > MANY_COPIES ? 2 * random_int(random, 0, 1) - 1
                                                                  : random_real(random, -3, 3));
  cage_resize(&cage, job->objective, squeezer->cage_size, stretch);
  Vec inward = vec_sub(cage_box(&cage).low, before.low), cut = random_point(random, before);
  if ((squeezer->arena.failed |= !copies_assign(to, from->items, from->count)))
    return cage;
  for (Copy *copy = to->items; copy < to->items + to->count; copy++)
    copy->shift = vec_add(copy->shift, (Vec){copy->shift.x < cut.x ? inward.x : -inward.x,
                                             copy->shift.y < cut.y ? inward.y : -inward.y});
  return cage;
}

/* False if some copy is too large for the walls. */
static bool bring_within_walls(Arena *arena) {
  for (int i = 0; i < arena->movable_count; i++) {
    FloatBox allowed;
    ArenaPose pose = arena_pose(arena, i);
    if (arena_allowed(arena, &arena->copies.covers[i], &allowed)) {
      pose.position = box_nearest(allowed, pose.position);
      arena_place(arena, i, &pose);
    } else if (!move_near(arena, i, pose.position)) {
      return false;
    }
  }
  return true;
}

/* One copy takes another angle where it is, or two take each other's places. */
static void kick(Arena *arena) {
  int a = random_int(&arena->random, 0, arena->movable_count - 1);
  int b = random_int(&arena->random, 0, arena->movable_count - 1);
  ArenaPose poses[2] = {arena_pose(arena, a), arena_pose(arena, b)};
  bool swaps = arena->copies.covers[a].kind != arena->copies.covers[b].kind;
  if (swaps)
    arena_place(arena, b, &(ArenaPose){poses[1].rotation, poses[0].position});
  Rotation turned = rotation_random(arena->copies.covers[a].kind->rules, &arena->random);
  arena_place(arena, a, &(ArenaPose){turned, poses[swaps].position});
}

static bool begin_attempt(Squeezer *squeezer) {
  const PackJob *job = squeezer->job;
  Arena *arena = &squeezer->arena;
  bool scatters = squeezer->current.copies.count == 0;
  Cage cage = scatters ? lay_scatter(squeezer) : lay_closer(squeezer);
  if (squeezer_failed(squeezer) || (arena->failed = !cage_enclose(&cage, job, &squeezer->window)))
    return false;
  arena_load(arena, &job->nesting, &squeezer->window, squeezer->detail);
  if (!arena->failed && !scatters && !squeezer->raw && job->count <= MANY_COPIES &&
      random_chance(&arena->random, KICK_CHANCE))
    for (int kicks = random_int(&arena->random, 1, 2); kicks > 0; kicks--)
      kick(arena);
  if (arena->failed || !bring_within_walls(arena))
    return false;
  bool many = job->count > MANY_COPIES;
  separation_start(&squeezer->separation, arena, many ? 3 * PATIENCE : PATIENCE, many ? 2 : 1);
  return true;
}

/* ---- Ending one ---- */

static void offer(Squeezer *squeezer, const Cluster *cluster) {
  if (cluster->size < squeezer->to_beat &&
      pack_polisher_offer(&squeezer->polisher, cluster, &squeezer->best))
    squeezer->to_beat = cluster->size;
}

/* The job's copies as the attempt has left them, without the slabs. */
static Copies unload(Squeezer *squeezer) {
  arena_unload(&squeezer->arena, &squeezer->separation.best, &squeezer->window);
  return (Copies){squeezer->window.copies.items, squeezer->job->count, squeezer->job->count};
}

static void keep_success(Squeezer *squeezer) {
  arena_save(&squeezer->arena, &squeezer->separation.best);
  if (squeezer->arena.failed)
    return;
  Cluster found = {.copies = unload(squeezer)};
  found.size = copies_size(squeezer->job, &found.copies, &squeezer->polisher.finder);
  offer(squeezer, &found);
  /* A hull's cage may leak past its slabs, but the descent must still go down. */
  found.size = lesser(found.size, squeezer->cage_size);
  squeezer->step = lesser(1.3 * squeezer->step, MOST_STEP);
  squeezer_start(squeezer, &found, squeezer->detail);
}

/* True if the polished copies are the new home. */
static bool try_as_home(Squeezer *squeezer, const Copies *copies) {
  PackPolisher *polisher = &squeezer->polisher;
  double home = cluster_size(&squeezer->home);
  double luck = squeezer->job->count > MANY_COPIES ? 0 : random_real(&squeezer->arena.random, 0, 1);
  double limit = home * (1 + WORSE_HOME * luck * luck / (double)squeezer->job->count);
  if (!pack_polisher_run(polisher, copies, limit) || polisher->cluster.size > limit)
    return false;
  offer(squeezer, &polisher->cluster);
  squeezer->arena.failed |= !cluster_assign(&squeezer->home, &polisher->cluster);
  return true;
}

static void start_from_home(Squeezer *squeezer) {
  const PackJob *job = squeezer->job;
  squeezer_start(squeezer, &squeezer->home, job->count > MANY_COPIES ? DETAIL_FINE : DETAIL_COARSE);
  squeezer->raw = false;
  squeezer->step = least_step(job) * random_real(&squeezer->arena.random, 0.1, 1);
}

void squeezer_polish(Squeezer *squeezer) {
  if (squeezer->raw && try_as_home(squeezer, &squeezer->current.copies))
    start_from_home(squeezer);
}

/* `failure` is NULL if the attempt could not even begin. */
static void end_descent(Squeezer *squeezer, const Copies *failure) {
  const PackJob *job = squeezer->job;
  if (failure && !(squeezer->raw && job->count > MANY_COPIES))
    try_as_home(squeezer, failure);
  if (squeezer->raw && squeezer->current.size < cluster_size(&squeezer->home) * (1 + MOST_STEP))
    try_as_home(squeezer, &squeezer->current.copies);
  if (cluster_size(&squeezer->home) < squeezer->least_home * (1 - NOTICEABLE_SHRINK)) {
    squeezer->least_home = squeezer->home.size;
    squeezer->idle_descents = 0;
  }
  if (squeezer->home.copies.count == 0 ||
      ++squeezer->idle_descents > IDLE_DESCENTS_EACH * (int)job->count)
    squeezer_scatter(squeezer);
  else
    start_from_home(squeezer);
}

static void keep_failure(Squeezer *squeezer, bool began) {
  const PackJob *job = squeezer->job;
  bool scattered = squeezer->current.copies.count == 0;
  if (scattered && (!began || job->count > MANY_COPIES)) {
    squeezer->loose_size *= 1 + SCATTER_ROOM;
  } else if (!scattered && squeezer->step > least_step(job)) {
    squeezer->step /= 2;
  } else {
    Copies failure = began ? unload(squeezer) : (Copies){0};
    end_descent(squeezer, began ? &failure : NULL);
  }
}

void squeezer_run(Squeezer *squeezer, uint64_t work) {
  Arena *arena = &squeezer->arena;
  uint64_t limit = squeezer_work(squeezer) + work;
  while (!squeezer_failed(squeezer) && squeezer_work(squeezer) < limit &&
         deadline_allows(squeezer->polisher.deadline)) {
    bool began = squeezer->separating || begin_attempt(squeezer);
    uint64_t done = squeezer_work(squeezer), left = limit > done ? limit - done : 0;
    SeparationState state =
        began ? separation_run(&squeezer->separation, arena, arena_work(arena) + left)
              : SEPARATION_GAVE_UP;
    squeezer->separating = state == SEPARATION_RUNNING;
    if (state == SEPARATION_DONE)
      keep_success(squeezer);
    else if (state == SEPARATION_GAVE_UP && !squeezer_failed(squeezer))
      keep_failure(squeezer, began);
  }
}
