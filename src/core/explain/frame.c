#include "explain/frame.h"

#include "base/memory.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

/* ---- Hulls ---- */

size_t frame_hull_vertex(const FrameHull *boundary, size_t i) {
  size_t count = boundary->hull.count;
  size_t vertex = boundary->start + (boundary->flip ? count - i : i);
  return vertex < count ? vertex : vertex - count;
}

size_t frame_hull_edge(const FrameHull *boundary, size_t i) {
  return frame_hull_vertex(boundary, i + boundary->flip);
}

Vec frame_hull_step(const FrameHull *boundary, size_t from, size_t to) {
  const Vec *input = boundary->hull.points;
  Vec step =
      vec_sub(input[frame_hull_vertex(boundary, to)], input[frame_hull_vertex(boundary, from)]);
  return vec_turn(boundary->flip ? vec_mirror(step) : step, boundary->turn);
}

/* Turns the hull so that its edge before points[0] runs along the x axis, towards `way`. */
static bool frame_hull_init(FrameHull *boundary, Ring hull, size_t start, bool flip, size_t last,
                            double way) {
  *boundary = (FrameHull){.hull = hull, .start = start, .flip = flip, .turn = {1, 0}, .last = last};
  boundary->turn =
      vec_scale(vec_mirror(vec_unit(frame_hull_step(boundary, hull.count - 1, 0))), way);
  boundary->points = array_new(last + 1, sizeof *boundary->points);
  boundary->swept = array_new(last + 1, sizeof *boundary->swept);
  boundary->normals = array_new(hull.count + 1, sizeof *boundary->normals);
  if (!boundary->points || !boundary->swept || !boundary->normals)
    return false;
  boundary->points[0] = (Vec){0, 0};
  boundary->swept[0] = 0;
  for (size_t i = 1; i <= last; i++) {
    boundary->points[i] = frame_hull_step(boundary, 0, i);
    boundary->swept[i] =
        boundary->swept[i - 1] + vec_cross(boundary->points[i - 1], boundary->points[i]);
  }
  boundary->normals[0] = way > 0 ? -PI : 0;
  for (size_t i = 0; i < hull.count; i++) {
    Vec bend = vec_unturn(frame_hull_step(boundary, i, i + 1),
                          frame_hull_step(boundary, ring_previous(hull, i), i));
    boundary->normals[i + 1] = boundary->normals[i] + atan2(greater(bend.y, 0), bend.x);
  }
  return true;
}

bool frame_init(ContactFrame *frame, const hp_part *a, const hp_part *b,
                const hp_contact *contact) {
  *frame = (ContactFrame){.contact = *contact};
  FrameHull *p = &frame->hulls[ROLE_P];
  FrameHull *q = &frame->hulls[ROLE_Q];
  Ring p_hull = (contact->part ? b : a)->info.hull;
  Ring q_hull = (contact->part ? a : b)->info.hull;
  bool q_flip = contact->mirror[!contact->part];
  size_t left_end = q_flip ? contact->edge : ring_next(q_hull, contact->edge);
  if (!frame_hull_init(p, p_hull, contact->vertex, contact->mirror[contact->part], p_hull.count,
                       1) ||
      !frame_hull_init(q, q_hull, left_end, q_flip, q_hull.count - 1, -1))
    return false;
  frame->length = q->points[q->last].x;
  frame->theta_max = greater(atan2(greater(p->points[1].y, 0), p->points[1].x), DBL_EPSILON);
  return true;
}

void frame_free(ContactFrame *frame) {
  for (int role = 0; role < 2; role++) {
    free(frame->hulls[role].points);
    free(frame->hulls[role].swept);
    free(frame->hulls[role].normals);
  }
}

void frame_place(const ContactFrame *frame, double theta, double t, hp_placement placements[2]) {
  for (size_t part = 0; part < 2; part++) {
    bool is_p = part == frame->contact.part;
    const FrameHull *boundary = &frame->hulls[is_p ? ROLE_P : ROLE_Q];
    Pose pose = {boundary->flip, vec_unturn(boundary->turn, turn_of(is_p ? theta : 0)), {0, 0}};
    Vec start = pose_apply(&pose, boundary->hull.points[boundary->start]);
    placements[part] = (hp_placement){boundary->flip, turn_to_degrees(pose.turn),
                                      vec_sub((Vec){is_p ? t * frame->length : 0, 0}, start)};
  }
}

/* ---- Links ---- */

StateTolerance state_tolerance(const hp_part *a, const hp_part *b, double reach) {
  const Shape *first = &a->body->shape;
  const Shape *second = &b->body->shape;
  double size = first->radius + second->radius;
  double rounding = 4 * TOLERANCE_COORDINATE *
                    (size + reach + vec_length(first->origin) + vec_length(second->origin));
  return (StateTolerance){TOLERANCE_STATE * size + rounding, TOLERANCE_STATE, rounding};
}

/* The search for one link, at one point of the map. */
typedef struct LinkWalk {
  const ContactFrame *frame;
  LinkSide side;
  Vec turn;
  double t;
  HullLink link;
} LinkWalk;

static Vec walk_point(const LinkWalk *walk, FrameRole role) {
  Vec point = walk->frame->hulls[role].points[walk->link.ends[role]];
  Vec contact = {walk->t * walk->frame->length, 0};
  return role == ROLE_P ? vec_add(contact, vec_unturn(point, walk->turn)) : point;
}

/* From one end of the link to the other. */
static Vec walk_link(const LinkWalk *walk, FrameRole from) {
  return vec_sub(walk_point(walk, (FrameRole)!from), walk_point(walk, from));
}

/* From one end of the link to another point of the same hull. */
static Vec walk_step(const LinkWalk *walk, FrameRole role, size_t to) {
  Vec step = frame_hull_step(&walk->frame->hulls[role], walk->link.ends[role], to);
  return role == ROLE_P ? vec_unturn(step, walk->turn) : step;
}

/* The point after one end on the way down the walk's side, which is past `last` if there is none.
 */
static size_t point_below(const LinkWalk *walk, FrameRole role) {
  return walk->side == SIDE_LEFT ? walk->link.ends[role] + 1 : walk->link.ends[role] - 1;
}

/* The normal of the edge from one end to point_below, as an angle from straight up round the walk's
 * side. */
static double normal_below(const LinkWalk *walk, FrameRole role, double theta) {
  const FrameHull *boundary = &walk->frame->hulls[role];
  if (point_below(walk, role) > boundary->last)
    return INFINITY;
  bool left = walk->side == SIDE_LEFT;
  double normal = boundary->normals[walk->link.ends[role] + left];
  if (role == ROLE_P)
    return left ? normal - theta : theta - normal;
  return left ? normal : 2 * PI - normal;
}

/* Positive if a point of a hull is outside the link's line. For the point below an end, that is to
 * say that P reaches further than Q along the normal of the edge between them. */
static double lead_over(const LinkWalk *walk, FrameRole role, size_t point) {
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
static LinkWalk find_link(const ContactFrame *frame, LinkSide side, double theta, double t) {
  LinkWalk walk = {.frame = frame, .side = side, .turn = turn_of(theta), .t = t};
  size_t *ends = walk.link.ends;
  for (FrameRole role = ROLE_P; role <= ROLE_Q; role++)
    ends[role] = side == SIDE_LEFT ? 0 : frame->hulls[role].last;
  while (normal_below(&walk, ROLE_P, theta) < 0)
    ends[ROLE_P] = point_below(&walk, ROLE_P);
  for (;;) {
    double normals[] = {normal_below(&walk, ROLE_P, theta), normal_below(&walk, ROLE_Q, theta)};
    FrameRole role = normals[ROLE_P] < normals[ROLE_Q] ? ROLE_P : ROLE_Q;
    size_t next = point_below(&walk, role);
    if (normals[role] >= PI || lead_over(&walk, role, next) <= 0)
      return walk;
    ends[role] = next;
  }
}

HullLinks frame_links(const ContactFrame *frame, double theta, double t) {
  return (HullLinks){
      {find_link(frame, SIDE_LEFT, theta, t).link, find_link(frame, SIDE_RIGHT, theta, t).link}};
}

bool frame_has_links(const ContactFrame *frame, const HullLinks *links, Vec turn, double t) {
  for (LinkSide side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
    LinkWalk walk = {frame, side, turn, t, links->sides[side]};
    for (FrameRole role = ROLE_P; role <= ROLE_Q; role++) {
      size_t end = walk.link.ends[role];
      if ((end > 0 && lead_over(&walk, role, end - 1) > 0) ||
          (end < frame->hulls[role].last && lead_over(&walk, role, end + 1) > 0))
        return false;
    }
  }
  return true;
}

/* ---- Naming links. An end moves only along its link, or by less than the tolerance. ---- */

/* The edge that goes on from one end, away from the link. It is zero if there is none. */
static Vec onward_edge(const LinkWalk *walk, FrameRole role) {
  size_t next = frame_hull_onward(role, walk->side, walk->link.ends[role]);
  return next <= walk->frame->hulls[role].last ? walk_step(walk, role, next) : (Vec){0, 0};
}

/* An edge that counts as having no length has no direction either. */
static bool is_at_null_edge(const LinkWalk *walk, FrameRole role, StateTolerance tolerance) {
  double length = vec_length(onward_edge(walk, role));
  return length > 0 && length <= tolerance.apart;
}

static bool ends_meet(const LinkWalk *walk, StateTolerance tolerance) {
  return vec_length(walk_link(walk, ROLE_P)) <= tolerance.apart;
}

/* A link that has shrunk to a point (Fig. 25) is flush if its two edges are in line. */
static bool is_flush(const LinkWalk *walk, FrameRole role, StateTolerance tolerance) {
  bool meet = ends_meet(walk, tolerance);
  Vec edge = onward_edge(walk, role);
  Vec link = meet ? onward_edge(walk, (FrameRole)!role) : walk_link(walk, role);
  double sway = meet ? tolerance.angle * vec_length(link) + tolerance.rounding : tolerance.apart;
  double margin = sway * vec_length(edge) + tolerance.rounding * vec_length(link);
  double behind = -vec_dot(edge, link);
  return fabs(vec_cross(edge, link)) <
         lesser(margin, behind / 8); /* a short link is near any line */
}

/* Moves one end back towards the contact if the edge that it gives up lies along the link. */
static bool shorten(LinkWalk *walk, FrameRole role, StateTolerance tolerance) {
  LinkWalk shorter = *walk;
  shorter.link.ends[role] = frame_hull_onward(role, (LinkSide)!walk->side, walk->link.ends[role]);
  if (shorter.link.ends[role] > walk->frame->hulls[role].last ||
      !(is_at_null_edge(&shorter, role, tolerance) || ends_meet(&shorter, tolerance) ||
        is_flush(&shorter, role, tolerance)))
    return false;
  *walk = shorter;
  return true;
}

static void name_link(LinkWalk *walk, StateTolerance tolerance) {
  for (bool moved = true; moved;)
    moved = shorten(walk, ROLE_P, tolerance) || shorten(walk, ROLE_Q, tolerance);
  for (FrameRole role = ROLE_P; role <= ROLE_Q; role++)
    while (is_at_null_edge(walk, role, tolerance))
      walk->link.ends[role] = frame_hull_onward(role, walk->side, walk->link.ends[role]);
  for (FrameRole role = ROLE_P; role <= ROLE_Q; role++)
    walk->link.flush[role] = is_flush(walk, role, tolerance);
}

HullLinks frame_named_links(const ContactFrame *frame, double theta, double t,
                            StateTolerance tolerance) {
  HullLinks links;
  for (LinkSide side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
    LinkWalk walk = find_link(frame, side, theta, t);
    name_link(&walk, tolerance);
    links.sides[side] = walk.link;
  }
  return links;
}

hp_quadruple frame_quadruple(const ContactFrame *frame, const HullLinks *links) {
  const FrameHull *p = &frame->hulls[ROLE_P];
  const FrameHull *q = &frame->hulls[ROLE_Q];
  const size_t *left = links->sides[SIDE_LEFT].ends;
  const size_t *right = links->sides[SIDE_RIGHT].ends;
  return (hp_quadruple){frame_hull_vertex(p, left[ROLE_P]), frame_hull_vertex(p, right[ROLE_P]),
                        frame_hull_vertex(q, left[ROLE_Q]), frame_hull_vertex(q, right[ROLE_Q])};
}

/* ---- Singular types ---- */

unsigned links_flush(const HullLinks *links) {
  unsigned flush = 0;
  for (LinkSide side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
    for (FrameRole role = ROLE_P; role <= ROLE_Q; role++)
      flush |= links->sides[side].flush[role] ? extreme_of(role, side) : 0;
  return flush;
}

/* Types I and II, from one side. `room` is what is left of the contact edge on that side, and P's
 * edge there, of length `reach`, is lifted off it by the angle `lift`. */
static unsigned contact_types(const ContactFrame *frame, double room, double reach, double lift,
                              StateTolerance tolerance) {
  if (room <= tolerance.apart)
    return HP_SINGULAR_I;
  if (lift > tolerance.angle + tolerance.rounding / lesser(reach, frame->length))
    return 0;
  return HP_SINGULAR_II | (fabs(room - reach) <= tolerance.apart ? HP_SINGULAR_I : 0);
}

/* The paper defines types III to V against a supporting line that is flush with "Q", and then swaps
 * the parts' roles and the sides. These are the same conditions, with the swaps made. */
unsigned frame_types(const ContactFrame *frame, const HullLinks *links, double theta, double t,
                     StateTolerance tolerance) {
  const FrameHull *p = &frame->hulls[ROLE_P];
  unsigned types = contact_types(frame, t * frame->length, vec_length(p->points[p->last - 1]),
                                 theta, tolerance) |
                   contact_types(frame, (1 - t) * frame->length, vec_length(p->points[1]),
                                 frame->theta_max - theta, tolerance);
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
 *   2 area = the two hulls' fans + cross(Q_R, R P_R) - cross(Q_L, R P_L)
 *            + cross(c, R (P_L - P_R) + Q_L - Q_R)
 *
 * Only the last term holds c = (t * length, 0), so the area is linear in t: Property 1. */
AreaFormula frame_area(const ContactFrame *frame, const HullLinks *links) {
  const FrameHull *p = &frame->hulls[ROLE_P];
  const FrameHull *q = &frame->hulls[ROLE_Q];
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
CurveFormula frame_curve(const ContactFrame *frame, FrameRole owner, size_t edge, size_t vertex) {
  Vec direction = vec_unit(frame_hull_step(&frame->hulls[owner], edge, edge + 1));
  Vec p = frame->hulls[ROLE_P].points[owner == ROLE_P ? edge : vertex];
  Vec q = frame->hulls[ROLE_Q].points[owner == ROLE_Q ? edge : vertex];
  if (owner == ROLE_Q) {
    hp_wave numerator = cross_turned(direction, p);
    numerator.constant = vec_cross(q, direction);
    return (CurveFormula){numerator, {frame->length * direction.y, 0, 0}};
  }
  hp_wave numerator = cross_turned(q, direction);
  numerator.constant = vec_cross(direction, p);
  return (CurveFormula){numerator, cross_turned((Vec){frame->length, 0}, direction)};
}
