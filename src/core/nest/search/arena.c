#include "nest/search/arena.h"

#include "geometry/tolerance.h"

#include <assert.h>
#include <string.h>

#define CELLS_PER_COPY 8  /* across a typical copy, on the raster */
#define STALE_CELLS 0.5   /* a copy is drawn again when it has moved this far */
#define BULK_EXPONENT 0.6 /* of a copy's size */

/* ---- Loading ---- */

/* Hands out one block of memory in aligned pieces. Without a block it only adds up their sizes. */
typedef struct BumpAllocator {
  unsigned char *block;
  size_t used;
} BumpAllocator;

static void *bump(BumpAllocator *allocator, size_t count, size_t item_size) {
  size_t at = allocator->used;
  allocator->used += (count * item_size + 63) / 64 * 64;
  return allocator->block ? allocator->block + at : NULL;
}

static BoxTable bump_boxes(BumpAllocator *allocator, size_t count) {
  size_t room = padded_to_lanes(count);
  float *table = bump(allocator, 4 * room, sizeof(float));
  if (!table)
    return (BoxTable){0};
  for (size_t i = 0; i < 4 * room; i++)
    table[i] = i < 2 * room ? INFINITY : -INFINITY;
  return (BoxTable){table, table + room, table + 2 * room, table + 3 * room};
}

static RotatedCover bump_cover(BumpAllocator *allocator, size_t corners, size_t pieces) {
  RotatedCover rotated = {.pieces = bump_boxes(allocator, pieces)};
  size_t room = corners + MAX_LANES;
  rotated.x = bump(allocator, room, sizeof(float));
  rotated.y = bump(allocator, room, sizeof(float));
  rotated.normal_x = bump(allocator, room, sizeof(float));
  rotated.normal_y = bump(allocator, room, sizeof(float));
  return rotated;
}

static void share_memory(Arena *arena, const Window *window, BumpAllocator *allocator) {
  size_t count = window->copies.count, most_corners = 0, most_pieces = 0;
  arena->copies.covers = bump(allocator, count, sizeof(RotatedCover));
  arena->copies.positions = bump(allocator, count, sizeof(FloatVec));
  arena->copies.boxes = bump_boxes(allocator, count);
  arena->states = bump(allocator, count, sizeof(CopyState));
  arena->order = bump(allocator, count, sizeof(int));
  arena->weights = bump(allocator, count * count, sizeof(float));
  for (size_t i = 0; i < count; i++) {
    const Cover *cover = &arena->nesting->kinds[window->copies.items[i].kind].covers[arena->detail];
    size_t corners = (size_t)cover->corner_count, pieces = (size_t)cover->piece_count;
    RotatedCover rotated = bump_cover(allocator, corners, pieces);
    if (arena->copies.covers)
      arena->copies.covers[i] = rotated;
    most_corners = corners > most_corners ? corners : most_corners;
    most_pieces = pieces > most_pieces ? pieces : most_pieces;
  }
  for (int i = 0; i < TRIAL_COVERS; i++)
    arena->trials[i] = bump_cover(allocator, most_corners, most_pieces);
  arena->near.depths = bump(allocator, 2 * padded_to_lanes(most_corners), sizeof(float));
}

static bool reserve_memory(Arena *arena, const Window *window) {
  BumpAllocator sizes = {NULL, 0};
  share_memory(arena, window, &sizes);
  if (!LIST_RESERVE(&arena->memory, sizes.used + 64))
    return false;
  unsigned char *block = arena->memory.items + (-(uintptr_t)arena->memory.items & 63);
  memset(block, 0, sizes.used);
  share_memory(arena, window, &(BumpAllocator){block, 0});
  return true;
}

static void set_pose(Arena *arena, int copy, const ArenaPose *pose) {
  RotatedCover *shape = &arena->copies.covers[copy];
  if (!rotations_equal(&shape->rotation, &pose->rotation)) {
    shape->rotation = pose->rotation;
    arena->kernel->rotate(shape);
    arena->near.work += 20 + 2 * (uint64_t)shape->cover->corner_count;
  }
  FloatVec at = arena->copies.positions[copy] = pose->position;
  float rim = shape->kind->obstacle ? arena->copies.margin : 0;
  arena->copies.boxes.low_x[copy] = at.x + shape->box.low.x - rim;
  arena->copies.boxes.low_y[copy] = at.y + shape->box.low.y - rim;
  arena->copies.boxes.high_x[copy] = at.x + shape->box.high.x + rim;
  arena->copies.boxes.high_y[copy] = at.y + shape->box.high.y + rim;
}

static void find_all_overlaps(Arena *arena);

static FloatVec to_arena(const Arena *arena, Vec point) {
  return (FloatVec){(float)(point.x - arena->origin.x), (float)(point.y - arena->origin.y)};
}

void arena_load(Arena *arena, const Nesting *nesting, const Window *window, Detail detail) {
  assert(arena_takes(window));
  arena->nesting = nesting;
  arena->kernel = nest_kernel(nesting->lanes);
  arena->detail = detail;
  arena->overlaps.count = 0;
  arena->copies.count = arena->movable_count = arena->rider_start = 0;
  if ((arena->failed |= !reserve_memory(arena, window)))
    return;
  arena->origin = vec_lerp(window->walls.low, window->walls.high, 0.5);
  arena->walls =
      (FloatBox){to_arena(arena, window->walls.low), to_arena(arena, window->walls.high)};
  arena->copies.count = (int)window->copies.count;
  arena->movable_count = (int)window->movable_count;
  arena->rider_start = (int)window->rider_start;
  arena->copies.gap = (float)nesting->gap;
  arena->copies.margin = (float)nesting->margin;
  arena->copies.tolerance = TOLERANCE_ARENA * (arena->walls.high.x + arena->walls.high.y);
  arena->decay = 1;
  double sizes = 0;
  for (int i = 0; i < arena->copies.count; i++) {
    const Copy *copy = &window->copies.items[i];
    RotatedCover *shape = &arena->copies.covers[i];
    shape->kind = &nesting->kinds[copy->kind];
    shape->cover = &shape->kind->covers[detail];
    shape->bulk = shape->kind->obstacle ? 2 : (float)pow(shape->kind->size, BULK_EXPONENT);
    shape->rotation.degrees = -1;
    set_pose(arena, i, &(ArenaPose){copy->rotation, to_arena(arena, copy->shift)});
    sizes += i < arena->movable_count ? shape->kind->size : 0;
  }
  float cell = (float)(sizes / arena->movable_count / CELLS_PER_COPY);
  arena->failed |= !occupancy_reset(&arena->raster, arena->kernel, arena->walls, cell);
  arena->near.work += (uint64_t)(arena->copies.count * (200 + arena->copies.count / 4));
  find_all_overlaps(arena);
}

void arena_free(Arena *arena) {
  free(arena->memory.items);
  free(arena->overlaps.items);
  free(arena->near.sides.items);
  free(arena->near.polygons.items);
  free(arena->near.neighbours.items);
  occupancy_free(&arena->raster);
}

void arena_unload(const Arena *arena, const Arrangement *arrangement, Window *window) {
  assert(window->copies.count == arrangement->poses.count);
  for (size_t i = 0; i < window->movable_count; i++) {
    const ArenaPose *pose = &arrangement->poses.items[i];
    window->copies.items[i].rotation = pose->rotation;
    window->copies.items[i].shift =
        vec_add(arena->origin, (Vec){pose->position.x, pose->position.y});
  }
  if (arrangement->end != to_arena(arena, window->walls.high).x)
    window_move_end(window, arena->origin.x + arrangement->end);
}

/* ---- Overlaps ---- */

static void gather(Arena *arena, int copy, const RotatedCover *shape, FloatVec centre,
                   float reach) {
  arena->near.centre = centre;
  arena->near.reach = reach;
  if (!arena->kernel->gather(&arena->near, &arena->copies, shape, copy)) {
    arena->failed = true;
    arena->near.sides.count = arena->near.polygons.count = arena->near.neighbours.count = 0;
  }
}

void arena_gather(Arena *arena, int copy, const RotatedCover *shape, FloatVec centre, float reach) {
  gather(arena, copy, shape, centre, reach);
  for (size_t i = 0; i < arena->near.neighbours.count; i++) {
    NearCopy *neighbour = &arena->near.neighbours.items[i];
    neighbour->weight *= arena_weight(arena, copy, neighbour->copy);
  }
}

/* Lists the overlaps of a copy with those from `first` on. With no reach, the kernel leaves just
 * the polygons that the copy is inside, each with its nearest side. */
static void add_overlaps(Arena *arena, int copy, int first) {
  const Neighbourhood *near = &arena->near;
  gather(arena, copy, &arena->copies.covers[copy], arena->copies.positions[copy], 0);
  const LocalNoFit *polygon = near->polygons.items;
  for (size_t i = 0; i < near->neighbours.count; i++) {
    NearCopy neighbour = near->neighbours.items[i];
    float area = neighbour.floor;
    for (; polygon < near->polygons.items + neighbour.end; polygon++)
      area += near->sides.items[polygon->end - 1].depth * polygon->width;
    if (neighbour.copy < first)
      continue;
    if (!LIST_PUSH(&arena->overlaps,
                   (Overlap){copy, neighbour.copy, sqrtf(area) * neighbour.weight})) {
      arena->failed = true;
      return;
    }
    arena->states[copy].overlap_count++;
    arena->states[neighbour.copy].overlap_count++;
  }
}

static void drop_overlaps(Arena *arena, int copy) {
  for (size_t i = 0; arena->states[copy].overlap_count > 0;) {
    Overlap *overlap = &arena->overlaps.items[i];
    if (overlap->a != copy && overlap->b != copy) {
      i++;
      continue;
    }
    arena->states[overlap->a].overlap_count--;
    arena->states[overlap->b].overlap_count--;
    *overlap = arena->overlaps.items[--arena->overlaps.count];
  }
}

static void find_all_overlaps(Arena *arena) {
  arena->overlaps.count = 0;
  for (int i = 0; i < arena->copies.count; i++)
    arena->states[i].overlap_count = 0;
  for (int i = 0; i < arena->movable_count; i++)
    add_overlaps(arena, i, i + 1);
}

void arena_place(Arena *arena, int copy, const ArenaPose *pose) {
  assert(copy < arena->movable_count);
  drop_overlaps(arena, copy);
  set_pose(arena, copy, pose);
  add_overlaps(arena, copy, 0);
}

float arena_loss(const Arena *arena) {
  float loss = 0;
  for (size_t i = 0; i < arena->overlaps.count; i++)
    loss += arena->overlaps.items[i].loss;
  return loss;
}

/* ---- Arrangements ---- */

void arena_save(Arena *arena, Arrangement *arrangement) {
  if ((arena->failed |= !LIST_RESERVE(&arrangement->poses, (size_t)arena->copies.count)))
    return;
  arrangement->poses.count = (size_t)arena->copies.count;
  for (int i = 0; i < arena->copies.count; i++)
    arrangement->poses.items[i] = arena_pose(arena, i);
  arrangement->end = arena->walls.high.x;
  arena->near.work += (uint64_t)arena->copies.count;
}

void arena_restore(Arena *arena, const Arrangement *arrangement) {
  if (arena->failed)
    return;
  assert(arrangement->poses.count == (size_t)arena->copies.count);
  for (int i = 0; i < arena->copies.count; i++)
    set_pose(arena, i, &arrangement->poses.items[i]);
  arena->walls.high.x = arrangement->end;
  find_all_overlaps(arena);
}

bool arrangement_assign(Arrangement *to, const Arrangement *from) {
  if (!LIST_RESERVE(&to->poses, from->poses.count))
    return false;
  for (size_t i = 0; i < from->poses.count; i++)
    to->poses.items[i] = from->poses.items[i];
  to->poses.count = from->poses.count;
  to->end = from->end;
  return true;
}

/* ---- Trials ---- */

const RotatedCover *arena_try_rotation(Arena *arena, int trial, int copy, Rotation rotation) {
  const RotatedCover *own = &arena->copies.covers[copy];
  if (rotations_equal(&own->rotation, &rotation))
    return own;
  RotatedCover *shape = &arena->trials[trial];
  shape->kind = own->kind;
  shape->cover = own->cover;
  shape->bulk = own->bulk;
  shape->rotation = rotation;
  arena->kernel->rotate(shape);
  arena->near.work += 40 + 2 * (uint64_t)shape->cover->corner_count;
  return shape;
}

/* Sets one side of a box of positions; a cover that is too large only by rounding gets one point.
 */
static bool allow_between(float low, float high, float tolerance, float *from, float *to) {
  *from = low <= high ? low : (low + high) / 2;
  *to = low <= high ? high : *from;
  return low <= high + tolerance;
}

bool arena_allowed(const Arena *arena, const RotatedCover *shape, FloatBox *allowed) {
  FloatBox walls = arena->walls, extent = shape->extent;
  bool along = allow_between(walls.low.x - extent.low.x, walls.high.x - extent.high.x,
                             arena->copies.tolerance, &allowed->low.x, &allowed->high.x);
  bool across = allow_between(walls.low.y - extent.low.y, walls.high.y - extent.high.y,
                              arena->copies.tolerance, &allowed->low.y, &allowed->high.y);
  return along && across;
}

static bool image_is_stale(const Arena *arena, int copy) {
  const ArenaPose *image = &arena->states[copy].image;
  const RotatedCover *shape = &arena->copies.covers[copy];
  FloatVec at = arena->copies.positions[copy];
  double moved =
      fabsf(at.x - image->position.x) + fabsf(at.y - image->position.y) +
      vec_extent(vec_sub(shape->rotation.turn, image->rotation.turn)) * shape->kind->radius / 2;
  return shape->rotation.flip != image->rotation.flip || moved > STALE_CELLS * arena->raster.cell;
}

void arena_draw_without(Arena *arena, int copy) {
  arena->near.work += 2 * (uint64_t)arena->copies.count;
  for (int i = 0; i < arena->copies.count; i++) {
    CopyState *state = &arena->states[i];
    const RotatedCover *shape = &arena->copies.covers[i];
    if (state->drawn && (i == copy || image_is_stale(arena, i))) {
      state->drawn = false;
      arena->failed |=
          !occupancy_draw(&arena->raster, shape, &state->image.rotation, state->image.position, -1);
    }
    if (!state->drawn && i != copy) {
      state->drawn = true;
      state->image = arena_pose(arena, i);
      arena->failed |=
          !occupancy_draw(&arena->raster, shape, &state->image.rotation, state->image.position, 1);
    }
  }
}

/* ---- Weights ---- */

/* Factors for each iteration. The pair with the worst overlap gets the most growth. */
#define WEIGHT_DECAY 0.97F
#define LEAST_GROWTH 1.12F
#define MOST_GROWTH 1.67F
#define MOST_WEIGHT 1e12F
#define LEAST_DECAY 1e-12F /* then it is multiplied into the weights, to stay in range */

void arena_penalize(Arena *arena) {
  int count = arena->copies.count;
  float worst = 0, decay = arena->decay * WEIGHT_DECAY;
  for (size_t i = 0; i < arena->overlaps.count; i++)
    worst = float_greater(worst, arena->overlaps.items[i].loss);
  for (size_t i = 0; i < arena->overlaps.count; i++) {
    Overlap overlap = arena->overlaps.items[i];
    float growth = LEAST_GROWTH + (MOST_GROWTH - LEAST_GROWTH) * overlap.loss / worst;
    float weight = float_lesser(arena_weight(arena, overlap.a, overlap.b) * growth, MOST_WEIGHT);
    arena->weights[overlap.a * count + overlap.b] = weight / decay;
    arena->weights[overlap.b * count + overlap.a] = weight / decay;
  }
  arena->decay = decay;
  if (decay > LEAST_DECAY)
    return;
  for (int i = 0; i < count * count; i++)
    arena->weights[i] = arena->weights[i] * decay > 1 ? arena->weights[i] * decay : 0;
  arena->decay = 1;
}
