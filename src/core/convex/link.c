/* Turn a line once over the top, from the contact's tangent to its opposite, and let it rest on
 * each part. At first the other part sticks out further, and at last this one does; the link is
 * where that changes. Each decision is about one direction, with both parts at their furthest, so a
 * wrong one costs only the blur times an edge's length, however thin or close the parts are. */
#include "convex/link.h"

#include <assert.h>

/* cos(45 degrees), or any other value well between 0 and 1. */
#define NEARLY_FORWARD 0.7

/* The vertices from `low` to `high`, among which a link's end must be. */
typedef struct LinkRange {
  int low, high;
} LinkRange;

typedef struct LinkSearch {
  const LinkQuery *query;
  double blur;
  int link[2];
  Vec along;       /* the line that is being tried, in the second part's coordinates */
  LinkRange range; /* where the second part's end must be, by the lines tried so far */
} LinkSearch;

typedef bool EdgeTest(LinkSearch *search, int edge);

/* The vertex at which edges stop passing the test, from any guess. Strides double while they hold
 * and halve when they fail, so the last edges to pass and to fail are the two at that vertex. */
static inline __attribute__((always_inline)) int walk(LinkSearch *search, EdgeTest *passes,
                                                      LinkRange range, int guess) {
  int start = guess < range.low ? range.low : guess > range.high ? range.high : guess;
  int at = start;
  for (int stride = 1; stride > 0;) {
    bool holds = at + stride <= range.high && passes(search, at + stride - 1);
    at += holds ? stride : 0;
    stride = holds ? 2 * stride : stride / 2;
  }
  for (int stride = at == start; stride > 0;) {
    bool holds = at - stride >= range.low && !passes(search, at - stride);
    at -= holds ? stride : 0;
    stride = holds ? 2 * stride : stride / 2;
  }
  return at;
}

/* Whether an edge is in the first half turn from the contact. Those that run nearly along the
 * tangent could be leaving the contact or coming back to it, and their place tells which. */
static inline bool is_on_top(const LinkQuery *query, int part, int edge) {
  const ConvexPolygon *polygon = query->polygons[part];
  Vec tangent = query->tangents[part];
  if (vec_dot(tangent, polygon->directions[edge]) < NEARLY_FORWARD)
    return vec_cross(tangent, polygon->directions[edge]) > 0;
  Vec contact = polygon_point(polygon, query->lowest[part]);
  return vec_dot(tangent, vec_sub(polygon_point(polygon, edge), contact)) >= 0;
}

/* Whether the other part's end sticks out past an edge. A tie moves the link towards the middle of
 * the half turn: at its ends, parts that lie flat against each other tie without being linked. */
static inline bool is_passed(const LinkSearch *search, int part, int edge) {
  const LinkQuery *query = search->query;
  const ConvexPolygon *polygon = query->polygons[part];
  Vec arm = vec_sub(polygon_point(query->polygons[!part], search->link[!part]), query->pins[!part]);
  Vec other = vec_add(query->pins[part], vec_turn(vec_mirror(arm), query->turn));
  Vec along = polygon->directions[edge];
  double beyond = vec_cross(vec_sub(other, polygon_point(polygon, edge)), along);
  return beyond > copysign(search->blur, -vec_dot(along, query->tangents[part]));
}

/* Whether the line rests on the second part after this edge. Its direction is in the half turn too,
 * so only rounding can make the two seem half a turn apart in the wrong order. */
static inline bool second_is_before_line(LinkSearch *search, int edge) {
  const LinkQuery *query = search->query;
  Vec direction = query->polygons[1]->directions[edge];
  Vec between = vec_unturn(search->along, direction);
  bool before = between.x > -NEARLY_FORWARD
                    ? between.y > 0
                    : vec_dot(vec_sub(direction, search->along), query->tangents[1]) > 0;
  return before && is_on_top(query, 1, edge);
}

static inline bool first_is_hidden(LinkSearch *search, int edge) {
  const LinkQuery *query = search->query;
  if (!is_on_top(query, 0, edge))
    return false;
  search->along = vec_neg(vec_turn(vec_mirror(query->polygons[0]->directions[edge]), query->turn));
  search->link[1] = walk(search, second_is_before_line, search->range, search->link[1]);
  bool hidden = is_passed(search, 0, edge);
  *(hidden ? &search->range.high : &search->range.low) = search->link[1];
  return hidden;
}

static inline bool second_is_hidden(LinkSearch *search, int edge) {
  return is_on_top(search->query, 1, edge) && is_passed(search, 1, edge);
}

void link_settle(const LinkQuery *query, int link[2], double blur) {
  assert(query->lowest[0] <= query->highest[0] && query->lowest[1] <= query->highest[1]);
  LinkSearch search = {.query = query,
                       .blur = blur,
                       .link = {link[0], link[1]},
                       .range = {query->lowest[1], query->highest[1]}};
  LinkRange first = {query->lowest[0], query->highest[0]};
  link[0] = search.link[0] = walk(&search, first_is_hidden, first, link[0]);
  link[1] = walk(&search, second_is_hidden, search.range, link[1]);
}
