/* Two hulls in contact, drawn as in the paper's Fig. 1 (see hullpack/explain.h): the contact edge
 * runs from (0, 0) to (length, 0), Q is below it, and P turns clockwise by theta about its contact
 * vertex at (t * length, 0). Theta is in radians here. */
#ifndef HULLPACK_EXPLAIN_FRAME_H
#define HULLPACK_EXPLAIN_FRAME_H

#include "explain/formula.h"
#include "geometry/ring.h"

typedef enum FrameRole { ROLE_P, ROLE_Q } FrameRole;
typedef enum LinkSide { SIDE_LEFT, SIDE_RIGHT } LinkSide;

/* A hull in the frame, with its vertices numbered counter-clockwise from the contact. Q's run from
 * the left end of the contact edge to the right. P's start and end at the contact vertex, with
 * theta and t at 0. */
typedef struct FrameHull {
  Ring hull;    /* in the input's coordinates */
  size_t start; /* the hull's number for points[0] */
  bool flip;
  Vec turn; /* from the input's directions to the frame's */
  Vec *points;
  double *swept; /* twice the area of the fan from points[0] to each point */
  /* The outward normal of the edge that reaches each point, and lastly of the one that closes the
   * ring, as a rising angle counter-clockwise from straight up. P's start at -pi, and Q's at 0. */
  double *normals;
  size_t last; /* the index of the last point */
} FrameHull;

typedef struct ContactFrame {
  hp_contact contact;
  FrameHull hulls[2]; /* by FrameRole */
  double length, theta_max;
} ContactFrame;

/* Lengths and angles that count as none when a state is named. */
typedef struct StateTolerance {
  double apart;    /* between things that meet */
  double angle;    /* between lines that are parallel */
  double rounding; /* of a coordinate */
} StateTolerance;

/* The ends of one link, as indexes into the frame's hulls. */
typedef struct HullLink {
  size_t ends[2]; /* by FrameRole */
  bool flush[2];  /* the edge that goes on from that end is in line with the link */
} HullLink;

typedef struct HullLinks {
  HullLink sides[2];
} HullLinks;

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
bool frame_init(ContactFrame *frame, const hp_part *a, const hp_part *b, const hp_contact *contact);
void frame_free(ContactFrame *frame);

/* The tolerance for two parts that are at most `reach` from the origin. */
StateTolerance state_tolerance(const hp_part *a, const hp_part *b, double reach);

/* The input hull's numbers for point `i`, and for the edge from it to the next. */
size_t frame_hull_vertex(const FrameHull *boundary, size_t i);
size_t frame_hull_edge(const FrameHull *boundary, size_t i);

/* From one point of a hull to another. It is accurate however short it is. */
Vec frame_hull_step(const FrameHull *boundary, size_t from, size_t to);

/* The index that follows `i` on the way from the contact out along one side. */
static inline size_t frame_hull_onward(FrameRole role, LinkSide side, size_t i) {
  return (role == ROLE_P) == (side == SIDE_RIGHT) ? i + 1 : i - 1;
}

static inline hp_extreme extreme_of(FrameRole role, LinkSide side) {
  return (hp_extreme)(1U << (2 * role + side));
}

/* Links that give the hull's area to within rounding. Where several would, they are any of those,
 * and none is marked flush. Takes linear time. */
HullLinks frame_links(const ContactFrame *frame, double theta, double t);

/* Whether `links` are still the links, at the turn (cos theta, sin theta). Takes constant time. */
bool frame_has_links(const ContactFrame *frame, const HullLinks *links, Vec turn, double t);

/* The links as a person would name them: as short as the tolerance lets them be, and marked
 * flush. */
HullLinks frame_named_links(const ContactFrame *frame, double theta, double t,
                            StateTolerance tolerance);

hp_quadruple frame_quadruple(const ContactFrame *frame, const HullLinks *links);

/* The hp_extreme bits of links, and the hp_singular bits of a point with those links. */
unsigned links_flush(const HullLinks *links);
unsigned frame_types(const ContactFrame *frame, const HullLinks *links, double theta, double t,
                     StateTolerance tolerance);

/* The area under given links: the paper's equations (1) and (2), with the residual areas of its
 * section 5.3. */
AreaFormula frame_area(const ContactFrame *frame, const HullLinks *links);

/* The paper's equations (7), (9), (11) and (13): where the edge from point `edge` of the owner's
 * hull is in line with point `vertex` of the other hull. */
CurveFormula frame_curve(const ContactFrame *frame, FrameRole owner, size_t edge, size_t vertex);

/* The placements of the first and second part. */
void frame_place(const ContactFrame *frame, double theta, double t, hp_placement placements[2]);

#endif
