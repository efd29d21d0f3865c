#include "convex/link.h"

/* Whether `eye` sees the edge from outside, and above the contact: an edge that it sees below the
 * contact is on the way to the other link. A doubtful edge counts as hidden. That costs no area,
 * and it lifts the link out of a contact along two edges, where every test is a tie. */
static bool is_hidden(const Polygon *polygon, int edge, Vec eye, Vec contact, double blur) {
  Vec start = polygon_point(polygon, edge);
  if (vec_cross(vec_sub(eye, start), polygon->directions[edge]) <= -blur)
    return false;
  Vec to_eye = vec_sub(eye, contact);
  Vec to_edge = vec_sub(vec_lerp(start, polygon_point(polygon, edge + 1), 0.5), contact);
  return vec_cross(to_eye, to_edge) > -blur * (vec_extent(to_eye) + vec_extent(to_edge));
}

/* Moves one end of the link to where a line from the other end touches; true if it moved. */
static inline bool settle_end(const Meeting *meeting, int link[2], int part, double blur) {
  const Polygon *polygon = meeting->polygons[part];
  Vec other = vec_sub(polygon_point(meeting->polygons[!part], link[!part]), meeting->pins[!part]);
  Vec eye = vec_add(meeting->pins[part], vec_turn(vec_mirror(other), meeting->turn));
  Vec contact = polygon_point(polygon, meeting->lowest[part]);
  int before = link[part];
  int at = before;
  while (at < meeting->highest[part] && is_hidden(polygon, at, eye, contact, blur))
    at++;
  if (at == before)
    while (at > meeting->lowest[part] && !is_hidden(polygon, at - 1, eye, contact, blur))
      at--;
  link[part] = at;
  return at != before;
}

void link_settle(const Meeting *meeting, int link[2], double blur) {
  for (int part = 0; part < 2; part++)
    if (link[part] < meeting->lowest[part] || link[part] > meeting->highest[part])
      link[part] = meeting->lowest[part];
  /* Each move raises the link, until neither end can. The limit stops a tie from going on. */
  int moves = meeting->polygons[0]->count + meeting->polygons[1]->count;
  settle_end(meeting, link, 0, blur);
  for (int part = 1; moves > 0 && settle_end(meeting, link, part, blur); part = !part)
    moves--;
}
