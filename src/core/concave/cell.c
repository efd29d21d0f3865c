/* Clipping a polyhedron by a half-space, on its graph of edges alone (Powell and Abel, 2015). No
 * face is stored and no plane is intersected with another, so a cell may be thin, or flat. */
#include "concave/cell.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static double cut_value(const HalfSpace *cut, Configuration configuration) {
  return vec_dot(cut->slope.shift, vec_sub(configuration.shift, cut->origin.shift)) +
         cut->slope.angle * (configuration.angle - cut->origin.angle);
}

void cell_set_box(Cell *cell, Box shifts, double angle_low, double angle_high) {
  assert(shifts.low.x <= shifts.high.x && shifts.low.y <= shifts.high.y && angle_low <= angle_high);
  cell->count = 8;
  for (int i = 0; i < 8; i++) {
    int x = i & 1;
    int y = i >> 1 & 1;
    int z = i >> 2;
    int mirrored = x ^ y ^ z; /* each reflection reverses the sense of the three edges */
    cell->vertices[i] = (CellVertex){
        {{x ? shifts.high.x : shifts.low.x, y ? shifts.high.y : shifts.low.y},
         z ? angle_high : angle_low},
        {(uint8_t)(i ^ 1), (uint8_t)(i ^ (mirrored ? 4 : 2)), (uint8_t)(i ^ (mirrored ? 2 : 4))}};
  }
}

Cell *cell_store(const Cell *cell) {
  void *copy = malloc(cell_bytes(cell->count));
  return copy ? memcpy(copy, cell, cell_bytes(cell->count)) : NULL;
}

void cell_turn(Cell *cell, double shifts_by, double angles_by) {
  Vec turn = turn_from_degrees(shifts_by);
  for (int i = 0; i < cell->count; i++) {
    Configuration *at = &cell->vertices[i].at;
    *at = (Configuration){vec_turn(at->shift, turn), at->angle + angles_by};
  }
}

static void grow_to_box(Cell *cell) {
  Configuration low = cell->vertices[0].at;
  Configuration high = low;
  for (int i = 1; i < cell->count; i++) {
    Configuration at = cell->vertices[i].at;
    low = (Configuration){{lesser(low.shift.x, at.shift.x), lesser(low.shift.y, at.shift.y)},
                          lesser(low.angle, at.angle)};
    high = (Configuration){{greater(high.shift.x, at.shift.x), greater(high.shift.y, at.shift.y)},
                           greater(high.angle, at.angle)};
  }
  cell_set_box(cell, (Box){low.shift, high.shift}, low.angle, high.angle);
}

static Configuration configuration_between(Configuration a, Configuration b, double t) {
  return (Configuration){vec_lerp(a.shift, b.shift, t), a.angle + (b.angle - a.angle) * t};
}

/* The vertices from `first_new` on have one edge each, to a corner that was kept. Walking round a
 * face from one leads to the next, and joining those two closes the face. */
static void close_faces(CellVertex *vertices, int first_new, int count) {
  for (int start = first_new; start < count; start++) {
    int from = start;
    int at = vertices[start].next[0];
    while (at < first_new) {
      const uint8_t *next = vertices[at].next;
      int onward = next[0] == from ? next[1] : next[1] == from ? next[2] : next[0];
      from = at;
      at = onward;
    }
    vertices[start].next[2] = (uint8_t)at;
    vertices[at].next[1] = (uint8_t)start;
  }
}

/* False, with the cell as it was, if there are too many vertices. */
static bool try_clip(Cell *cell, const HalfSpace *cut) {
  double beyond[CELL_MAX_VERTICES];
  uint8_t renamed[CELL_MAX_VERTICES];
  int kept = 0;
  for (int i = 0; i < cell->count; i++) {
    beyond[i] = cut_value(cut, cell->vertices[i].at) - cut->level;
    assert(!isnan(beyond[i])); /* it would be cut off unseen */
    renamed[i] = (uint8_t)kept;
    kept += beyond[i] <= 0;
  }
  if (kept == cell->count)
    return true;

  CellVertex vertices[CELL_MAX_VERTICES];
  int count = kept;
  for (int i = 0; i < cell->count; i++) {
    if (!(beyond[i] <= 0))
      continue;
    CellVertex *vertex = &vertices[renamed[i]];
    vertex->at = cell->vertices[i].at;
    for (int edge = 0; edge < 3; edge++) {
      int end = cell->vertices[i].next[edge];
      if (beyond[end] <= 0) {
        vertex->next[edge] = renamed[end];
        continue;
      }
      if (count == CELL_MAX_VERTICES)
        return false;
      double share = beyond[i] / (beyond[i] - beyond[end]);
      vertices[count] = (CellVertex){
          configuration_between(vertex->at, cell->vertices[end].at, share), {renamed[i], 0, 0}};
      vertex->next[edge] = (uint8_t)count++;
    }
  }
  close_faces(vertices, kept, count);
  memcpy(cell->vertices, vertices, (size_t)count * sizeof *vertices);
  cell->count = count;
  return true;
}

void cell_clip(Cell *cell, const HalfSpace *cut) {
  while (!try_clip(cell, cut))
    grow_to_box(cell);
}

CellExtent cell_extent(const Cell *cell) {
  assert(cell->count > 0);
  Configuration first = cell->vertices[0].at;
  Configuration sum = {{0, 0}, 0};
  CellExtent extent = {.angle_low = first.angle, .angle_high = first.angle};
  for (int i = 1; i < cell->count; i++) {
    Configuration at = cell->vertices[i].at;
    sum.shift = vec_add(sum.shift, vec_sub(at.shift, first.shift));
    sum.angle += at.angle - first.angle;
    extent.angle_low = lesser(extent.angle_low, at.angle);
    extent.angle_high = greater(extent.angle_high, at.angle);
  }
  Configuration centre = {vec_add(first.shift, vec_scale(sum.shift, 1.0 / cell->count)),
                          first.angle + sum.angle / cell->count};
  double shift_squared = 0;
  for (int i = 0; i < cell->count; i++) {
    Vec away = vec_sub(cell->vertices[i].at.shift, centre.shift);
    if (vec_dot(away, away) > shift_squared) {
      shift_squared = vec_dot(away, away);
      extent.furthest = away;
    }
  }
  extent.centre = centre;
  extent.turn = turn_from_degrees(centre.angle);
  extent.max_turn =
      greater(extent.angle_high - centre.angle, centre.angle - extent.angle_low) * DEGREE;
  extent.max_shift = sqrt(shift_squared);
  extent.fixed_angles = cell_fixed_angles(cell, extent.angle_low, extent.angle_high);
  return extent;
}

CellRange cell_range(const Cell *cell, const HalfSpace *cut) {
  CellRange range = {INFINITY, -INFINITY};
  for (int i = 0; i < cell->count; i++) {
    double value = cut_value(cut, cell->vertices[i].at);
    range.low = lesser(range.low, value);
    range.high = greater(range.high, value);
  }
  return range;
}
