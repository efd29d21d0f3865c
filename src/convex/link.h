/* The search for the top link: the innermost loop of the convex solver.
 *
 * Both parts are described as facing right, so one of them by its mirror image. A meeting pins a
 * point of each to the same spot; as complex numbers, either part's point z is then at
 *
 *     pins[other] + turn conj(z - pins[own])
 *
 * in the other's coordinates. Join any vertex b of the first part to any vertex c of the second,
 * both above the contact, and the area between that segment and the two boundaries is at most the
 * top pocket's. The link is the pair for which it is greatest. */
#ifndef HULLPACK_CONVEX_LINK_H
#define HULLPACK_CONVEX_LINK_H

#include "base/lanes.h"
#include "convex/polygon.h"

typedef struct Meeting {
  const Polygon *polygons[2];
  Vec pins[2], turn;
  int lowest[2];  /* the first vertices that are not below the contact */
  int highest[2]; /* the last that could be the link's, less than a lap on */
} Meeting;

/* Moves `link` to the top link, from any guess, by the directions of the edges. `blur` is how far
 * rounding may put a point of one part inside the other. */
void link_settle(const Meeting *meeting, int link[2], double blur);

/* ---- The quick search, for bounds ---- */

/* Four vertices in a row: where they are from the pin, and their own share of the pocket. */
typedef struct Corners {
  Lanes x, y, share;
} Corners;

LANES_INLINE Corners corners_at(const Meeting *meeting, int part, int first) {
  const Polygon *polygon = meeting->polygons[part];
  Vec pin = meeting->pins[part];
  Lanes x = lanes_load(polygon->x + first) - pin.x;
  Lanes y = lanes_load(polygon->y + first) - pin.y;
  return (Corners){x, y, (y * pin.x - x * pin.y) - lanes_load(polygon->sectors + first)};
}

/* The best of sixteen pairs, as 4 i + j for the vertices first[0] + i and first[1] + j. */
LANES_INLINE int best_of_window(const Meeting *meeting, const int first[2]) {
  Corners b = corners_at(meeting, 0, first[0]);
  Corners c = corners_at(meeting, 1, first[1]);
  Lanes x = c.x * meeting->turn.x + c.y * meeting->turn.y;
  Lanes y = c.x * meeting->turn.y - c.y * meeting->turn.x;
  Lanes pockets[4];
  for (int i = 0; i < 4; i++)
    pockets[i] = lanes_tagged((x * b.y[i] - y * b.x[i]) + (c.share + b.share[i]),
                              (LaneBits){0, 1, 2, 3} + 4 * i);
  return lanes_tag(lanes_greatest(
      lanes_greater(lanes_greater(pockets[0], pockets[1]), lanes_greater(pockets[2], pockets[3]))));
}

/* Like link_settle, but by areas: a window of vertices follows the best pair in it until that pair
 * is clear of its rim. It can stop short where rounding makes areas tie, which only weakens a
 * bound. */
LANES_INLINE void link_climb(const Meeting *meeting, int link[2]) {
  for (int moves = meeting->polygons[0]->count + meeting->polygons[1]->count;; moves--) {
    int first[2];
    for (int part = 0; part < 2; part++) {
      int lowest = meeting->lowest[part];
      /* A guess far round the part climbs on towards the next lap's link, and starts afresh. */
      bool usable = (link[part] > lowest) & (link[part] <= meeting->highest[part]);
      first[part] = usable ? link[part] - 1 : lowest;
    }
    int best = best_of_window(meeting, first);
    int places[2] = {best >> 2, best & 3};
    bool on_rim = false;
    for (int part = 0; part < 2; part++) {
      link[part] = first[part] + places[part];
      on_rim |= (places[part] == 3) |
                ((places[part] == 0) & (first[part] > meeting->lowest[part])) |
                (link[part] > meeting->highest[part]);
    }
    if (!on_rim || moves == 0)
      return;
  }
}

#endif
