/* Clipping works on the graph of edges alone, after Powell and Abel (2015). No face is stored and
 * no plane is intersected with another, so a cell may be as thin as it likes, or flat. */
#include "concave/cell.h"

#include <string.h>

static double cut_value(const Cut *cut, Spot spot) {
  return vec_dot(cut->slope.shift, vec_sub(spot.shift, cut->origin.shift)) +
         cut->slope.angle * (spot.angle - cut->origin.angle);
}

void cell_set_box(Cell *cell, Box shifts, double angle_low, double angle_high) {
  cell->count = 8;
  for (int i = 0; i < 8; i++) {
    int x = i & 1;
    int y = i >> 1 & 1;
    int z = i >> 2;
    int mirrored = x ^ y ^ z; /* each reflection reverses the sense of the three edges */
    cell->corners[i] = (Corner){
        {{x ? shifts.high.x : shifts.low.x, y ? shifts.high.y : shifts.low.y},
         z ? angle_high : angle_low},
        {(uint8_t)(i ^ 1), (uint8_t)(i ^ (mirrored ? 4 : 2)), (uint8_t)(i ^ (mirrored ? 2 : 4))}};
  }
}

static void grow_to_box(Cell *cell) {
  Spot low = cell->corners[0].spot;
  Spot high = low;
  for (int i = 1; i < cell->count; i++) {
    Spot at = cell->corners[i].spot;
    low = (Spot){{lesser(low.shift.x, at.shift.x), lesser(low.shift.y, at.shift.y)},
                 lesser(low.angle, at.angle)};
    high = (Spot){{greater(high.shift.x, at.shift.x), greater(high.shift.y, at.shift.y)},
                  greater(high.angle, at.angle)};
  }
  cell_set_box(cell, (Box){low.shift, high.shift}, low.angle, high.angle);
}

static Spot spot_between(Spot a, Spot b, double t) {
  return (Spot){vec_lerp(a.shift, b.shift, t), a.angle + (b.angle - a.angle) * t};
}

/* The corners from `first_new` on have one edge each, to a corner that was kept. Walking round a
 * face from one leads to the next, and joining those two closes the face. */
static void close_faces(Corner *corners, int first_new, int count) {
  for (int start = first_new; start < count; start++) {
    int from = start;
    int at = corners[start].next[0];
    while (at < first_new) {
      const uint8_t *next = corners[at].next;
      int onward = next[0] == from ? next[1] : next[1] == from ? next[2] : next[0];
      from = at;
      at = onward;
    }
    corners[start].next[2] = (uint8_t)at;
    corners[at].next[1] = (uint8_t)start;
  }
}

/* False, with the cell as it was, if there are too many corners. */
static bool try_clip(Cell *cell, const Cut *cut) {
  double beyond[CELL_MAX_CORNERS];
  uint8_t renamed[CELL_MAX_CORNERS];
  int kept = 0;
  for (int i = 0; i < cell->count; i++) {
    beyond[i] = cut_value(cut, cell->corners[i].spot) - cut->level;
    renamed[i] = (uint8_t)kept;
    kept += beyond[i] <= 0;
  }
  if (kept == cell->count)
    return true;

  Corner corners[CELL_MAX_CORNERS];
  int count = kept;
  for (int i = 0; i < cell->count; i++) {
    if (!(beyond[i] <= 0))
      continue;
    Corner *corner = &corners[renamed[i]];
    corner->spot = cell->corners[i].spot;
    for (int edge = 0; edge < 3; edge++) {
      int end = cell->corners[i].next[edge];
      if (beyond[end] <= 0) {
        corner->next[edge] = renamed[end];
        continue;
      }
      if (count == CELL_MAX_CORNERS)
        return false;
      double share = beyond[i] / (beyond[i] - beyond[end]);
      corners[count] =
          (Corner){spot_between(corner->spot, cell->corners[end].spot, share), {renamed[i], 0, 0}};
      corner->next[edge] = (uint8_t)count++;
    }
  }
  close_faces(corners, kept, count);
  memcpy(cell->corners, corners, (size_t)count * sizeof *corners);
  cell->count = count;
  return true;
}

void cell_clip(Cell *cell, const Cut *cut) {
  while (!try_clip(cell, cut))
    grow_to_box(cell);
}

Extent cell_extent(const Cell *cell) {
  Spot first = cell->corners[0].spot;
  Spot sum = {{0, 0}, 0};
  Extent extent = {.angle_low = first.angle, .angle_high = first.angle};
  for (int i = 1; i < cell->count; i++) {
    Spot at = cell->corners[i].spot;
    sum.shift = vec_add(sum.shift, vec_sub(at.shift, first.shift));
    sum.angle += at.angle - first.angle;
    extent.angle_low = lesser(extent.angle_low, at.angle);
    extent.angle_high = greater(extent.angle_high, at.angle);
  }
  Spot centre = {vec_add(first.shift, vec_scale(sum.shift, 1.0 / cell->count)),
                 first.angle + sum.angle / cell->count};
  double travel_squared = 0;
  for (int i = 0; i < cell->count; i++) {
    Vec away = vec_sub(cell->corners[i].spot.shift, centre.shift);
    if (vec_dot(away, away) > travel_squared) {
      travel_squared = vec_dot(away, away);
      extent.furthest = away;
    }
  }
  extent.centre = centre;
  extent.turn = turn_from_degrees(centre.angle);
  extent.swing =
      greater(extent.angle_high - centre.angle, centre.angle - extent.angle_low) * DEGREE;
  extent.travel = sqrt(travel_squared);
  return extent;
}

Span cell_span(const Cell *cell, const Cut *cut) {
  Span span = {INFINITY, -INFINITY};
  for (int i = 0; i < cell->count; i++) {
    double value = cut_value(cut, cell->corners[i].spot);
    span.low = lesser(span.low, value);
    span.high = greater(span.high, value);
  }
  return span;
}
