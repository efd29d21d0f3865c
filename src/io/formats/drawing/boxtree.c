#include "formats/drawing/boxtree.h"

#include "formats/limits.h"

enum { LEAF_SIZE = 6, SORT_STEPS = 2 };

hp_status boxtree_add(BoxTree *tree, Box box, size_t id, hp_error *error) {
  return LIST_PUSH(&tree->boxes, (BoxItem){box, id}) ? HP_OK : FAIL_MEMORY(error);
}

void boxtree_free(BoxTree *tree) {
  free(tree->boxes.items);
  free(tree->nodes);
  *tree = (BoxTree){0};
}

static double middle(const BoxItem *item, bool by_x) {
  return by_x ? item->box.low.x + item->box.high.x : item->box.low.y + item->box.high.y;
}

/* Hoare's selection, with scattered pivots: drawings come sorted in every way. */
static void split_at(BoxItem *items, ptrdiff_t count, ptrdiff_t rank, bool by_x) {
  uint64_t scatter = (uint64_t)count;
  for (ptrdiff_t low = 0, high = count - 1; low < high;) {
    scatter = scatter * 6364136223846793005U + 1442695040888963407U;
    double pivot = middle(&items[low + (ptrdiff_t)(scatter >> 33) % (high - low + 1)], by_x);
    ptrdiff_t i = low;
    ptrdiff_t j = high;
    while (i <= j) {
      while (middle(&items[i], by_x) < pivot)
        i++;
      while (middle(&items[j], by_x) > pivot)
        j--;
      if (i <= j) {
        BoxItem held = items[i];
        items[i++] = items[j];
        items[j--] = held;
      }
    }
    low = rank >= i ? i : low;
    high = rank <= j ? j : high;
    if (j < rank && rank < i)
      return;
  }
}

static BoxBranch half(BoxBranch branch, bool second) {
  size_t split = (branch.first + branch.end) / 2;
  return second ? (BoxBranch){2 * branch.node + 1, split, branch.end}
                : (BoxBranch){2 * branch.node, branch.first, split};
}

static bool is_leaf(BoxBranch branch) { return branch.end - branch.first <= LEAF_SIZE; }

static void build_node(BoxTree *tree, BoxBranch branch) {
  Box box = BOX_EMPTY;
  Box middles = BOX_EMPTY;
  for (size_t i = branch.first; i < branch.end; i++) {
    Box item = tree->boxes.items[i].box;
    Vec twice = vec_add(item.low, item.high);
    box = box_join(box, item);
    middles = box_join(middles, (Box){twice, twice});
  }
  tree->nodes[branch.node] = box;
  Vec spread = vec_sub(middles.high, middles.low);
  if (!is_leaf(branch))
    split_at(tree->boxes.items + branch.first, (ptrdiff_t)(branch.end - branch.first),
             (ptrdiff_t)(half(branch, true).first - branch.first), spread.x > spread.y);
}

hp_status boxtree_build(BoxTree *tree, hp_error *error) {
  size_t leaves = 1;
  while (leaves * LEAF_SIZE < tree->boxes.count)
    leaves *= 2;
  tree->nodes = array_new(2 * leaves, sizeof *tree->nodes);
  if (!tree->nodes)
    return FAIL_MEMORY(error);
  tree->credit = LIMIT_SEARCH_STEPS;
  BoxBranch stack[64] = {{1, 0, tree->boxes.count}};
  for (size_t depth = 1; depth;) {
    BoxBranch branch = stack[--depth];
    build_node(tree, branch);
    for (int i = 0; i < 2 && !is_leaf(branch); i++)
      stack[depth++] = half(branch, i);
  }
  return HP_OK;
}

hp_status boxtree_check(const BoxTree *tree, hp_error *error) {
  if (tree->credit >= 0)
    return HP_OK;
  return FAIL(error, HP_ERROR_LIMIT,
              "the number of lines that lie over one another is past the limit; remove any "
              "hatching, or choose what is cut with --layers or --colours");
}

void boxtree_search(BoxSearch *search, BoxTree *tree, Box box, double reach) {
  search->tree = tree;
  search->box = box;
  search->reach = reach;
  search->leaf = (BoxBranch){0};
  search->stack[0] = (BoxBranch){1, 0, tree->boxes.count};
  search->depth = 1;
  if (tree->credit >= 0)
    tree->credit += LIMIT_STEPS_PER_SEARCH;
}

static double distance_squared(Box a, Box b) {
  Vec apart = {greater(greater(a.low.x - b.high.x, b.low.x - a.high.x), 0),
               greater(greater(a.low.y - b.high.y, b.low.y - a.high.y), 0)};
  return vec_dot(apart, apart);
}

static bool in_reach(const BoxSearch *search, Box box) {
  return distance_squared(search->box, box) <= search->reach * search->reach;
}

bool boxtree_next(BoxSearch *search, size_t *id) {
  BoxTree *tree = search->tree;
  while (--tree->credit >= 0) {
    if (search->leaf.first < search->leaf.end) {
      const BoxItem *item = &tree->boxes.items[search->leaf.first++];
      *id = item->id;
      if (in_reach(search, item->box))
        return true;
      continue;
    }
    if (!search->depth)
      return false;
    BoxBranch branch = search->stack[--search->depth];
    if (!in_reach(search, tree->nodes[branch.node]))
      continue;
    if (is_leaf(branch)) {
      search->leaf = branch;
      continue;
    }
    const Box *children = &tree->nodes[2 * branch.node];
    bool nearer =
        distance_squared(search->box, children[1]) < distance_squared(search->box, children[0]);
    search->stack[search->depth++] = half(branch, !nearer);
    search->stack[search->depth++] = half(branch, nearer);
  }
  return false;
}

static int rising(const void *a, const void *b) {
  return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

hp_status boxtree_list(BoxTree *tree, Box box, Indexes *ids, hp_error *error) {
  ids->count = 0;
  BoxSearch search;
  boxtree_search(&search, tree, box, 0);
  for (size_t id; boxtree_next(&search, &id);)
    if (!LIST_PUSH(ids, id))
      return FAIL_MEMORY(error);
  if (ids->count)
    qsort(ids->items, ids->count, sizeof *ids->items, rising);
  tree->credit -= SORT_STEPS * (int64_t)ids->count;
  return boxtree_check(tree, error);
}
