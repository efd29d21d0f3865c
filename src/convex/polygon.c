#include "convex/polygon.h"

#include "geometry/tolerance.h"

static Vec point_of(Ring hull, bool mirrored, size_t i) {
  return mirrored ? vec_mirror(hull.points[i ? hull.count - i : 0]) : hull.points[i];
}

Polygon polygon_init(Ring hull, bool mirrored, Vertex *room) {
  double sector = 0;
  double lost = 0; /* Kahan's summation: a million edges cost no more rounding than three */
  for (size_t i = 0, at = 0; i < polygon_room(hull); i++, at = ring_next(hull, at)) {
    Vec point = point_of(hull, mirrored, at);
    Vec edge = vec_sub(point_of(hull, mirrored, ring_next(hull, at)), point);
    room[i] = (Vertex){point, i < hull.count ? vec_unit(edge) : room[at].direction, sector};
    double term = vec_cross(point, edge) - lost;
    double sum = sector + term;
    lost = (sum - sector) - term;
    sector = sum;
  }
  return (Polygon){room, (int)hull.count};
}

/* Whether a floor turns counter-clockwise, by less than half a turn, to get from edge to `along`.
 * Edges that face the other way, where rounding could tell either story, always count as before. */
static bool lies_before(Vec edge, Vec along) {
  double sine = vec_cross(edge, along);
  return sine > 0 || (sine > -TOLERANCE_EVENT && vec_dot(edge, along) < 0);
}

int polygon_resting_vertex(const Polygon *polygon, Vec along, int near) {
  const Vertex *vertices = polygon->vertices;
  int count = polygon->count;
  int at = near;
  if (lies_before(vertices[at].direction, along)) {
    while (at < near + count && lies_before(vertices[at].direction, along))
      at++;
  } else {
    for (at += count; at > near && !lies_before(vertices[at - 1].direction, along);)
      at--;
  }
  return at < count ? at : at - count;
}
