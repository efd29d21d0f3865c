/* An index of boxes, which finds those near a place:
 *
 *   BoxSearch search;
 *   boxtree_search(&search, tree, box, reach);
 *   for (size_t id; boxtree_next(&search, &id);)
 *     ...
 *
 * Near branches come first, so lowering search.reach on the way finds the nearest item quickly. */
#ifndef HULLPACK_FORMATS_DRAWING_BOXTREE_H
#define HULLPACK_FORMATS_DRAWING_BOXTREE_H

#include "base/error.h"
#include "base/memory.h"
#include "geometry/ring.h"

static inline Box box_between(Vec a, Vec b) {
  return (Box){{lesser(a.x, b.x), lesser(a.y, b.y)}, {greater(a.x, b.x), greater(a.y, b.y)}};
}

static inline Box box_join(Box a, Box b) {
  return (Box){box_between(a.low, b.low).low, box_between(a.high, b.high).high};
}

/* The intersection of two boxes that meet. */
static inline Box box_common(Box a, Box b) {
  return (Box){box_between(a.low, b.low).high, box_between(a.high, b.high).low};
}

static inline double box_diagonal(Box box) { return vec_distance(box.high, box.low); }

static inline bool box_holds(Box outer, Box inner, double margin) {
  return inner.low.x >= outer.low.x - margin && inner.high.x <= outer.high.x + margin &&
         inner.low.y >= outer.low.y - margin && inner.high.y <= outer.high.y + margin;
}

/* What box_join starts from. */
#define BOX_EMPTY ((Box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

typedef struct BoxItem {
  Box box;
  size_t id;
} BoxItem;

/* Start from {0}, add, and build. */
typedef struct BoxTree {
  LIST_OF(BoxItem) boxes;
  Box *nodes;     /* node i has the children 2i and 2i + 1; NULL until it is built */
  int64_t credit; /* steps that searches may still take */
} BoxTree;

hp_status boxtree_add(BoxTree *tree, Box box, size_t id, hp_error *error);
hp_status boxtree_build(BoxTree *tree, hp_error *error);

/* Leaves it empty, and fit to be used again. */
void boxtree_free(BoxTree *tree);

/* Boxes that nearly all overlap make searching quadratic. Searches then end early, and this fails,
 * so call it before trusting them. */
hp_status boxtree_check(const BoxTree *tree, hp_error *error);

typedef struct BoxBranch {
  size_t node, first, end;
} BoxBranch;

typedef struct BoxSearch {
  BoxTree *tree;
  Box box;
  double reach;
  BoxBranch leaf, stack[64];
  size_t depth;
} BoxSearch;

void boxtree_search(BoxSearch *search, BoxTree *tree, Box box, double reach);
bool boxtree_next(BoxSearch *search, size_t *id);

typedef LIST_OF(size_t) Indexes;

/* Replaces `ids` with those of the boxes that meet this one, in rising order. */
hp_status boxtree_list(BoxTree *tree, Box box, Indexes *ids, hp_error *error);

#endif
