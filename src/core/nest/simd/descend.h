/* The kernel that finds a local minimum of a copy's weighted overlap. The lanes hold positions.
 *
 * The loss against a neighbour is the root of a sum of penetration depths. Inside a no-fit polygon
 * a depth is the least of some linear functions, so the loss is concave wherever the set of
 * overlaps stays the same. Its minima therefore lie where two sides of no-fit polygons cross: where
 * the copy touches two things. After a few scattered samples the search tries just those crossings,
 * so it needs no step size, and lands exactly in a slot that has no room to spare. */
#ifndef HULLPACK_NEST_SIMD_DESCEND_H
#define HULLPACK_NEST_SIMD_DESCEND_H

#include "geometry/fvecs.h"
#include "nest/simd/kernel.h"
#include "nest/simd/reduce.h"

enum { BATCH_SIZE = 32, BATCH_VECTORS = BATCH_SIZE / FLOAT_LANES, MAX_LINES = 8 };

/* Offsets from the centre of a neighbourhood. */
typedef struct OffsetBatch {
  Fvecs offsets[BATCH_VECTORS];
} OffsetBatch;

/* Two vectors at a time, which fit the registers of any instruction set. */
FLOATS_INLINE void evaluate(const Neighbourhood *near, const Fvecs offsets[2], Floats losses[2]) {
  const NoFitSide *side = near->sides.items;
  const LocalNoFit *polygon = near->polygons.items;
  const Floats zero = floats_all(0), tolerance = floats_all(near->tolerance);
  Floats totals[2] = {zero, zero};
  for (size_t i = 0; i < near->neighbours.count; i++) {
    NearCopy neighbour = near->neighbours.items[i];
    Floats areas[2] = {zero, zero};
    for (; polygon < near->polygons.items + neighbour.end; polygon++) {
      Floats depths[2] = {floats_all(INFINITY), floats_all(INFINITY)};
      for (; side < near->sides.items + polygon->end; side++)
        for (int k = 0; k < 2; k++)
          depths[k] = floats_lesser(depths[k], side->depth - (side->normal.x * offsets[k].x +
                                                              side->normal.y * offsets[k].y));
      for (int k = 0; k < 2; k++)
        areas[k] += floats_where(floats_below(tolerance, depths[k]), depths[k] * polygon->width);
    }
    for (int k = 0; k < 2; k++)
      totals[k] += floats_where(floats_below(zero, areas[k]),
                                floats_root(areas[k] + neighbour.floor) * neighbour.weight);
  }
  losses[0] = totals[0];
  losses[1] = totals[1];
}

/* Replaces `best`, whose position is an offset, if some offset of the batch has less loss. */
FLOATS_INLINE void try_batch(Neighbourhood *near, OffsetBatch *batch, FloatBox room, Probe *best) {
  Floats losses[BATCH_VECTORS];
  for (int k = 0; k < BATCH_VECTORS; k++) { /* this also turns a NaN into a corner of the room */
    Fvecs *u = &batch->offsets[k];
    u->x = floats_lesser(floats_greater(u->x, floats_all(room.low.x)), floats_all(room.high.x));
    u->y = floats_lesser(floats_greater(u->y, floats_all(room.low.y)), floats_all(room.high.y));
  }
  for (int k = 0; k < BATCH_VECTORS; k += 2)
    evaluate(near, batch->offsets + k, losses + k);
  near->work += 20 + near->sides.count + 2 * near->polygons.count + 4 * near->neighbours.count;
  Floats lowest = losses[0];
  for (int k = 1; k < BATCH_VECTORS; k++)
    lowest = floats_lesser(lowest, losses[k]);
  float least = floats_least(lowest);
  if (!(least < best->loss))
    return;
  for (int k = 0;; k++) {
    unsigned bits = truths_bits(~floats_below(floats_all(least), losses[k]));
    if (bits) {
      int lane = __builtin_ctz(bits);
      *best = (Probe){{batch->offsets[k].x[lane], batch->offsets[k].y[lane]}, least};
      return;
    }
  }
}

/* The centre, then a sunflower spiral out to the reach. */
FLOATS_INLINE void scatter(OffsetBatch *batch, FloatVec turn) {
  static const float X[BATCH_SIZE] = {0.00F, -0.06F, 0.01F, 0.12F,  -0.24F, 0.25F, -0.09F, -0.17F,
                                      0.39F, -0.42F, 0.21F, 0.16F,  -0.49F, 0.59F, -0.36F, -0.09F,
                                      0.54F, -0.73F, 0.54F, -0.04F, -0.53F, 0.85F, -0.73F, 0.20F,
                                      0.47F, -0.93F, 0.91F, -0.40F, -0.36F, 0.97F, -1.08F, 0.62F};
  static const float Y[BATCH_SIZE] = {0.00F, 0.06F,  -0.15F, 0.16F, -0.04F, -0.16F, 0.32F, -0.33F,
                                      0.14F, 0.17F,  -0.45F, 0.50F, -0.28F, -0.13F, 0.52F, -0.66F,
                                      0.45F, 0.03F,  -0.54F, 0.80F, -0.64F, 0.11F,  0.51F, -0.90F,
                                      0.82F, -0.30F, -0.42F, 0.96F, -1.00F, 0.51F,  0.29F, -0.97F};
  for (int k = 0; k < BATCH_VECTORS; k++)
    batch->offsets[k] =
        fvecs_turn((Fvecs){FLOATS_AT(X[k * FLOAT_LANES]), FLOATS_AT(Y[k * FLOAT_LANES])},
                   (Fvecs){floats_all(turn.x), floats_all(turn.y)});
}

/* The lines that pass nearest to a position: the offsets u with normal . u = depth. */
typedef struct ContactLines {
  int count;
  float distances[MAX_LINES + 1];
  NoFitSide sides[MAX_LINES + 1];
} ContactLines;

FLOATS_INLINE void offer_line(ContactLines *lines, NoFitSide side, float distance) {
  int at = lines->count;
  for (; at > 0 && distance < lines->distances[at - 1]; at--) {
    lines->distances[at] = lines->distances[at - 1];
    lines->sides[at] = lines->sides[at - 1];
  }
  lines->distances[at] = distance;
  lines->sides[at] = side;
  lines->count += lines->count < MAX_LINES;
}

/* The nearest side of each polygon, and the nearer walls. The way out of an overlap counts as
 * nearer than it is. */
FLOATS_INLINE void find_lines(ContactLines *lines, const Neighbourhood *near, FloatBox walls,
                              FloatVec u) {
  lines->count = 0;
  const NoFitSide *side = near->sides.items;
  for (size_t i = 0; i < near->polygons.count; i++) {
    const NoFitSide *nearest = side;
    float least = INFINITY;
    for (; side < near->sides.items + near->polygons.items[i].end; side++) {
      float depth = side->depth - (side->normal.x * u.x + side->normal.y * u.y);
      nearest = depth < least ? side : nearest;
      least = float_lesser(depth, least);
    }
    offer_line(lines, *nearest, float_greater(-least, least / 4));
  }
  float x = u.x - walls.low.x < walls.high.x - u.x ? walls.low.x : walls.high.x;
  float y = u.y - walls.low.y < walls.high.y - u.y ? walls.low.y : walls.high.y;
  if (fabsf(x) <= near->reach)
    offer_line(lines, (NoFitSide){{1, 0}, x}, fabsf(x - u.x));
  if (fabsf(y) <= near->reach)
    offer_line(lines, (NoFitSide){{0, 1}, y}, fabsf(y - u.y));
}

/* Where each two of the eight lines cross, and the feet of u on the nearest four. Entries 8 to 11
 * of the tables are the perpendiculars from u. */
FLOATS_INLINE void cross_lines(OffsetBatch *batch, const ContactLines *lines, FloatVec u) {
  static const int FIRST[BATCH_SIZE] = {0, 1, 2, 3, 0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1,
                                        2, 3, 4, 0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5, 6};
  static const int SECOND[BATCH_SIZE] = {8, 9, 10, 11, 1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5,
                                         5, 5, 5,  6,  6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7};
  float normals[2][16] = {{0}}, depths[16] = {0};
  for (int i = 0; i < lines->count; i++) {
    normals[0][i] = lines->sides[i].normal.x;
    normals[1][i] = lines->sides[i].normal.y;
    depths[i] = lines->sides[i].depth;
  }
  for (int i = 0; i < 4; i++) {
    normals[0][MAX_LINES + i] = -normals[1][i];
    normals[1][MAX_LINES + i] = normals[0][i];
    depths[MAX_LINES + i] = normals[0][i] * u.y - normals[1][i] * u.x;
  }
  for (int k = 0; k < BATCH_VECTORS; k++) {
    Ints first = INTS_AT(FIRST[k * FLOAT_LANES]), second = INTS_AT(SECOND[k * FLOAT_LANES]);
    Fvecs a = {floats_look_up(normals[0], first), floats_look_up(normals[1], first)};
    Fvecs b = {floats_look_up(normals[0], second), floats_look_up(normals[1], second)};
    Floats p = floats_look_up(depths, first), q = floats_look_up(depths, second);
    batch->offsets[k] =
        fvecs_scale((Fvecs){p * b.y - q * a.y, q * a.x - p * b.x}, 1 / fvecs_cross(a, b));
  }
}

FLOATS_TARGET static Probe kernel_descend(Neighbourhood *near, FloatBox allowed, FloatVec swirl) {
  FloatVec centre = near->centre;
  float reach = near->reach;
  FloatBox walls = {{allowed.low.x - centre.x, allowed.low.y - centre.y},
                    {allowed.high.x - centre.x, allowed.high.y - centre.y}};
  FloatBox room = {{float_greater(walls.low.x, -reach), float_greater(walls.low.y, -reach)},
                   {float_lesser(walls.high.x, reach), float_lesser(walls.high.y, reach)}};
  Probe best = {{0, 0}, INFINITY};
  OffsetBatch batch;
  scatter(&batch, (FloatVec){swirl.x * reach, swirl.y * reach});
  try_batch(near, &batch, room, &best);
  if (best.loss > 0) {
    ContactLines lines;
    find_lines(&lines, near, walls, best.position);
    cross_lines(&batch, &lines, best.position);
    near->work += 40 + near->sides.count + 6 * near->polygons.count;
    try_batch(near, &batch, room, &best);
  }
  best.position = (FloatVec){centre.x + best.position.x, centre.y + best.position.y};
  return best;
}

#endif
