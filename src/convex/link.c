#include "convex/link.h"

/* Whether `eye` sees the edge from outside, and above the contact: an edge that it sees below the
 * contact is on the way to the other link. A doubtful edge counts as hidden. That costs no area,
 * and it lifts the link out of a contact along two edges, where every test is a tie. */
static inline bool is_hidden(const Polygon *polygon, int edge, Vec eye, Vec contact, double blur) {
  const Vec *ends = &polygon->points[edge];
  if (vec_cross(vec_sub(eye, ends[0]), polygon->directions[edge]) <= -blur)
    return false;
  Vec to_eye = vec_sub(eye, contact);
  Vec to_edge = vec_add(vec_sub(ends[0], contact), vec_sub(ends[1], contact));
  double above = vec_cross(to_eye, to_edge);
  return above >= 0 || above > -blur * (2 * vec_extent(to_eye) + vec_extent(to_edge));
}

/* Where a line from the other part's vertex `other` touches this part, by a walk from `at`. */
static inline __attribute__((always_inline)) int touch(const Meeting *meeting, int part, int at,
                                                       int other, double blur) {
  const Polygon *polygon = meeting->polygons[part];
  Vec arm = vec_sub(polygon_point(meeting->polygons[!part], other), meeting->pins[!part]);
  Vec eye = vec_add(meeting->pins[part], vec_turn(vec_mirror(arm), meeting->turn));
  Vec contact = polygon_point(polygon, meeting->lowest[part]);
  int start = at;
  while (at < meeting->highest[part] && is_hidden(polygon, at, eye, contact, blur))
    at++;
  if (at == start)
    while (at > meeting->lowest[part] && !is_hidden(polygon, at - 1, eye, contact, blur))
      at--;
  return at;
}

static int usable(const Meeting *meeting, int part, int guess) {
  return guess < meeting->lowest[part] || guess > meeting->highest[part] ? meeting->lowest[part]
                                                                         : guess;
}

void link_settle(const Meeting *meeting, int link[2], double blur) {
  int second = usable(meeting, 1, link[1]);
  int first = touch(meeting, 0, usable(meeting, 0, link[0]), second, blur);
  /* Each move raises the link, until neither end can. The limit stops a tie from going on. */
  for (int moves = meeting->polygons[0]->count + meeting->polygons[1]->count; moves > 0; moves--) {
    int before = second;
    second = touch(meeting, 1, second, first, blur);
    if (second == before)
      break;
    before = first;
    first = touch(meeting, 0, first, second, blur);
    if (first == before)
      break;
  }
  link[0] = first;
  link[1] = second;
}
