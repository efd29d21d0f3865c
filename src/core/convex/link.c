/* Turn a line once over the top, from the contact's tangent to its opposite, and let it rest on
 * each part. At first the other part sticks out further, and at last this one does; the link is
 * where that changes. Each decision is about one direction, with both parts at their furthest, so a
 * wrong one costs only the blur times an edge's length, however thin or close the parts are. */
#include "convex/link.h"

/* cos(45 degrees), or any other value well between 0 and 1. */
#define NEARLY_FORWARD 0.7

/* The vertices from `low` to `high`. */
typedef struct Run {
  int low, high;
} Run;

typedef struct Settling {
  const Meeting *meeting;
  double blur;
  int link[2];
  Vec along; /* the line that is being tried, in the second part's coordinates */
  Run run;   /* where the second part's end must be, by the lines tried so far */
} Settling;

typedef bool EdgeTest(Settling *settling, int edge);

/* The vertex at which edges stop passing the test, from any guess. Strides double while they hold
 * and halve when they fail, so the last edges to pass and to fail are the two at that vertex. */
static inline __attribute__((always_inline)) int walk(Settling *settling, EdgeTest *passes, Run run,
                                                      int guess) {
  int start = guess < run.low ? run.low : guess > run.high ? run.high : guess;
  int at = start;
  for (int stride = 1; stride > 0;) {
    bool holds = at + stride <= run.high && passes(settling, at + stride - 1);
    at += holds ? stride : 0;
    stride = holds ? 2 * stride : stride / 2;
  }
  for (int stride = at == start; stride > 0;) {
    bool holds = at - stride >= run.low && !passes(settling, at - stride);
    at -= holds ? stride : 0;
    stride = holds ? 2 * stride : stride / 2;
  }
  return at;
}

/* Whether an edge is in the first half turn from the contact. Those that run nearly along the
 * tangent could be leaving the contact or coming back to it, and their place tells which. */
static inline bool is_on_top(const Meeting *meeting, int part, int edge) {
  const Polygon *polygon = meeting->polygons[part];
  Vec tangent = meeting->tangents[part];
  if (vec_dot(tangent, polygon->directions[edge]) < NEARLY_FORWARD)
    return vec_cross(tangent, polygon->directions[edge]) > 0;
  Vec contact = polygon_point(polygon, meeting->lowest[part]);
  return vec_dot(tangent, vec_sub(polygon_point(polygon, edge), contact)) >= 0;
}

/* Whether the other part's end sticks out past an edge. A tie moves the link towards the middle of
 * the half turn: at its ends, parts that lie flat against each other tie without being linked. */
static inline bool is_passed(const Settling *settling, int part, int edge) {
  const Meeting *meeting = settling->meeting;
  const Polygon *polygon = meeting->polygons[part];
  Vec arm =
      vec_sub(polygon_point(meeting->polygons[!part], settling->link[!part]), meeting->pins[!part]);
  Vec other = vec_add(meeting->pins[part], vec_turn(vec_mirror(arm), meeting->turn));
  Vec along = polygon->directions[edge];
  double beyond = vec_cross(vec_sub(other, polygon_point(polygon, edge)), along);
  return beyond > copysign(settling->blur, -vec_dot(along, meeting->tangents[part]));
}

/* Whether the line rests on the second part after this edge. Its direction is in the half turn too,
 * so only rounding can make the two seem half a turn apart in the wrong order. */
static inline bool second_is_before_line(Settling *settling, int edge) {
  const Meeting *meeting = settling->meeting;
  Vec direction = meeting->polygons[1]->directions[edge];
  Vec between = vec_unturn(settling->along, direction);
  bool before = between.x > -NEARLY_FORWARD
                    ? between.y > 0
                    : vec_dot(vec_sub(direction, settling->along), meeting->tangents[1]) > 0;
  return before && is_on_top(meeting, 1, edge);
}

static inline bool first_is_hidden(Settling *settling, int edge) {
  const Meeting *meeting = settling->meeting;
  if (!is_on_top(meeting, 0, edge))
    return false;
  settling->along =
      vec_neg(vec_turn(vec_mirror(meeting->polygons[0]->directions[edge]), meeting->turn));
  settling->link[1] = walk(settling, second_is_before_line, settling->run, settling->link[1]);
  bool hidden = is_passed(settling, 0, edge);
  *(hidden ? &settling->run.high : &settling->run.low) = settling->link[1];
  return hidden;
}

static inline bool second_is_hidden(Settling *settling, int edge) {
  return is_on_top(settling->meeting, 1, edge) && is_passed(settling, 1, edge);
}

void link_settle(const Meeting *meeting, int link[2], double blur) {
  Settling settling = {.meeting = meeting,
                       .blur = blur,
                       .link = {link[0], link[1]},
                       .run = {meeting->lowest[1], meeting->highest[1]}};
  Run first = {meeting->lowest[0], meeting->highest[0]};
  link[0] = settling.link[0] = walk(&settling, first_is_hidden, first, link[0]);
  link[1] = walk(&settling, second_is_hidden, settling.run, link[1]);
}
