#include "convex/sieve.h"

#include "convex/region.h"

#include <string.h>

/* Open regions wait on a stack and are halved a batch at a time. While few survive, that is breadth
 * first, and the record is good early. When many do, the stack is shared out in tasks, which go on
 * depth first, and memory stays small. */
enum { BATCH = 1024, TASK = 8 };

/* Two parts that are one may be swapped, so half of their regions are enough. */
static bool is_twin_of_another(const Search *search, const Region *region) {
  return search->parts[0] == search->parts[1] && search->unruled[region->flip] &&
         region->chains[0]->index > region->chains[1]->index;
}

static bool reserve(Search *search, Regions *regions, size_t more) {
  search->out_of_memory |= !LIST_RESERVE(regions, regions->count + more);
  return !search->out_of_memory;
}

static void push_roots(Search *search, bool flip, Regions *open) {
  Roots roots[2];
  for (int part = 0; part < 2; part++)
    roots[part] = hierarchy_roots(&search->parts[part]->hierarchy,
                                  part_is_mirrored(part, flip, false), search->unruled[flip]);
  if (!reserve(search, open, (size_t)roots[0].count * (size_t)roots[1].count))
    return;
  Region *fresh = open->items + open->count;
  size_t count = 0;
  for (const Chain *a = roots[0].chains; a < roots[0].chains + roots[0].count; a++)
    for (const Chain *b = roots[1].chains; b < roots[1].chains + roots[1].count; b++) {
      fresh[count] =
          (Region){.chains = {a, b},
                   .quadruple = {{{a->summits[0], b->summits[0]}, {a->summits[1], b->summits[1]}}},
                   .bound = search->least,
                   .flip = flip};
      count += !is_twin_of_another(search, &fresh[count]);
    }
  open->count += regions_assess(search, fresh, count);
}

/* Writes up to four parts of a region, and returns their number; 0 for a leaf. A chain that is much
 * the smaller of the two is left whole. */
static size_t split(const Search *search, const Region *region, Region *parts) {
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  bool split_a = a->halves && (!b->halves || 2 * a->size > b->size);
  bool split_b = b->halves && (!a->halves || 2 * b->size > a->size);
  if (!split_a && !split_b)
    return 0;
  size_t count = 0;
  for (int i = 0; i <= split_a; i++)
    for (int j = 0; j <= split_b; j++) {
      parts[count] = *region;
      parts[count].chains[0] = split_a ? a + a->halves + i : a;
      parts[count].chains[1] = split_b ? b + b->halves + j : b;
      count += a->index != b->index || !is_twin_of_another(search, &parts[count]);
    }
  return count;
}

static const Region *most_promising(const Region *regions, size_t count) {
  const Region *best = regions;
  for (size_t i = 1; i < count; i++)
    if (regions[i].estimate < best->estimate)
      best = &regions[i];
  return best;
}

/* Follows the best estimates down to a leaf and searches it, in the hope of a better record. */
static void dive(Search *search, Region region) {
  Region parts[4];
  for (size_t count; (count = split(search, &region, parts)) > 0;) {
    count = regions_assess(search, parts, count);
    if (count == 0)
      return;
    region = *most_promising(parts, count);
  }
  region_search(search, &region);
}

/* Replaces the batch on top of the stack with its parts, and searches the leaves in it. */
static void refine_batch(Search *search, Regions *open) {
  size_t count = open->count < BATCH ? open->count : BATCH;
  if (!reserve(search, open, 4 * count))
    return;
  Region *batch = open->items + open->count - count;
  Region *parts = batch + count;
  const Region *best = most_promising(batch, count);
  if (best->estimate < search->record.area && !search_dismisses(search, best->bound))
    dive(search, *best);

  size_t part_count = 0;
  for (const Region *region = batch; region < parts; region++) {
    if (search_dismisses(search, region->bound))
      continue;
    size_t more = split(search, region, parts + part_count);
    part_count += more;
    if (more > 0)
      continue;
    if (search_goes_on(search))
      region_search(search, region);
    else
      search_set_aside(search, region->bound);
  }
  part_count = regions_assess(search, parts, part_count);
  memmove(batch, parts, part_count * sizeof *batch);
  open->count += part_count - count;
}

static double least_bound(const Regions *regions) {
  double least = INFINITY;
  for (size_t i = 0; i < regions->count; i++)
    least = lesser(least, regions->items[i].bound);
  return least;
}

static void sieve_task(Search *search, const void *context, size_t task) {
  const Regions *all = context;
  Regions *open = &search->scratch->open;
  size_t first = task * TASK;
  size_t count = all->count - first < TASK ? all->count - first : TASK;
  open->count = 0;
  if (!reserve(search, open, count))
    return;
  memcpy(open->items, all->items + first, count * sizeof *open->items);
  for (open->count = count; open->count > 0 && search_goes_on(search);)
    refine_batch(search, open);
  search_set_aside(search, least_bound(open));
}

void sieve(Search *search) {
  Regions *open = &search->scratch->open;
  open->count = 0;
  for (int flip = 0; flip < 2; flip++)
    if (search->problem->angles[flip].count > 0)
      push_roots(search, flip, open);
  while (open->count > 0 && open->count <= BATCH && !search->out_of_memory)
    refine_batch(search, open);
  if (open->count == 0 || search->out_of_memory)
    return;
  search->proved = lesser(search->record.doubt, least_bound(open));
  search_in_parallel(search, (open->count + TASK - 1) / TASK, sieve_task, open);
}
