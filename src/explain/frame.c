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
  if (!rim->points || !rim->swept)
    return false;
  rim->points[0] = (Vec){0, 0};
  rim->swept[0] = 0;
  for (size_t i = 1; i <= last; i++) {
    rim->points[i] = rim_step(rim, 0, i);
    rim->swept[i] = rim->swept[i - 1] + vec_cross(rim->points[i - 1], rim->points[i]);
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
  Vec turn, contact;
  Slack slack;
  Link link;
} Walk;

static Vec walk_point(const Walk *walk, Role role) {
  Vec point = walk->frame->rims[role].points[walk->link.ends[role]];
  return role == ROLE_P ? vec_add(walk->contact, vec_unturn(point, walk->turn)) : point;
}

static Vec walk_edge(const Walk *walk, Role role) {
  size_t end = walk->link.ends[role];
  Vec edge = rim_step(&walk->frame->rims[role], end, rim_onward(role, walk->side, end));
  return role == ROLE_P ? vec_unturn(edge, walk->turn) : edge;
}

static bool has_edge(const Walk *walk, Role role) {
  return rim_onward(role, walk->side, walk->link.ends[role]) <= walk->frame->rims[role].last;
}

/* Moves one end on, unless that would bring it round to the contact again. */
static bool walk_on(Walk *walk, Role role) {
  size_t next = rim_onward(role, walk->side, walk->link.ends[role]);
  size_t last = walk->frame->rims[role].last;
  if (role == ROLE_P ? next == 0 || next == last : next > last)
    return false;
  walk->link.ends[role] = next;
  return true;
}

/* Moves one end past its next edge if the other end can see that edge, or lies further along it, as
 * it does where the parts lie against each other. Says whether it moved. */
static bool pass_edge(Walk *walk, Role role) {
  walk->link.flush[role] = false;
  if (!has_edge(walk, role))
    return false;
  Vec edge = walk_edge(walk, role);
  Vec link = vec_sub(walk_point(walk, (Role)!role), walk_point(walk, role));
  double height = vec_cross(edge, link) * ((role == ROLE_P) == (walk->side == SIDE_LEFT) ? 1 : -1);
  double margin = walk->slack.apart * vec_length(edge) + walk->slack.rounding * vec_length(link);
  double ahead = vec_dot(edge, link);
  bool in_line =
      fabs(height) <= lesser(margin, fabs(ahead) / 8); /* a short link is near any line */
  walk->link.flush[role] = in_line && ahead < 0;
  return (in_line ? !walk->link.flush[role] : height > 0) && walk_on(walk, role);
}

/* An edge that counts as having no length has no direction either. */
static bool pass_speck(Walk *walk, Role role) {
  return has_edge(walk, role) && vec_length(walk_edge(walk, role)) <= walk->slack.apart &&
         walk_on(walk, role);
}

static bool ends_meet(const Walk *walk) {
  return vec_length(vec_sub(walk_point(walk, ROLE_P), walk_point(walk, ROLE_Q))) <=
         walk->slack.apart;
}

/* Where the two ends meet, the link has shrunk to a point (Fig. 25) unless the parts leave a notch
 * there. Such a link is flush only if the two edges are in line with each other. */
static bool is_pinched(Walk *walk) {
  if (!has_edge(walk, ROLE_Q))
    return true;
  Vec p = walk_edge(walk, ROLE_P);
  Vec q = walk_edge(walk, ROLE_Q);
  double notch = walk->side == SIDE_LEFT ? vec_cross(p, q) : vec_cross(q, p);
  double margin = walk->slack.angle * vec_length(p) * vec_length(q) +
                  walk->slack.rounding * (vec_length(p) + vec_length(q));
  bool in_line = fabs(notch) <= margin && vec_dot(p, q) < 0;
  walk->link.flush[ROLE_P] = walk->link.flush[ROLE_Q] = in_line;
  return in_line || notch < -margin;
}

/* The classic walk from the contact out to the common tangent of two polygons that a line
 * separates. P's contact vertex is on the hull only where the link has shrunk to it. */
static Link find_link(Walk *walk) {
  bool left = walk->side == SIDE_LEFT;
  walk->link.ends[ROLE_P] = left ? walk->frame->rims[ROLE_P].last : 0;
  walk->link.ends[ROLE_Q] = left ? 0 : walk->frame->rims[ROLE_Q].last;
  if (!ends_meet(walk))
    walk_on(walk, ROLE_P);
  for (bool moved = true; moved;) {
    if (pass_speck(walk, ROLE_P) || pass_speck(walk, ROLE_Q))
      continue;
    bool meet = ends_meet(walk);
    moved = meet ? !is_pinched(walk) && walk_on(walk, ROLE_Q)
                 : pass_edge(walk, ROLE_P) || pass_edge(walk, ROLE_Q);
    if (meet && moved)
      walk_on(walk, ROLE_P);
  }
  return walk->link;
}

Links frame_links(const Frame *frame, double theta, double t, Slack slack) {
  Links links;
  Vec turn = turn_of(theta);
  for (Side side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
    links.sides[side] = find_link(&(Walk){.frame = frame,
                                          .side = side,
                                          .turn = turn,
                                          .contact = {t * frame->length, 0},
                                          .slack = slack});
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
