#include "explain/frame.h"

#include "base/memory.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

/* ---- Rims ---- */

size_t rim_vertex(const Rim *rim, size_t i) {
  size_t count = rim->hull.count;
  size_t vertex = rim->start + (rim->flip ? count - i : i);
  return vertex < count ? vertex : vertex - count;
}

size_t rim_edge(const Rim *rim, size_t i) { return rim_vertex(rim, i + rim->flip); }

Vec rim_step(const Rim *rim, size_t from, size_t to) {
  const Vec *input = rim->hull.points;
  Vec step = vec_sub(input[rim_vertex(rim, to)], input[rim_vertex(rim, from)]);
  return vec_turn(rim->flip ? vec_mirror(step) : step, rim->turn);
}

/* Turns the rim so that the hull's edge before points[0] runs along the x axis, towards `way`. */
static bool rim_init(Rim *rim, Ring hull, size_t start, bool flip, size_t last, double way) {
  *rim = (Rim){.hull = hull, .start = start, .flip = flip, .turn = {1, 0}, .last = last};
  rim->turn = vec_scale(vec_mirror(vec_unit(rim_step(rim, hull.count - 1, 0))), way);
  rim->points = array_new(last + 1, sizeof *rim->points);
  rim->swept = array_new(last + 1, sizeof *rim->swept);
  rim->normals = array_new(hull.count + 1, sizeof *rim->normals);
  if (!rim->points || !rim->swept || !rim->normals)
    return false;
  rim->points[0] = (Vec){0, 0};
  rim->swept[0] = 0;
  for (size_t i = 1; i <= last; i++) {
    rim->points[i] = rim_step(rim, 0, i);
    rim->swept[i] = rim->swept[i - 1] + vec_cross(rim->points[i - 1], rim->points[i]);
  }
  rim->normals[0] = way > 0 ? -PI : 0;
  for (size_t i = 0; i < hull.count; i++) {
    Vec bend = vec_unturn(rim_step(rim, i, i + 1), rim_step(rim, ring_previous(hull, i), i));
    rim->normals[i + 1] = rim->normals[i] + atan2(greater(bend.y, 0), bend.x);
  }
  return true;
}

bool frame_init(Frame *frame, const hp_part *a, const hp_part *b, const hp_contact *contact) {
  *frame = (Frame){.contact = *contact};
  Rim *p = &frame->rims[ROLE_P];
  Rim *q = &frame->rims[ROLE_Q];
  Ring p_hull = (contact->part ? b : a)->info.hull;
  Ring q_hull = (contact->part ? a : b)->info.hull;
  bool q_flip = contact->mirror[!contact->part];
  size_t left_end = q_flip ? contact->edge : ring_next(q_hull, contact->edge);
  if (!rim_init(p, p_hull, contact->vertex, contact->mirror[contact->part], p_hull.count, 1) ||
      !rim_init(q, q_hull, left_end, q_flip, q_hull.count - 1, -1))
    return false;
  frame->length = q->points[q->last].x;
  frame->theta_max = greater(atan2(greater(p->points[1].y, 0), p->points[1].x), DBL_EPSILON);
  return true;
}

void frame_free(Frame *frame) {
  for (int role = 0; role < 2; role++) {
    free(frame->rims[role].points);
    free(frame->rims[role].swept);
    free(frame->rims[role].normals);
  }
}

void frame_place(const Frame *frame, double theta, double t, hp_placement placements[2]) {
  for (size_t part = 0; part < 2; part++) {
    bool is_p = part == frame->contact.part;
    const Rim *rim = &frame->rims[is_p ? ROLE_P : ROLE_Q];
    Pose pose = {rim->flip, vec_unturn(rim->turn, turn_of(is_p ? theta : 0)), {0, 0}};
    Vec start = pose_apply(&pose, rim->hull.points[rim->start]);
    placements[part] = (hp_placement){rim->flip, turn_to_degrees(pose.turn),
                                      vec_sub((Vec){is_p ? t * frame->length : 0, 0}, start)};
  }
}

/* ---- Links ---- */

Slack slack_between(const hp_part *a, const hp_part *b, double reach) {
  const Shape *first = &a->body->shape;
  const Shape *second = &b->body->shape;
  double size = first->radius + second->radius;
  double rounding = 4 * TOLERANCE_COORDINATE *
                    (size + reach + vec_length(first->origin) + vec_length(second->origin));
  return (Slack){TOLERANCE_STATE * size + rounding, TOLERANCE_STATE, rounding};
}

/* The search for one link, at one point of the map. */
typedef struct Walk {
  const Frame *frame;
  Side side;
  Vec turn;
  double t;
  Link link;
} Walk;

static Vec walk_point(const Walk *walk, Role role) {
  Vec point = walk->frame->rims[role].points[walk->link.ends[role]];
  Vec contact = {walk->t * walk->frame->length, 0};
  return role == ROLE_P ? vec_add(contact, vec_unturn(point, walk->turn)) : point;
}

/* From one end of the link to the other. */
static Vec walk_link(const Walk *walk, Role from) {
  return vec_sub(walk_point(walk, (Role)!from), walk_point(walk, from));
}

/* From one end of the link to another point of its rim. */
static Vec walk_step(const Walk *walk, Role role, size_t to) {
  Vec step = rim_step(&walk->frame->rims[role], walk->link.ends[role], to);
  return role == ROLE_P ? vec_unturn(step, walk->turn) : step;
}

/* The point after one end on the way down the walk's side, which is past `last` if there is none.
 */
static size_t point_below(const Walk *walk, Role role) {
  return walk->side == SIDE_LEFT ? walk->link.ends[role] + 1 : walk->link.ends[role] - 1;
}

/* The normal of the edge to that point, as an angle from straight up round the walk's side. */
static double normal_below(const Walk *walk, Role role, double theta) {
  const Rim *rim = &walk->frame->rims[role];
  if (point_below(walk, role) > rim->last)
    return INFINITY;
  bool left = walk->side == SIDE_LEFT;
  double normal = rim->normals[walk->link.ends[role] + left];
  if (role == ROLE_P)
    return left ? normal - theta : theta - normal;
  return left ? normal : 2 * PI - normal;
}

/* Positive if a point of a rim is outside the link's line. For the point below an end, that is to
 * say that P reaches further than Q along the normal of the edge between them. */
static double lead_over(const Walk *walk, Role role, size_t point) {
  double lead = vec_cross(walk_step(walk, role, point), walk_link(walk, ROLE_P));
  return walk->side == SIDE_LEFT ? lead : -lead;
}

/* Rolls a line down one side, over the edges of both hulls in the order of their normals. P reaches
 * further than Q straight up, and less far straight down; the link is where the lead changes.
 *
 * This needs no tolerance. The two ends are always the furthest points of their hulls in one
 * direction, so rounding can misjudge the lead only where both are on a line that supports the
 * whole hull. Any such pair gives its area, to within rounding over the slope of that line; and the
 * line is level only if a part has no width. Asking instead which edges the other end can see goes
 * astray where the parts touch, and at very short edges. */
static Walk find_link(const Frame *frame, Side side, double theta, double t) {
  Walk walk = {.frame = frame, .side = side, .turn = turn_of(theta), .t = t};
  size_t *ends = walk.link.ends;
  for (Role role = ROLE_P; role <= ROLE_Q; role++)
    ends[role] = side == SIDE_LEFT ? 0 : frame->rims[role].last;
  while (normal_below(&walk, ROLE_P, theta) < 0)
    ends[ROLE_P] = point_below(&walk, ROLE_P);
  for (;;) {
    double normals[] = {normal_below(&walk, ROLE_P, theta), normal_below(&walk, ROLE_Q, theta)};
    Role role = normals[ROLE_P] < normals[ROLE_Q] ? ROLE_P : ROLE_Q;
    size_t next = point_below(&walk, role);
    if (normals[role] >= PI || lead_over(&walk, role, next) <= 0)
      return walk;
    ends[role] = next;
  }
}

Links frame_links(const Frame *frame, double theta, double t) {
  return (Links){
      {find_link(frame, SIDE_LEFT, theta, t).link, find_link(frame, SIDE_RIGHT, theta, t).link}};
}

bool frame_has_links(const Frame *frame, const Links *links, Vec turn, double t) {
  for (Side side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
    Walk walk = {frame, side, turn, t, links->sides[side]};
    for (Role role = ROLE_P; role <= ROLE_Q; role++) {
      size_t end = walk.link.ends[role];
      if ((end > 0 && lead_over(&walk, role, end - 1) > 0) ||
          (end < frame->rims[role].last && lead_over(&walk, role, end + 1) > 0))
        return false;
    }
  }
  return true;
}

/* ---- Naming links. An end moves only along its link, or by less than the slack. ---- */

/* The edge that goes on from one end, away from the link. It is zero if there is none. */
static Vec onward_edge(const Walk *walk, Role role) {
  size_t next = rim_onward(role, walk->side, walk->link.ends[role]);
  return next <= walk->frame->rims[role].last ? walk_step(walk, role, next) : (Vec){0, 0};
}

/* An edge that counts as having no length has no direction either. */
static bool is_at_speck(const Walk *walk, Role role, Slack slack) {
  double length = vec_length(onward_edge(walk, role));
  return length > 0 && length <= slack.apart;
}

static bool ends_meet(const Walk *walk, Slack slack) {
  return vec_length(walk_link(walk, ROLE_P)) <= slack.apart;
}

/* A link that has shrunk to a point (Fig. 25) is flush if its two edges are in line. */
static bool is_flush(const Walk *walk, Role role, Slack slack) {
  bool meet = ends_meet(walk, slack);
  Vec edge = onward_edge(walk, role);
  Vec link = meet ? onward_edge(walk, (Role)!role) : walk_link(walk, role);
  double sway = meet ? slack.angle * vec_length(link) + slack.rounding : slack.apart;
  double margin = sway * vec_length(edge) + slack.rounding * vec_length(link);
  double behind = -vec_dot(edge, link);
  return fabs(vec_cross(edge, link)) <
         lesser(margin, behind / 8); /* a short link is near any line */
}

/* Moves one end back towards the contact if the edge that it gives up lies along the link. */
static bool shorten(Walk *walk, Role role, Slack slack) {
  Walk shorter = *walk;
  shorter.link.ends[role] = rim_onward(role, (Side)!walk->side, walk->link.ends[role]);
  if (shorter.link.ends[role] > walk->frame->rims[role].last ||
      !(is_at_speck(&shorter, role, slack) || ends_meet(&shorter, slack) ||
        is_flush(&shorter, role, slack)))
    return false;
  *walk = shorter;
  return true;
}

static void name_link(Walk *walk, Slack slack) {
  for (bool moved = true; moved;)
    moved = shorten(walk, ROLE_P, slack) || shorten(walk, ROLE_Q, slack);
  for (Role role = ROLE_P; role <= ROLE_Q; role++)
    while (is_at_speck(walk, role, slack))
      walk->link.ends[role] = rim_onward(role, walk->side, walk->link.ends[role]);
  for (Role role = ROLE_P; role <= ROLE_Q; role++)
    walk->link.flush[role] = is_flush(walk, role, slack);
}

Links frame_named_links(const Frame *frame, double theta, double t, Slack slack) {
  Links links;
  for (Side side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
    Walk walk = find_link(frame, side, theta, t);
    name_link(&walk, slack);
    links.sides[side] = walk.link;
  }
  return links;
}

hp_quadruple frame_quadruple(const Frame *frame, const Links *links) {
  const Rim *p = &frame->rims[ROLE_P];
  const Rim *q = &frame->rims[ROLE_Q];
  const size_t *left = links->sides[SIDE_LEFT].ends;
  const size_t *right = links->sides[SIDE_RIGHT].ends;
  return (hp_quadruple){rim_vertex(p, left[ROLE_P]), rim_vertex(p, right[ROLE_P]),
                        rim_vertex(q, left[ROLE_Q]), rim_vertex(q, right[ROLE_Q])};
}

/* ---- Singular types ---- */

unsigned links_flush(const Links *links) {
  unsigned flush = 0;
  for (Side side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
    for (Role role = ROLE_P; role <= ROLE_Q; role++)
      flush |= links->sides[side].flush[role] ? extreme_of(role, side) : 0;
  return flush;
}

/* Types I and II, from one side. `room` is what is left of the contact edge on that side, and P's
 * edge there, of length `reach`, is lifted off it by the angle `lift`. */
static unsigned contact_types(const Frame *frame, double room, double reach, double lift,
                              Slack slack) {
  if (room <= slack.apart)
    return HP_SINGULAR_I;
  if (lift > slack.angle + slack.rounding / lesser(reach, frame->length))
    return 0;
  return HP_SINGULAR_II | (fabs(room - reach) <= slack.apart ? HP_SINGULAR_I : 0);
}

/* The paper defines types III to V against a supporting line that is flush with "Q", and then swaps
 * the parts' roles and the sides. These are the same conditions, with the swaps made. */
unsigned frame_types(const Frame *frame, const Links *links, double theta, double t, Slack slack) {
  const Rim *p = &frame->rims[ROLE_P];
  unsigned types =
      contact_types(frame, t * frame->length, vec_length(p->points[p->last - 1]), theta, slack) |
      contact_types(frame, (1 - t) * frame->length, vec_length(p->points[1]),
                    frame->theta_max - theta, slack);
  const bool *left = links->sides[SIDE_LEFT].flush;
  const bool *right = links->sides[SIDE_RIGHT].flush;
  if ((left[ROLE_P] && left[ROLE_Q]) || (right[ROLE_P] && right[ROLE_Q]))
    types |= HP_SINGULAR_III;
  if ((left[ROLE_P] && right[ROLE_Q]) || (left[ROLE_Q] && right[ROLE_P]))
    types |= HP_SINGULAR_IV;
  if ((left[ROLE_P] && right[ROLE_P]) || (left[ROLE_Q] && right[ROLE_Q]))
    types |= HP_SINGULAR_V;
  return types;
}

/* ---- Formulas. R is the clockwise turn by theta, so R p = p cos + (p.y, -p.x) sin. ---- */

/* cross(q, R p) */
static hp_wave cross_turned(Vec q, Vec p) { return (hp_wave){0, vec_cross(q, p), -vec_dot(q, p)}; }

/* The shoelace formula round Q_L ... Q_R, P_R ... P_L, where P's point p is at c + R p:
 *
 *   2 area = the two rims' fans + cross(Q_R, R P_R) - cross(Q_L, R P_L)
 *            + cross(c, R (P_L - P_R) + Q_L - Q_R)
 *
 * Only the last term holds c = (t * length, 0), so the area is linear in t: Property 1. */
AreaFormula frame_area(const Frame *frame, const Links *links) {
  const Rim *p = &frame->rims[ROLE_P];
  const Rim *q = &frame->rims[ROLE_Q];
  const size_t *left = links->sides[SIDE_LEFT].ends;
  const size_t *right = links->sides[SIDE_RIGHT].ends;
  Vec p_left = p->points[left[ROLE_P]];
  Vec p_right = p->points[right[ROLE_P]];
  Vec q_left = q->points[left[ROLE_Q]];
  Vec q_right = q->points[right[ROLE_Q]];
  double fans = p->swept[left[ROLE_P]] - p->swept[right[ROLE_P]] + q->swept[right[ROLE_Q]] -
                q->swept[left[ROLE_Q]];
  hp_wave plus = cross_turned(q_right, p_right);
  hp_wave minus = cross_turned(q_left, p_left);
  hp_wave slope = cross_turned((Vec){frame->length / 2, 0}, vec_sub(p_left, p_right));
  slope.constant = frame->length / 2 * (q_left.y - q_right.y);
  return (AreaFormula){{fans / 2, (plus.cosine - minus.cosine) / 2, (plus.sine - minus.sine) / 2},
                       slope};
}

/* An edge with direction d is flush when cross(d, c + R p - q) = 0, where p and q are one end of it
 * and the other part's vertex. As cross(d, c) = -t * length * d.y,
 *
 *   t = cross(d, R p - q) / (length * d.y).
 *
 * An edge of Q has a fixed d, and t is a sinusoid. An edge of P has d = R e, and t is a ratio. */
CurveFormula frame_curve(const Frame *frame, Role owner, size_t edge, size_t vertex) {
  Vec direction = vec_unit(rim_step(&frame->rims[owner], edge, edge + 1));
  Vec p = frame->rims[ROLE_P].points[owner == ROLE_P ? edge : vertex];
  Vec q = frame->rims[ROLE_Q].points[owner == ROLE_Q ? edge : vertex];
  if (owner == ROLE_Q) {
    hp_wave numerator = cross_turned(direction, p);
    numerator.constant = vec_cross(q, direction);
    return (CurveFormula){numerator, {frame->length * direction.y, 0, 0}};
  }
  hp_wave numerator = cross_turned(q, direction);
  numerator.constant = vec_cross(direction, p);
  return (CurveFormula){numerator, cross_turned((Vec){frame->length, 0}, direction)};
}
