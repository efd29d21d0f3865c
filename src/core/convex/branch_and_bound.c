#include "convex/branch_and_bound.h"

#include "convex/filter.h"
#include "convex/region.h"

#include <string.h>

/* Open regions wait on a stack and are halved a batch at a time. While few survive, that is breadth
 * first, and the incumbent is good early. When many do, the stack is shared out in tasks, which go
 * on depth first, and memory stays small. */
enum { BATCH = 1024, TASK = 8 };

static bool reserve(ConvexSearch *search, RegionStack *regions, size_t more) {
  search->out_of_memory |= !LIST_RESERVE(regions, regions->count + more + 3);
  return !search->out_of_memory;
}

static void push_roots(ConvexSearch *search, const PolygonPair *pair, RegionStack *open) {
  RootChains roots[2];
  for (int part = 0; part < 2; part++)
    roots[part] = chain_tree_roots(pair->trees[part], part_is_mirrored(part, pair->flip, false),
                                   pair->periods[part] == search->parts[part]->symmetry.period);
  if (!reserve(search, open, (size_t)roots[0].count * (size_t)roots[1].count))
    return;
  ContactRegion *next = open->items;
  for (int i = 0; i < roots[0].count; i++) {
    const BoundaryChain *a = roots[0].chains + i;
    if (a->last_feature < pair->a_features[0] || a->first_feature > pair->a_features[1])
      continue;
    unsigned kind = a->kind & pair->covered;
    /* Twins may be swapped, so of two regions that are each other's swap, one is enough. */
    for (int j = pair->twins ? i : 0; j < roots[1].count; j++) {
      const BoundaryChain *b = roots[1].chains + j;
      Quadruple summits = {{{a->summits[0], b->summits[0]}, {a->summits[1], b->summits[1]}}};
      *next = (ContactRegion){{a, b}, summits, .bound = search->least};
      next += !(kind & b->kind);
    }
  }
  size_t count = (size_t)(next - open->items);
  open->count = regions_assess(search, pair, open->items, count);
}

static bool is_leaf(const ContactRegion *region) {
  return !region->chains[0]->halves && !region->chains[1]->halves;
}

/* Writes up to four parts of a region that is no leaf, and returns their number. A chain that is
 * much the smaller of the two is left whole. */
static size_t split(const PolygonPair *pair, const ContactRegion *region, ContactRegion *parts) {
  const BoundaryChain *a = region->chains[0];
  const BoundaryChain *b = region->chains[1];
  bool split_a = (a->halves > 0) & ((b->halves == 0) | (2 * a->size > b->size));
  bool split_b = (b->halves > 0) & ((a->halves == 0) | (2 * b->size > a->size));
  bool swappable = pair->twins && a->index == b->index;
  const ContactRegion parent = *region;
  ContactRegion *next = parts;
  a += split_a * a->halves;
  b += split_b * b->halves;
  /* A second half is read, and then not kept, where there is none. */
  unsigned kinds[2][2] = {{a[0].kind & pair->covered, a[split_a].kind & pair->covered},
                          {b[0].kind, b[split_b].kind}};
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++) {
      *next = parent;
      next->chains[0] = a + i;
      next->chains[1] = b + j;
      next +=
          (i <= split_a) & (j <= split_b) & !(kinds[0][i] & kinds[1][j]) & !(swappable & (i > j));
    }
  return (size_t)(next - parts);
}

static ContactRegion *most_promising(ContactRegion *regions, size_t count) {
  ContactRegion *best = regions;
  double least = best->estimate;
  for (size_t i = 1; i < count; i++) {
    best = regions[i].estimate < least ? &regions[i] : best;
    least = lesser(regions[i].estimate, least);
  }
  return best;
}

/* Follows the best estimates down to a leaf and searches it, in the hope of a better incumbent. The
 * region is used up; the parts that the dive passes by are written to `others`, already assessed.
 * Returns their number, at most three for each level. */
static size_t dive(ConvexSearch *search, const PolygonPair *pair, ContactRegion region,
                   ContactRegion *others) {
  size_t count = 0;
  while (!is_leaf(&region)) {
    ContactRegion *parts = others + count;
    size_t kept = regions_assess(search, pair, parts, split(pair, &region, parts));
    if (kept == 0)
      return count;
    ContactRegion *best = most_promising(parts, kept);
    region = *best;
    *best = parts[kept - 1];
    count += kept - 1;
  }
  region_search(search, pair, &region);
  return count;
}

/* Replaces the batch on top of the stack with its parts. The leaves in it are added to `leaves`,
 * or searched if that is NULL. */
static void refine_batch(ConvexSearch *search, const PolygonPair *pair, RegionStack *open,
                         RegionStack *leaves) {
  size_t first = open->count < BATCH ? 0 : open->count - BATCH;
  size_t passed = 3 * (size_t)(pair->trees[0]->depth + pair->trees[1]->depth);
  if (!reserve(search, open, passed + 4 * (open->count - first + passed)))
    return;
  ContactRegion *best = most_promising(open->items + first, open->count - first);
  if (best->estimate < search->incumbent.area && !search_dismisses(search, best->bound)) {
    ContactRegion start = *best;
    *best = open->items[--open->count];
    open->count += dive(search, pair, start, open->items + open->count);
  }

  ContactRegion *parts = open->items + open->count;
  size_t count = 0;
  for (const ContactRegion *region = open->items + first; region < parts; region++) {
    if (search_dismisses(search, region->bound))
      continue;
    if (!is_leaf(region))
      count += split(pair, region, parts + count);
    else if (leaves)
      search->out_of_memory |= !LIST_PUSH(leaves, *region);
    else if (search_goes_on(search))
      region_search(search, pair, region);
    else
      search_set_aside(search, region->bound);
  }
  count = regions_assess(search, pair, parts, count);
  memmove(open->items + first, parts, count * sizeof *parts);
  open->count = first + count;
}

static double least_bound(const RegionStack *regions) {
  double least = INFINITY;
  for (size_t i = 0; i < regions->count; i++)
    least = lesser(least, regions->items[i].bound);
  return least;
}

typedef struct SharedRegions {
  const PolygonPair *pair;
  const RegionStack *regions;
} SharedRegions;

static void refine_task(ConvexSearch *search, const void *context, size_t task) {
  const SharedRegions *share = context;
  RegionStack *open = &search->scratch->open;
  size_t first = task * TASK;
  size_t count = share->regions->count - first < TASK ? share->regions->count - first : TASK;
  open->count = 0;
  if (!reserve(search, open, count))
    return;
  memcpy(open->items, share->regions->items + first, count * sizeof *open->items);
  for (open->count = count; open->count > 0 && search_goes_on(search);)
    refine_batch(search, share->pair, open, NULL);
  search_set_aside(search, least_bound(open));
}

static bool attach_hierarchies(const ConvexSearch *search, PolygonPair *pair) {
  for (int part = 0; part < 2; part++) {
    const ConvexHierarchy *hierarchy = convex_part_hierarchy(search->parts[part]);
    if (!hierarchy)
      return false;
    pair->trees[part] = &hierarchy->tree;
    for (int mirrored = 0; mirrored < 2; mirrored++) {
      SupportTable table = hierarchy->support_tables[part_is_mirrored(part, pair->flip, mirrored)];
      pair->support_vertices[2 * mirrored + part] = table.vertices;
      pair->support_quarters[2 * mirrored + part] = table.quarter;
    }
  }
  return true;
}

void branch_and_bound(ConvexSearch *search, PolygonPair *pair) {
  if (!attach_hierarchies(search, pair)) {
    search->out_of_memory = true;
    return;
  }
  RegionStack *open = &search->scratch->open;
  open->count = 0;
  push_roots(search, pair, open);
  RegionStack *leaves = filter_suits(search, pair) ? &search->scratch->leaves : NULL;
  search->scratch->leaves.count = 0;
  while (open->count > 0 && open->count <= BATCH && !search->out_of_memory)
    refine_batch(search, pair, open, leaves);
  if (leaves && leaves->count > 0)
    regions_filter(search, pair, leaves->items, leaves->count);
  if (open->count == 0 || search->out_of_memory)
    return;
  search_in_parallel(search, (open->count + TASK - 1) / TASK, refine_task,
                     &(SharedRegions){pair, open});
}
