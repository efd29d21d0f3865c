/* Two hulls in contact, drawn as in the paper's Fig. 1 (see hullpack/explain.h): the contact edge
 * runs from (0, 0) to (length, 0), Q is below it, and P turns clockwise by theta about its contact
 * vertex at (t * length, 0). Theta is in radians here. */
#ifndef HULLPACK_EXPLAIN_FRAME_H
#define HULLPACK_EXPLAIN_FRAME_H

#include "explain/formula.h"
#include "geometry/ring.h"

typedef enum Role { ROLE_P, ROLE_Q } Role;
typedef enum Side { SIDE_LEFT, SIDE_RIGHT } Side;

/* A hull's vertices counter-clockwise from the contact. Q's rim runs from the left end of the
 * contact edge to the right. P's starts and ends at the contact vertex, with theta and t at 0. */
typedef struct Rim {
  Ring hull;    /* in the input's coordinates */
  size_t start; /* the hull's number for points[0] */
  bool flip;
  Vec turn; /* from the input's directions to the frame's */
  Vec *points;
  double *swept; /* twice the area of the fan from points[0] to each point */
  /* The outward normal of the edge that reaches each point, and lastly of the one that closes the
   * rim, as a rising angle counter-clockwise from straight up. P's start at -pi, and Q's at 0. */
  double *normals;
  size_t last; /* the index of the last point */
} Rim;

typedef struct Frame {
  hp_contact contact;
  Rim rims[2]; /* by Role */
  double length, theta_max;
} Frame;

/* Lengths that count as none. */
typedef struct Slack {
  double apart;    /* between things that meet */
  double angle;    /* between lines that are parallel */
  double rounding; /* of a coordinate */
} Slack;

/* The ends of one link, as indexes into the rims. */
typedef struct Link {
  size_t ends[2]; /* by Role */
  bool flush[2];  /* the edge that goes on from that end is in line with the link */
} Link;

typedef struct Links {
  Link sides[2];
} Links;

/* The hull's area while the links keep their ends: base + t * slope. */
typedef struct AreaFormula {
  hp_wave base, slope;
} AreaFormula;

/* t = numerator / denominator */
typedef struct CurveFormula {
  hp_wave numerator, denominator;
} CurveFormula;

/* The contact must be one that the parts have. False if memory runs out. Either way, end with
 * frame_free. */
bool frame_init(Frame *frame, const hp_part *a, const hp_part *b, const hp_contact *contact);
void frame_free(Frame *frame);

/* The slack for two parts that are at most `reach` from the origin. */
Slack slack_between(const hp_part *a, const hp_part *b, double reach);

/* The hull's numbers for a point of a rim, and for the edge from it to the next. */
size_t rim_vertex(const Rim *rim, size_t i);
size_t rim_edge(const Rim *rim, size_t i);

/* From one point of a rim to another. It is accurate however short it is. */
Vec rim_step(const Rim *rim, size_t from, size_t to);

/* The index that follows `i` on the way from the contact out along one side. */
static inline size_t rim_onward(Role role, Side side, size_t i) {
  return (role == ROLE_P) == (side == SIDE_RIGHT) ? i + 1 : i - 1;
}

static inline hp_extreme extreme_of(Role role, Side side) {
  return (hp_extreme)(1U << (2 * role + side));
}

/* Links that give the hull's area to within rounding. Where several would, they are any of those,
 * and none is marked flush. Takes linear time. */
Links frame_links(const Frame *frame, double theta, double t);

/* Whether those are still the links, at the turn (cos theta, sin theta). Takes constant time. */
bool frame_has_links(const Frame *frame, const Links *links, Vec turn, double t);

/* The links as a person would name them: as short as the slack lets them be, and marked flush. */
Links frame_named_links(const Frame *frame, double theta, double t, Slack slack);

hp_quadruple frame_quadruple(const Frame *frame, const Links *links);

/* The hp_extreme bits of links, and the hp_singular bits of a point with those links. */
unsigned links_flush(const Links *links);
unsigned frame_types(const Frame *frame, const Links *links, double theta, double t, Slack slack);

/* Equations (1) and (2), with the residual areas of section 5.3. */
AreaFormula frame_area(const Frame *frame, const Links *links);

/* Equations (7), (9), (11) and (13): where the edge from point `edge` of the owner's rim is in
 * line with point `vertex` of the other rim. */
CurveFormula frame_curve(const Frame *frame, Role owner, size_t edge, size_t vertex);

/* The placements of the first and second part. */
void frame_place(const Frame *frame, double theta, double t, hp_placement placements[2]);

#endif
