/* A state of the sweep (the paper's section 4): two polygons on one floor, pushed together.
 *
 *                 f _______________ g            f, g: the ends of the top link
 *                  /\              /\
 *                 /  \____      __/  \
 *                /  fixed \ <--/      |          the contact
 *                \        /   | roller/
 *             ____\______/_____\_____/_____      the floor: the other link
 *                        0    spread
 *
 * The fixed part has an edge on the floor. The roller has a vertex there. Each part is described
 * in its own frame, with its floor vertex at the origin and its partner to the right; so the roller
 * is a mirror image, and its point (x, y) is at (spread - x, y) in the picture. Then one piece of
 * code serves both parts, and on both the vertex numbers rise from floor to contact to link. */
#ifndef HULLPACK_CONVEX_SWEEP_STATE_H
#define HULLPACK_CONVEX_SWEEP_STATE_H

#include "convex/link.h"

enum { FIXED, ROLLER };

/* How one part stands. floor < count, and floor <= contact <= link <= floor + count. */
typedef struct RestingPart {
  const ConvexPolygon *polygon;
  Vec along; /* the floor's direction, in the polygon's coordinates */
  int floor, contact, link;
} RestingPart;

typedef enum SweepContact {
  CONTACT_FIXED_EDGE = FIXED,   /* the roller's vertex is on the edge from the fixed one's */
  CONTACT_ROLLER_EDGE = ROLLER, /* the fixed part's vertex is on the roller's edge */
  CONTACT_VERTICES              /* the two vertices are the gap apart */
} SweepContact;

/* The paper's 5-tuple, with one instance of it. */
typedef struct SweepState {
  RestingPart parts[2];
  double gap;
  double blur; /* how far rounding may put one part inside the other */
  SweepContact contact;
  double spread; /* the distance between the two floor vertices */
} SweepState;

/* A vertex, in the polygon's axes but from the floor vertex. */
static inline Vec resting_arm(const RestingPart *part, int vertex) {
  return vec_sub(polygon_point(part->polygon, vertex), polygon_point(part->polygon, part->floor));
}

/* A vertex, and the direction of the edge from it, in the part's own frame. */
static inline Vec resting_point(const RestingPart *part, int vertex) {
  return vec_unturn(resting_arm(part, vertex), part->along);
}
static inline Vec resting_edge(const RestingPart *part, int vertex) {
  return vec_unturn(part->polygon->directions[vertex], part->along);
}

/* Twice the area of the part beyond the chord from its link vertex round to its floor vertex. */
static inline double resting_cap(const RestingPart *part) {
  return polygon_cap(part->polygon, part->link, part->floor + part->polygon->count);
}

/* The lowest vertex that one end of the top link can be: the first that is not below the contact.
 */
static inline int state_first_link(const SweepState *state, int side) {
  return state->parts[side].contact + ((int)state->contact == side);
}

/* Stands a part on the given vertex. Its contact and link stay as they are, as guesses. */
void resting_stand(RestingPart *part, int floor, Vec along);

/* Finds the contact, the spread and the top link for the floors as they are. The walk starts from
 * the old values, so a small change costs little, and any old values lead to the right answer. */
void state_settle(SweepState *state);

/* The spread with the present contact, whether or not it is the right one. */
double state_spread(const SweepState *state);

/* Moves the top link to where it belongs, for the present contact and spread. */
void state_settle_link(SweepState *state);

/* The hull is the two caps and the quadrilateral between their chords:
 *
 *     2 area = caps + (spread - g.x) f.y + (spread - f.x) g.y
 *
 * With any other vertices for f and g this is less, so a stale link gives a lower bound. */
static inline double state_area(const SweepState *state) {
  const RestingPart *fixed = &state->parts[FIXED];
  const RestingPart *roller = &state->parts[ROLLER];
  Vec f = resting_point(fixed, fixed->link);
  Vec g = resting_point(roller, roller->link);
  return (resting_cap(fixed) + resting_cap(roller) + (state->spread - g.x) * f.y +
          (state->spread - f.x) * g.y) /
         2;
}

/* The state as a query for its top link, pinned at the roller's floor vertex. */
LinkQuery state_link_query(const SweepState *state);

#endif
